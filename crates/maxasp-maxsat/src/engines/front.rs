//! Solution-improving search for a [Pareto front](crate::Optimizer::front), on the native solver.
//!
//! The collector excludes what its solutions dominate, so to ask for any solution is to ask for
//! one that improves the front.

use maxasp_formula::Stopped;
use maxasp_sat::{Answer, SumBound};

use super::oll::Oll;
use crate::portfolio::worker::Worker;

/// Proves one point after the other, as BiOptSat does (Jabs, Berg, Niskanen and Järvisalo, 2022):
/// it asks for a solution that is at least as good in the first sum as the first open point.
pub(crate) fn sweep(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    let (offset, terms) = Oll::new(worker)?.into_objective(worker);
    worker.raise_lower_bound(offset)?;
    let mut sum = worker.oracle.sat.add_sum_bound(&terms).expect("the solver is native");
    let result = sweep_under(worker, &mut sum, offset);
    worker.oracle.sat.remove_sum_bound(sum);
    result
}

fn sweep_under(worker: &mut Worker<'_>, sum: &mut SumBound, offset: i64) -> Result<(), Stopped> {
    let collector = worker.collector.expect("there is a front");
    let mut is_optimistic = true;
    worker.set_optimistic(is_optimistic);
    loop {
        let open = collector.least_from(worker.bounds.lower());
        let most = open.unwrap_or(worker.bounds.upper() - 1);
        let is_within = worker.oracle.sat.set_sum_bound(sum, most - offset);
        worker.oracle.sat.resume();
        match worker.solve(&[is_within], Some(worker.params().linear_call_conflicts))? {
            Answer::Model(_) => {}
            Answer::Core(_) => worker.raise_lower_bound(most + 1)?,
            Answer::Unknown => {
                is_optimistic = !is_optimistic;
                worker.set_optimistic(is_optimistic);
            }
        }
    }
}

/// Proves all points at once. That shows nothing before the end, but all that it learns stays true.
pub(crate) fn exhaust(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    worker.load()?;
    let mut is_optimistic = true;
    loop {
        worker.set_optimistic(is_optimistic);
        worker.oracle.sat.resume();
        let answer = worker.solve(&[], Some(worker.params().linear_call_conflicts))?;
        is_optimistic ^= matches!(answer, Answer::Unknown);
    }
}
