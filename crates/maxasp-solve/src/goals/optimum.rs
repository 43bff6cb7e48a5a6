//! Ever better answer sets, up to an optimal one.

use maxasp_formula::{Assignment, Objective, Stopped};
use maxasp_maxsat::Progress;
use maxasp_program::Cost;

use crate::reporter::Reporter;
use crate::session::Session;

/// An optimal answer set, if there is any. Afterwards the session has only the optimal ones.
pub(super) fn find(
    session: &mut Session<'_>,
    reporter: &Reporter,
) -> Result<Option<Assignment>, Stopped> {
    let Session { encoding, optimizer, .. } = session;
    // On the levels that no engine has reached, the least value of the objective is the bound.
    let on_all_levels = |bound: &[i64]| -> Cost {
        let rest = encoding.objectives().iter().skip(bound.len()).map(Objective::offset);
        bound.iter().copied().chain(rest).collect::<Vec<_>>().into()
    };
    reporter.raise_lower_bound(on_all_levels(&[]), None);
    let optimum = optimizer.minimize_for_good(&mut |progress| match progress {
        Progress::Model { model, cost, engine, .. } => {
            reporter.improve(
                || encoding.interpretation(model),
                cost.to_vec().into(),
                engine.name(),
            );
        }
        Progress::LowerBound { bound, engine, .. } => {
            reporter.raise_lower_bound(on_all_levels(bound), Some(engine.name()));
        }
        _ => {}
    })?;
    let Some(optimum) = optimum else { return Ok(None) };
    reporter.prove(optimum.cost().to_vec().into())?;
    Ok(Some(optimum.model().clone()))
}
