//! Turns a time limit or a caller's request into the stop of one search.

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use maxasp_maxsat::Stop;

use crate::Error;
use crate::threads::{self, TICK};

/// Why work ended before it was done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Interruption {
    /// The [time limit](crate::Solver::time_limit) passed.
    TimeLimit,
    /// The caller's [stop](crate::Solver::stop) was requested.
    Request,
    /// The [limit on conflicts or restarts](crate::Solver::solve_limit) was reached.
    SolveLimit,
}

/// Stops the work when it rings and when it is dropped. The caller's own [`Stop`] is only read, so
/// that it can serve many searches.
#[derive(Debug, Default)]
pub(crate) struct Alarm {
    stop: Stop,
    reason: Arc<OnceLock<Interruption>>,
}

impl Alarm {
    /// Starts to watch the clock and the caller's request.
    pub(crate) fn set(&self, limit: Option<Duration>, request: Option<Stop>) -> Result<(), Error> {
        if limit.is_none() && request.is_none() {
            return Ok(());
        }
        let (stop, reason, started) = (self.stop(), self.reason.clone(), Instant::now());
        limit.and_then(|it| started.checked_add(it)).into_iter().for_each(|it| stop.announce(it));
        let is_over = move || {
            if request.as_ref().is_some_and(Stop::is_requested) {
                reason.get_or_init(|| Interruption::Request);
            } else if limit.is_some_and(|limit| started.elapsed() >= limit) {
                reason.get_or_init(|| Interruption::TimeLimit);
            }
            if reason.get().is_some() {
                stop.request();
            }
            stop.is_requested()
        };
        if is_over() {
            return Ok(());
        }
        threads::spawn("alarm", move || {
            while !is_over() {
                std::thread::sleep(TICK);
            }
        })
    }

    /// What the working threads poll.
    pub(crate) fn stop(&self) -> Stop {
        self.stop.clone()
    }

    /// Why the alarm rang, if it has. This is known before any thread sees the stop.
    pub(crate) fn reason(&self) -> Option<Interruption> {
        self.reason.get().copied()
    }
}

impl Drop for Alarm {
    fn drop(&mut self) {
        self.stop.request();
    }
}
