//! Solution-improving search, also called linear SAT-UNSAT search: ask for a model below the best
//! one's cost until there is none.
//!
//! Decisions try the values of the best model first (solution-guided search). The objective may
//! first be reformulated by a short run of OLL (core boosting; Berg, Demirović and Stuckey, 2019).
//! On CaDiCaL, the bound on the objective becomes clauses. The native solver propagates it as a
//! sum, which makes this the branch and bound of ASP solvers.

use maxasp_formula::{Counter, Lit, Objective, Stopped, Term, Watchdog};
use maxasp_sat::{Answer, SatSolver, SumBound};

use super::oll::Oll;
use crate::portfolio::worker::Worker;

pub(crate) fn run(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    let mut oll = Oll::new(worker)?;
    oll.boost(worker, worker.params().core_boosting_conflicts)?;
    improve(worker, oll)
}

/// Without core boosting, whose counters often slow the native solver more than they help.
pub(crate) fn run_unboosted(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    let oll = Oll::new(worker)?;
    improve(worker, oll)
}

fn improve(worker: &mut Worker<'_>, oll: Oll) -> Result<(), Stopped> {
    let (lower, terms) = oll.into_objective(worker);
    worker.raise_lower_bound(lower)?;
    let mut bound = ObjectiveBound::new(&terms, &mut worker.oracle.sat);
    loop {
        let (upper, best) = (worker.bounds.upper(), worker.bounds.best());
        let assumptions = bound.at_most(upper - 1 - lower, &mut worker.oracle.sat);
        worker.oracle.sat.prefer_all(&best.model);
        while worker.bounds.upper() == upper {
            match worker.solve(&assumptions, Some(worker.params().linear_call_conflicts))? {
                Answer::Core(_) => return worker.raise_lower_bound(upper),
                Answer::Model(found) => assert!(found.cost[worker.level.index] < upper),
                Answer::Unknown => {}
            }
        }
    }
}

/// An upper bound on the objective that can be tightened.
enum ObjectiveBound {
    Native(SumBound),
    /// For terms that all have this weight.
    Counter(Counter, i64),
    Watchdog(Watchdog),
}

impl ObjectiveBound {
    fn new(terms: &[Term], sat: &mut SatSolver) -> Self {
        let weight = terms.first().map_or(1, |term| term.weight);
        if let Some(sum) = sat.add_sum_bound(terms) {
            Self::Native(sum)
        } else if terms.iter().all(|term| term.weight == weight) {
            Self::Counter(Counter::new(terms.iter().map(|term| term.lit)), weight)
        } else {
            Self::Watchdog(Watchdog::new(terms))
        }
    }

    /// Assumptions under which the terms add up to `bound` or less.
    fn at_most(&mut self, bound: i64, sat: &mut SatSolver) -> Vec<Lit> {
        match self {
            _ if bound < 0 => vec![Lit::FALSE],
            Self::Native(sum) => vec![sat.set_sum_bound(sum, bound)],
            Self::Counter(counter, weight) => {
                vec![counter.at_most((bound / *weight) as usize, sat)]
            }
            Self::Watchdog(watchdog) => watchdog.at_most(bound, sat),
        }
    }
}

/// About how many clauses a bound on `objective` takes. The polynomial watchdog has a totalizer for
/// each bit of the weights, over the terms that have the bit and the carries from the bit below.
pub(crate) fn encoding_size(objective: &Objective) -> usize {
    let mut count = 0;
    let clauses = |bit: u32| {
        count = count / 2 + objective.terms().iter().filter(|it| it.weight >> bit & 1 == 1).count();
        count * count / 2
    };
    (0..i64::BITS - 1).map(clauses).sum()
}
