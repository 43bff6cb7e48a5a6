//! The best model and the lower bound on one level, as all engines share them.

use std::sync::mpsc::SyncSender;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use maxasp_formula::Assignment;

use crate::crew::Post;
use crate::{Engine, Stop};

/// A step towards the optimum.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// A model that is better than all before it.
    #[non_exhaustive]
    Model {
        /// The model.
        model: &'a Assignment,
        /// Its cost on each level.
        cost: &'a [i64],
        /// The engine that found it.
        engine: Engine,
    },
    /// A bound that is higher than all before it.
    #[non_exhaustive]
    LowerBound {
        /// The optimum of each finished level, and then a bound on the current one.
        bound: &'a [i64],
        /// The engine that proved it.
        engine: Engine,
    },
}

/// A model with its cost on each level.
#[derive(Debug)]
pub(crate) struct Solution {
    pub(crate) model: Assignment,
    pub(crate) cost: Vec<i64>,
}

/// [`Progress`] on its way from an engine's thread to the caller's.
#[derive(Debug)]
pub(crate) enum Event {
    Model(Arc<Solution>, Engine),
    LowerBound(Vec<i64>, Post),
    /// An engine has returned.
    Left,
}

impl Event {
    pub(crate) fn progress(&self) -> Option<Progress<'_>> {
        match *self {
            Self::Model(ref best, engine) => {
                Some(Progress::Model { model: &best.model, cost: &best.cost, engine })
            }
            Self::LowerBound(ref bound, Post { engine, .. }) => {
                Some(Progress::LowerBound { bound, engine })
            }
            Self::Left => None,
        }
    }
}

/// What is known of a level.
#[derive(Debug)]
pub(crate) struct State {
    /// It is optimal on the levels before.
    pub(crate) best: Arc<Solution>,
    pub(crate) lower: i64,
    /// Only what costs less is of use. Except in a ranking, this is the cost of `best`.
    pub(crate) upper: i64,
}

#[derive(Debug)]
pub(crate) struct Bounds {
    level: usize,
    state: Mutex<State>,
    events: SyncSender<Event>,
    /// Thrown when the bounds meet.
    closed: Stop,
}

impl Bounds {
    pub(crate) fn new(level: usize, state: State, events: SyncSender<Event>, closed: Stop) -> Self {
        Self { level, state: state.into(), events, closed }
    }

    pub(crate) fn best(&self) -> Arc<Solution> {
        self.state().best.clone()
    }

    pub(crate) fn upper(&self) -> i64 {
        self.state().upper
    }

    pub(crate) fn lower(&self) -> i64 {
        self.state().lower
    }

    /// Keeps `solution` if it is the best so far. Returns the part of the gap that it closes.
    pub(crate) fn offer(&self, solution: &Arc<Solution>, engine: Engine) -> f64 {
        self.update(|state| {
            (solution.cost < state.best.cost).then(|| {
                state.best = solution.clone();
                state.upper = solution.cost[self.level];
                Event::Model(solution.clone(), engine)
            })
        })
    }

    /// Notes that a ranking has kept `solution`, and its threshold if it has one. Returns the part
    /// of the gap that this closes.
    pub(crate) fn keep(&self, solution: &Arc<Solution>, upper: Option<i64>, engine: Engine) -> f64 {
        self.update(|state| {
            if solution.cost < state.best.cost {
                state.best = solution.clone();
            }
            state.upper = upper.map_or(state.upper, |upper| upper.min(state.upper));
            Some(Event::Model(solution.clone(), engine))
        })
    }

    /// Notes that no solution costs less than `lower`, or else less than the upper bound. Returns
    /// the part of the gap that this closes.
    pub(crate) fn raise(&self, lower: i64, post: Post) -> f64 {
        self.update(|state| {
            let lower = lower.min(state.upper);
            (lower > state.lower).then(|| {
                state.lower = lower;
                Event::LowerBound([&state.best.cost[..self.level], &[lower]].concat(), post)
            })
        })
    }

    fn update(&self, change: impl FnOnce(&mut State) -> Option<Event>) -> f64 {
        let gap = |state: &State| state.upper - state.lower;
        let mut state = self.state();
        let before = gap(&state);
        let Some(event) = change(&mut state) else { return 0.0 };
        let after = gap(&state);
        assert!(after >= 0, "a model costs less than the lower bound");
        // Sent under the lock, so that events arrive in order. The receiver only goes in a panic.
        if self.events.send(event).is_err() || after == 0 {
            self.closed.request();
        }
        (before - after) as f64 / before.max(1) as f64
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
