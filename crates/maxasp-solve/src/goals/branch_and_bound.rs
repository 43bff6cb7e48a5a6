//! The way to an optimum by Algorithm 1 of the Max-ASP paper, which needs no formula.

use maxasp_formula::Stopped;
use maxasp_maxsat::Stop;
use maxasp_program::{Cost, Interpretation};
use maxasp_reference::{BranchAndBound, Outcome};

use crate::reporter::Reporter;
use crate::{Engine, Solver};

/// An optimal model, if there is a model within the bound. The way to it is reported if the
/// program has costs.
pub(super) fn find(
    algorithm: &BranchAndBound,
    solver: &Solver,
    stop: &Stop,
    reporter: &Reporter,
) -> Result<Option<(Interpretation, Cost)>, Stopped> {
    let name = Engine::Bnb.name();
    let is_within = |cost: &Cost| cost.levels().iter().take(solver.bound.len()).le(&solver.bound);
    let outcome = algorithm.solve(
        |event| solver.tracer.iter().for_each(|tracer| tracer.0(&event.to_string())),
        |model, cost| {
            if !cost.levels().is_empty() && is_within(cost) {
                reporter.improve(|| model.clone(), cost.clone(), name);
            }
        },
        || stop.is_requested(),
    );
    match outcome {
        Outcome::Optimal(model, cost) if is_within(&cost) => {
            if !cost.levels().is_empty() {
                reporter.raise_lower_bound(cost.clone(), Some(name));
                reporter.prove(cost.clone())?;
            }
            Ok(Some((model, cost)))
        }
        Outcome::Optimal(..) | Outcome::Unsatisfiable => Ok(None),
        Outcome::Stopped => Err(Stopped),
    }
}
