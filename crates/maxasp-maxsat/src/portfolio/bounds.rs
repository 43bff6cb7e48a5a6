//! The best model and the bounds on one level, as all workers share them.

use std::sync::mpsc::SyncSender;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use maxasp_formula::Assignment;

use super::worker_id::WorkerId;
use crate::engines::kind::EngineKind;
use crate::progress::Progress;
use crate::stop::{Stop, StopCause};

/// A model with its cost on each level.
#[derive(Debug)]
pub(crate) struct Solution {
    pub(crate) model: Assignment,
    pub(crate) cost: Vec<i64>,
}

/// [`Progress`] on its way from a worker's thread to the caller's.
#[derive(Debug)]
pub(crate) enum Event {
    Model(Arc<Solution>, EngineKind),
    LowerBound(Vec<i64>, WorkerId),
}

impl Event {
    pub(crate) fn progress(&self) -> Progress<'_> {
        match self {
            Self::Model(best, engine) => {
                Progress::Model { model: &best.model, cost: &best.cost, engine: *engine }
            }
            Self::LowerBound(bound, id) => Progress::LowerBound { bound, engine: id.engine },
        }
    }
}

/// What is known of a level.
#[derive(Debug)]
pub(crate) struct Bounds {
    /// The best solution so far. It is optimal on all higher levels.
    pub(crate) best: Arc<Solution>,
    /// No solution costs less. In a ranking, this speaks of the solutions not yet collected.
    pub(crate) lower: i64,
    /// Only what costs less is wanted. This is the cost of `best`, or a ranking's threshold.
    pub(crate) upper: i64,
}

/// One worker's access to the [`Bounds`]. Each method that changes them returns the part of the gap
/// that the change closes, from 0 to 1, for which the scheduler rewards the worker.
#[derive(Debug)]
pub(crate) struct SharedBounds<'a> {
    level: usize,
    bounds: &'a Mutex<Bounds>,
    events: SyncSender<Event>,
    /// Triggered when the bounds meet.
    end: &'a Stop,
}

impl<'a> SharedBounds<'a> {
    pub(crate) fn new(
        level: usize,
        bounds: &'a Mutex<Bounds>,
        events: SyncSender<Event>,
        end: &'a Stop,
    ) -> Self {
        Self { level, bounds, events, end }
    }

    pub(crate) fn best(&self) -> Arc<Solution> {
        self.lock().best.clone()
    }

    pub(crate) fn upper(&self) -> i64 {
        self.lock().upper
    }

    pub(crate) fn lower(&self) -> i64 {
        self.lock().lower
    }

    /// Keeps `solution` if it is lexicographically the best so far.
    pub(crate) fn improve(&self, solution: &Arc<Solution>, engine: EngineKind) -> f64 {
        self.update(|bounds| {
            (solution.cost < bounds.best.cost).then(|| {
                bounds.best = solution.clone();
                bounds.upper = solution.cost[self.level];
                Event::Model(solution.clone(), engine)
            })
        })
    }

    /// Notes that a ranking has collected `solution`, and the threshold that it then has, if any.
    pub(crate) fn note_collected(
        &self,
        solution: &Arc<Solution>,
        threshold: Option<i64>,
        engine: EngineKind,
    ) -> f64 {
        self.update(|bounds| {
            if solution.cost < bounds.best.cost {
                bounds.best = solution.clone();
            }
            bounds.upper = bounds.upper.min(threshold.unwrap_or(i64::MAX));
            Some(Event::Model(solution.clone(), engine))
        })
    }

    /// Raises the lower bound to `lower`, but not past the upper bound.
    pub(crate) fn raise_lower(&self, lower: i64, id: WorkerId) -> f64 {
        self.update(|bounds| {
            let lower = lower.min(bounds.upper);
            (lower > bounds.lower).then(|| {
                bounds.lower = lower;
                Event::LowerBound([&bounds.best.cost[..self.level], &[lower]].concat(), id)
            })
        })
    }

    fn update(&self, change: impl FnOnce(&mut Bounds) -> Option<Event>) -> f64 {
        let gap = |bounds: &Bounds| bounds.upper - bounds.lower;
        let mut bounds = self.lock();
        let before = gap(&bounds);
        let Some(event) = change(&mut bounds) else { return 0.0 };
        let after = gap(&bounds);
        assert!(after >= 0, "a model costs less than the lower bound");
        // Sending under the lock keeps the events in order. It fails if the observer has panicked.
        if self.events.send(event).is_err() {
            self.end.request();
        } else if after == 0 {
            self.end.trigger(StopCause::Solved);
        }
        (before - after) as f64 / before.max(1) as f64
    }

    fn lock(&self) -> MutexGuard<'_, Bounds> {
        self.bounds.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
