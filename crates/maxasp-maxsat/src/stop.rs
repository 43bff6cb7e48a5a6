//! Ending a search early, and the record of why.
//!
//! Whatever ends a search, the solvers, refiners and engines unwind with the same error,
//! [`Stopped`](maxasp_formula::Stopped). The cause stays with the [`Stop`] that was triggered,
//! where the code that started the search reads it.

use std::io;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// Why a search has ended with [`Stopped`](maxasp_formula::Stopped).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopCause {
    /// The bounds have met, or another worker has answered the query. This ends only workers: the
    /// optimizer returns the result.
    #[doc(hidden)]
    Solved,
    /// The caller has requested a stop, or its time has passed.
    Request,
    /// The [limit on conflicts or restarts](crate::Settings::solve_limit) is reached.
    SolveLimit,
    /// The outside solver has [failed](crate::OutsideSolver::take_failure) or was shut down.
    OutsideFailure,
    /// The system has refused the thread of a worker that the search cannot do without.
    NoThread(io::ErrorKind),
}

/// A flag that ends a search from another thread. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Stop(Arc<Flag>);

#[derive(Debug, Default)]
struct Flag {
    cause: OnceLock<StopCause>,
    deadline: Option<Instant>,
    /// When a request is known to come.
    announced: OnceLock<Instant>,
    follows: Vec<Stop>,
}

impl Stop {
    /// A stop that has not been requested.
    pub fn new() -> Self {
        Self::default()
    }

    /// A stop that counts as requested once `time` has passed.
    pub fn after(time: Duration) -> Self {
        Self(Arc::new(Flag { deadline: Instant::now().checked_add(time), ..Flag::default() }))
    }

    /// A new stop that also counts as requested when this one or `other` is.
    pub fn or(&self, other: &Self) -> Self {
        Self(Arc::new(Flag { follows: vec![self.clone(), other.clone()], ..Flag::default() }))
    }

    /// Asks the search to end. This cannot be undone.
    pub fn request(&self) {
        self.trigger(StopCause::Request);
    }

    /// Says that a request will come at `time`, so that an outside solver can be told.
    #[doc(hidden)]
    pub fn announce(&self, time: Instant) {
        self.0.announced.get_or_init(|| time);
    }

    /// The time until the search is known to be stopped.
    pub(crate) fn time_left(&self) -> Option<Duration> {
        let Flag { deadline, announced, follows, .. } = &*self.0;
        let times = deadline.iter().chain(announced.get());
        let own = times.map(|time| time.saturating_duration_since(Instant::now()));
        own.chain(follows.iter().filter_map(Self::time_left)).min()
    }

    /// Whether the search is to end.
    pub fn is_requested(&self) -> bool {
        self.cause().is_some()
    }

    /// Ends the search for `cause`. Of several causes, the first is kept.
    pub(crate) fn trigger(&self, cause: StopCause) {
        self.0.cause.get_or_init(|| cause);
    }

    pub(crate) fn cause(&self) -> Option<StopCause> {
        let Flag { cause, deadline, follows, .. } = &*self.0;
        let is_late = || deadline.is_some_and(|deadline| Instant::now() >= deadline);
        let own = cause.get().copied().or_else(|| is_late().then_some(StopCause::Request));
        own.or_else(|| follows.iter().find_map(Self::cause))
    }
}
