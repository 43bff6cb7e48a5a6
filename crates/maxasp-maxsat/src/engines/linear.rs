//! Solution-improving search, also called linear SAT-UNSAT search: ask for a model below the best
//! one's cost until there is none.
//!
//! Decisions try the values of the best model first (solution-guided search). The objective may
//! first be reformulated by a short run of OLL (core boosting; Berg, Demirović and Stuckey, 2019).
//! On CaDiCaL, the bound on the objective becomes clauses. The native solver propagates it as a
//! sum, which makes this the branch and bound of ASP solvers.
//!
//! Each model is often just a little better than the last. So while models come easily, the next
//! must gain twice as much as the last did. Decisions also avoid all terms at first, and each call
//! that runs out of conflicts switches that off or on.

use maxasp_formula::{Counter, Lit, Objective, Stopped, Term, Watchdog};
use maxasp_sat::{Answer, SatSolver, SumBound};

use super::oll::Oll;
use crate::params::Params;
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
    let result = descend(worker, &mut bound, lower);
    if let ObjectiveBound::Native(sum) = bound {
        worker.oracle.sat.remove_sum_bound(sum);
    }
    result
}

/// Lowers `bound`, whose terms add up to the cost less `offset`, until no model is within it.
fn descend(
    worker: &mut Worker<'_>,
    bound: &mut ObjectiveBound,
    offset: i64,
) -> Result<(), Stopped> {
    let params = worker.params();
    let (mut step, mut is_optimistic) = (Step::default(), true);
    worker.set_optimistic(is_optimistic);
    let (mut followed, mut most, mut assumptions) = (None, None, Vec::new());
    loop {
        let (upper, best) = (worker.bounds.upper(), worker.bounds.best());
        // Clauses for a bound stay for good, so there each step is the smallest.
        let size = if matches!(bound, ObjectiveBound::Native(_)) { step.size(params) } else { 1 };
        let size = size.min((upper - worker.bounds.lower()) / 2).max(1);
        if most.replace(upper - size) != Some(upper - size) {
            assumptions = bound.at_most(upper - size - offset, &mut worker.oracle.sat);
        }
        if followed.replace(upper) != Some(upper) {
            worker.oracle.sat.prefer_all(&best.model);
        }
        worker.oracle.sat.resume();
        let conflicts =
            if size > 1 { params.linear_step_conflicts } else { params.linear_call_conflicts };
        match worker.solve(&assumptions, Some(conflicts))? {
            Answer::Model(found) => {
                assert!(found.cost[worker.level.index] <= upper - size);
                step.successes += 1;
                step.gain = upper - found.cost[worker.level.index];
                continue;
            }
            Answer::Core(_) => worker.raise_lower_bound(upper - size + 1)?,
            Answer::Unknown => {
                is_optimistic = !is_optimistic;
                worker.set_optimistic(is_optimistic);
            }
        }
        step = Step { successes: 0, gain: 0, failures: step.failures + u32::from(size > 1) };
    }
}

/// By how much the next model is to be better than the best one.
#[derive(Default)]
struct Step {
    /// The calls in a row that have found a model.
    successes: u32,
    /// By how much the last of these models was better.
    gain: i64,
    /// The steps that were too large. Each doubles the successes before the step grows again, since
    /// going back to a weaker bound loses what was learnt from the stronger one.
    failures: u32,
}

impl Step {
    fn size(&self, params: &Params) -> i64 {
        let patience = params.linear_step_patience.saturating_mul(1 << self.failures.min(30));
        if self.successes > patience { self.gain.saturating_mul(2) } else { 1 }
    }
}

/// An upper bound on the objective that can be moved.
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
