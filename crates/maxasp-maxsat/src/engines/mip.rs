//! Integer programming on the whole formula, by the branch and bound of HiGHS (Huangfu and Hall,
//! 2018), as in mingo (Liu, Janhunen and Niemelä, 2012) but with loop formulas in place of levels.
//!
//! This proves optima where the linear relaxation is tight, which SAT solvers cannot see. Loop
//! formulas are too many to state in advance, and HiGHS takes no lazy constraints while it runs. So
//! each solution that it meets goes to the refiners, and if its optimum is rejected, it starts
//! again with all that they have added.

use std::time::Duration;

use maxasp_formula::{Assignment, Lit, Stopped};
use maxasp_mip::MipEvent;
use maxasp_sat::Answer;

use super::relaxation::Relaxation;
use crate::portfolio::worker::Worker;

/// Why branch and bound is broken off.
enum Exit {
    Stopped,
    /// The other workers prove much better bounds.
    FellBehind,
}

impl From<Stopped> for Exit {
    fn from(Stopped: Stopped) -> Self {
        Self::Stopped
    }
}

pub(crate) fn run(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    run_with_trial(worker, Duration::MAX)
}

/// Gives up if the other workers prove much better bounds.
pub(crate) fn run_while_ahead(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    run_with_trial(worker, Duration::from_millis(worker.params().mip_trial_millis))
}

/// Does not give up for falling behind before it has run for `trial`.
fn run_with_trial(worker: &mut Worker<'_>, trial: Duration) -> Result<(), Stopped> {
    match optimize(worker, trial) {
        Ok(()) | Err(Exit::FellBehind) => worker.check_stop(),
        Err(Exit::Stopped) => Err(Stopped),
    }
}

fn optimize(worker: &mut Worker<'_>, trial: Duration) -> Result<(), Exit> {
    let mut own = worker.level.objective().offset();
    let mut report = |worker: &Worker<'_>, bound: i64| {
        own = own.max(bound);
        worker.raise_lower_bound(bound)?;
        let upper = worker.bounds.upper();
        // Branch and bound shows little progress on the last part of the gap, and then ends.
        let (gap, proved) = (upper - own, own - worker.level.objective().offset());
        if own >= worker.bounds.lower()
            && gap as f64 <= worker.params().mip_lead_gap * proved as f64
        {
            worker.slicer.renew_credit();
        }
        let is_behind = gap / worker.params().mip_max_lag > upper - worker.bounds.lower();
        if is_behind && worker.slicer.time_used() > trial { Err(Exit::FellBehind) } else { Ok(()) }
    };
    let mut relaxation = Relaxation::new(worker);
    loop {
        relaxation.solve_root(worker, &mut report)?;
        worker.oracle.reduced = relaxation.reduced();
        relaxation.round(worker)?;
        relaxation.fix_by_reduced_costs(worker);
        relaxation.load(worker);
        // The last proposal, and whether the formula now excludes it.
        let mut last = (Vec::new(), false);
        let (upper, monitor) = (worker.bounds.upper(), worker.monitor());
        let optimal = relaxation.program.solve(upper, monitor, |event| match event {
            MipEvent::Bound(bound) => report(worker, bound),
            MipEvent::Proposal(lits) => {
                let is_excluded = judge(worker, &lits)?;
                last = (lits, is_excluded);
                Ok(())
            }
        })?;
        let Some(optimal) = optimal else { return Ok(()) };
        let is_excluded = if optimal == last.0 { last.1 } else { judge(worker, &optimal)? };
        // A ranking wants more than the solutions that beat the best one.
        let mut can_tighten =
            || worker.collector.is_none() && relaxation.program.tighten(worker.bounds.upper());
        if !is_excluded && !can_tighten() {
            return Ok(());
        }
    }
}

/// Shares `proposal` if it is part of a solution. Says whether the formula has gained a constraint
/// that excludes it.
fn judge(worker: &mut Worker<'_>, proposal: &[Lit]) -> Result<bool, Stopped> {
    let candidate: Assignment = proposal.iter().copied().collect();
    // The refiners see it first. The SAT solver could refute it by redundant clauses, which HiGHS
    // does not have, and the refiners would then never add the loop formula that HiGHS needs.
    worker.refine(&candidate)?;
    let upper = worker.bounds.upper();
    Ok(match worker.solve(proposal, Some(worker.params().mip_completion_conflicts))? {
        Answer::Core(core) => {
            // A sum whose weights were rounded for HiGHS may not exclude the proposal. This does.
            worker.learn(core.into_iter().map(|lit| !lit));
            true
        }
        Answer::Model(found) => {
            worker.collector.is_some() && found.cost[worker.level.index] < upper
        }
        Answer::Unknown => false,
    })
}
