//! Smart enumeration (Pajunen and Janhunen, 2021), for a ranking on the native solver.
//!
//! The paper enumerates solutions, keeps the k best, and once it has k admits only costs below the
//! worst of them. From an arbitrary start, the k places would fill with poor solutions and be
//! replaced many times over. So until all are taken, we bound the cost ourselves: the bound starts
//! at the lower bound, and rises whenever solutions within it run out or become hard to find.

use maxasp_formula::Stopped;
use maxasp_mip::ReducedObjective;
use maxasp_sat::{Answer, SumBound};

use super::oll::Oll;
use super::relaxation::Relaxation;
use crate::portfolio::collector::Admission;
use crate::portfolio::worker::Worker;

/// A sum that is at most `limit(most)` in the solutions that cost `most` or less.
struct Measure {
    sum: SumBound,
    limit: Box<dyn Fn(i64) -> i64>,
}

pub(crate) fn run(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    let oll = Oll::new(worker)?;
    enumerate(worker, oll, None)
}

/// With core boosting: a short run of OLL first moves part of the cost into the lower bound. If
/// that gets close to the optimum, a bound on what remains prunes far earlier.
pub(crate) fn run_boosted(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    let mut oll = Oll::new(worker)?;
    oll.boost(worker, worker.params().core_boosting_conflicts)?;
    enumerate(worker, oll, None)
}

/// With a second bound, on the objective as the linear relaxation rewrites it. This is for a level
/// whose optimum it took HiGHS to prove.
pub(crate) fn run_reduced(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    let mut relaxation = Relaxation::new(worker);
    relaxation.solve_root(worker, |worker, bound| worker.raise_lower_bound(bound))?;
    let oll = Oll::new(worker)?;
    enumerate(worker, oll, relaxation.reduced())
}

fn enumerate(
    worker: &mut Worker<'_>,
    oll: Oll,
    reduced: Option<ReducedObjective>,
) -> Result<(), Stopped> {
    let (offset, terms) = oll.into_objective(worker);
    worker.raise_lower_bound(offset)?;
    let sat = &mut worker.oracle.sat;
    let sum = sat.add_sum_bound(&terms).expect("the solver is native");
    let mut measures = vec![Measure { sum, limit: Box::new(move |most| most - offset) }];
    if let Some(reduced) = reduced {
        let objective = reduced.encode(sat);
        let sum = sat.add_sum_bound(objective.terms()).expect("the solver is native");
        let (offset, range) = (objective.offset(), objective.range());
        let limit = Box::new(move |most| (reduced.limit(most) - offset).clamp(-1, range));
        measures.push(Measure { sum, limit });
    }
    let result = enumerate_under(worker, &mut measures);
    worker.oracle.sat.end_enumeration();
    measures.into_iter().for_each(|measure| worker.oracle.sat.remove_sum_bound(measure.sum));
    result
}

fn enumerate_under(worker: &mut Worker<'_>, measures: &mut [Measure]) -> Result<(), Stopped> {
    let params = worker.params();
    let start = worker.bounds.lower();
    // Solutions may cost `start + slack`. The solver enforces `current` where all of `is_within` hold.
    let (mut slack, mut current, mut is_within) = (0i64, None, Vec::new());
    let mut found_nothing = true;
    loop {
        let most = start.saturating_add(slack).min(worker.bounds.upper() - 1);
        if current < Some(most) {
            // Within a wider bound there may be new solutions anywhere.
            worker.oracle.sat.start_enumeration(worker.collector.map_or(&[], |it| it.key()));
        }
        if current.replace(most) != Some(most) {
            let set =
                |it: &mut Measure| worker.oracle.sat.set_sum_bound(&mut it.sum, (it.limit)(most));
            is_within = measures.iter_mut().map(set).collect();
            worker.oracle.sat.prefer_all(&worker.bounds.best().model);
            worker.oracle.sat.unpin();
        }
        let step = match worker.collect_next(&is_within, params.smart_call_conflicts)? {
            Answer::Model(admission) => {
                found_nothing &= admission != Admission::Kept;
                continue;
            }
            Answer::Core(_) => {
                worker.raise_lower_bound(most + 1)?;
                if found_nothing { slack.saturating_mul(params.smart_leap) } else { slack / 2 }
            }
            Answer::Unknown => slack / 2,
        };
        let is_full = worker.collector.is_some_and(|collector| collector.is_full());
        slack = if is_full { i64::MAX } else { slack.saturating_add(step).saturating_add(1) };
        slack = slack.max(worker.bounds.lower() - start);
        found_nothing = true;
    }
}
