//! Running the workers of one level until their bounds meet.
//!
//! Each worker has a thread. The caller's thread only passes their progress to the observer.

use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::thread;

use maxasp_formula::Stopped;

use super::bounds::{Bounds, Event, SharedBounds, Solution};
use super::collector::SolutionCollector;
use super::members::{self, Member};
use super::oracle_pool::OraclePool;
use super::scheduler::{Slot, TimeShare};
use super::worker::{LevelTask, Worker};
use super::worker_id::WorkerId;
use crate::progress::Progress;
use crate::stop::{Stop, StopCause};

/// The events that may wait for the observer before the workers have to wait too.
const EVENT_BACKLOG: usize = 64;

/// Improves `best` to the optimum of `level`.
pub(crate) fn minimize(
    level: LevelTask<'_>,
    best: Arc<Solution>,
    oracles: &mut OraclePool,
    observer: &mut dyn FnMut(Progress<'_>),
) -> Result<Arc<Solution>, Stopped> {
    let bounds = Bounds { lower: level.objective().offset(), upper: best.cost[level.index], best };
    until_bounds_meet(level, &members::for_optimum(level), bounds, None, oracles, &mut |progress| {
        observer(progress);
        Ok(())
    })
}

/// Runs `members` from `bounds`, which have not met yet, and returns the best model. It fails if
/// `observer` does, or for the cause that the settings' stops then hold.
pub(crate) fn until_bounds_meet(
    level: LevelTask<'_>,
    members: &[Member],
    bounds: Bounds,
    collector: Option<&dyn SolutionCollector>,
    oracles: &mut OraclePool,
    observer: &mut dyn FnMut(Progress<'_>) -> Result<(), Stopped>,
) -> Result<Arc<Solution>, Stopped> {
    let settings = level.settings;
    let ids: Vec<WorkerId> = members.iter().map(|member| member.id).collect();
    let shares: Vec<TimeShare> = members.iter().map(|member| member.time).collect();
    let cpus = if members.len() == 1 { 1 } else { settings.thread_count() };
    let end = Stop::new();
    let slots = Slot::sharing(cpus, &shares, &end.or(&settings.any_stop()), &settings.params);

    let bounds = Mutex::new(bounds);
    let (mut prover, mut observed) = (ids[0], Ok(()));
    thread::scope(|scope| {
        let (sender, events) = mpsc::sync_channel(EVENT_BACKLOG);
        let mut rng = fastrand::Rng::with_seed(settings.seed);
        for ((member, oracle), slot) in members.iter().zip(oracles.get(&ids, settings)).zip(slots) {
            let bounds = SharedBounds::new(level.index, &bounds, sender.clone(), &end);
            let (id, rng) = (member.id, rng.fork());
            let spawned = slot.spawn(scope, move |slicer| {
                oracle.timed(slicer, |oracle| {
                    let mut worker = Worker { id, level, bounds, collector, oracle, slicer, rng };
                    let result = (member.run)(&mut worker);
                    // The solver's next query is about another level, or none.
                    worker.oracle.sat.guide(&[], false);
                    worker.oracle.sat.unpin();
                    result
                })
            });
            // The first member always reaches the optimum, so the search can do without any other.
            if let Err(error) = spawned
                && id == ids[0]
            {
                settings.abort.trigger(StopCause::NoThread(error.kind()));
            }
        }
        // Now only the workers have senders, and the loop ends when the last of them returns.
        drop(sender);
        for event in events {
            if let Event::LowerBound(_, id) = event {
                prover = id;
            }
            observed = observed.and_then(|()| observer(event.progress()));
            if observed.is_err() {
                end.request();
            }
        }
    });
    // A worker that has handed over to another engine reports under an id that has no oracle.
    if ids.contains(&prover) {
        oracles.last_winner = prover;
    }
    observed?;
    match end.cause() {
        Some(StopCause::Solved) => {
            Ok(bounds.into_inner().unwrap_or_else(PoisonError::into_inner).best)
        }
        _ => Err(Stopped),
    }
}
