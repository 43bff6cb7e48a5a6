//! Running the workers of one level until their bounds meet.
//!
//! Each worker has a thread. The caller's thread only passes their progress to the observer.

use std::sync::{Arc, Mutex, OnceLock, PoisonError, mpsc};
use std::{mem, thread};

use maxasp_formula::Stopped;

use super::bounds::{Bounds, Event, SharedBounds, Solution};
use super::collector::SolutionCollector;
use super::members::{self, Member};
use super::oracle_pool::OraclePool;
use super::preprocessing::Preprocessed;
use super::scheduler::{Slot, TimeShare, TimeSlicer};
use super::worker::{LevelTask, Worker};
use super::worker_id::WorkerId;
use crate::engines::kind::EngineKind;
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
    let bounds = Mutex::new(bounds);
    let mut members = members::for_optimum(level);
    let mut observer = |progress: Progress<'_>| {
        observer(progress);
        Ok(())
    };
    let time = members::for_preprocessing(level).filter(|_| oracles.may_preprocess);
    let preprocessed = OnceLock::new();
    let preprocess = |slicer: &TimeSlicer| {
        let found = Preprocessed::new(level.formula, &[level.guard], level.settings, slicer)?;
        Ok(preprocessed.get_or_init(|| found).is_some())
    };
    let side_task = time.map(|time| SideTask { time, run: &preprocess });
    let mut result = run(level, &members, &bounds, None, side_task, oracles, &mut observer);
    let preprocessed = preprocessed.into_inner();
    if matches!(preprocessed, Some(None)) {
        oracles.may_preprocess = false;
    } else if result.is_err() && preprocessed.is_some() && !level.settings.any_stop().is_requested()
    {
        oracles.start_from(preprocessed.flatten());
        // The delays are for easy levels, and this is none. Those without a delay have closed much
        // of the gap, and would get no credit for doing that again.
        for Member { time, .. } in &mut members {
            time.credit = f64::from(mem::take(&mut time.delay).is_zero());
        }
        result = run(level, &members, &bounds, None, None, oracles, &mut observer);
    }
    let best = result.map(|()| best_of(bounds))?;
    // The proof of this optimum is now in the solvers, and later queries rely on it.
    oracles.may_preprocess &= best.cost[level.index] == level.objective().offset();
    Ok(best)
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
    let bounds = Mutex::new(bounds);
    run(level, members, &bounds, collector, None, oracles, observer).map(|()| best_of(bounds))
}

fn best_of(bounds: Mutex<Bounds>) -> Arc<Solution> {
    bounds.into_inner().unwrap_or_else(PoisonError::into_inner).best
}

/// Work that shares the CPUs with the workers. If it returns true, they are stopped.
#[derive(Clone, Copy)]
struct SideTask<'a> {
    time: TimeShare,
    run: &'a (dyn Fn(&TimeSlicer) -> Result<bool, Stopped> + Sync),
}

/// Fails unless the bounds have met in the end.
fn run(
    level: LevelTask<'_>,
    members: &[Member],
    bounds: &Mutex<Bounds>,
    collector: Option<&dyn SolutionCollector>,
    side_task: Option<SideTask<'_>>,
    oracles: &mut OraclePool,
    observer: &mut dyn FnMut(Progress<'_>) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    let settings = level.settings;
    let ids: Vec<WorkerId> = members.iter().map(|member| member.id).collect();
    let shares: Vec<TimeShare> =
        members.iter().map(|member| member.time).chain(side_task.map(|it| it.time)).collect();
    let cpus = if members.len() == 1 { 1 } else { settings.thread_count() };
    let (end, interruption) = (Stop::new(), Stop::new());
    let stop = end.or(&interruption).or(&settings.any_stop());
    let mut slots = Slot::sharing(cpus, &shares, &stop, &settings.params);
    let side_slot = slots.split_off(members.len()).pop();

    let (mut prover, mut observed) = (ids[0], Ok(()));
    thread::scope(|scope| {
        let (sender, events) = mpsc::sync_channel(EVENT_BACKLOG);
        let mut rng = fastrand::Rng::with_seed(settings.seed);
        for ((member, oracle), slot) in members.iter().zip(oracles.get(&ids, settings)).zip(slots) {
            let bounds = SharedBounds::new(level.index, bounds, sender.clone(), &end);
            let (id, rng) = (member.id, rng.fork());
            let spawned = slot.spawn(scope, move |slicer| {
                oracle.timed(slicer, |oracle| {
                    // Directives lead to a good model. Where the task is a core, they lead away.
                    oracle.set_directed(id.engine == EngineKind::Linear);
                    let mut worker = Worker { id, level, bounds, collector, oracle, slicer, rng };
                    let result = (member.run)(&mut worker);
                    // The solver's next query is about another level, or none.
                    worker.oracle.sat.guide(&[], false);
                    worker.oracle.sat.unpin();
                    worker.oracle.set_directed(true);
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
        if let Some((task, slot)) = side_task.zip(side_slot) {
            let interruption = &interruption;
            // If the system refuses the thread, the workers go on without the task.
            drop(slot.spawn(scope, move |slicer| {
                (task.run)(slicer).map(|is_done| {
                    if is_done {
                        interruption.request()
                    }
                })
            }));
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
    // Dual ascent never loads its oracle.
    if ids.contains(&prover) && prover.engine != EngineKind::Ascent {
        oracles.last_winner = prover;
    }
    observed?;
    if end.cause() == Some(StopCause::Solved) { Ok(()) } else { Err(Stopped) }
}
