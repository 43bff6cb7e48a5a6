//! The portfolio of engines at work on a thread of its own, while the caller takes its models.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use maxasp_formula::{Assignment, Lit, Stopped};
use maxasp_maxsat::{Optimizer, Optimum, Progress, Stop};

use crate::{Error, threads};

/// The optimizer comes back with its result.
pub(super) type End = (Optimizer, Result<Option<Optimum>, Stopped>);

/// What the engines have found since the caller last looked.
#[derive(Default)]
pub(super) struct News {
    pub(super) model: Option<Assignment>,
    /// For the levels that the engines have reached.
    pub(super) lower_bound: Option<Vec<i64>>,
}

/// Dropping it stops the engines.
pub(super) struct Minimization {
    stop: Stop,
    news: Arc<Mutex<News>>,
    end: Receiver<End>,
}

impl Minimization {
    /// Starts to minimize under `assumptions`. An optimizer that `is_expendable` is left with only
    /// the optimal solutions, which is faster.
    pub(super) fn start(
        mut optimizer: Optimizer,
        assumptions: Vec<Lit>,
        is_expendable: bool,
    ) -> Result<Self, Error> {
        let (sender, end) = mpsc::channel();
        let this = Self { stop: Stop::new(), news: Arc::default(), end };
        let (stop, news) = (this.stop.clone(), this.news.clone());
        let mut observer = move |progress: Progress<'_>| match progress {
            Progress::Model { model, .. } => lock(&news).model = Some(model.clone()),
            Progress::LowerBound { bound, .. } => lock(&news).lower_bound = Some(bound.to_vec()),
            _ => {}
        };
        threads::spawn("search", move || {
            let result = optimizer.until(&stop, |optimizer| {
                if !is_expendable {
                    return optimizer.minimize(&assumptions, &mut observer);
                }
                assumptions.iter().for_each(|&lit| optimizer.formula_mut().add_clause(&[lit]));
                optimizer.minimize_for_good(&mut observer)
            });
            let _ = sender.send((optimizer, result));
        })?;
        Ok(this)
    }

    /// The end, if it comes within `patience`.
    pub(super) fn wait(&self, patience: Duration) -> Result<Option<End>, Error> {
        match self.end.recv_timeout(patience) {
            Ok(end) => Ok(Some(end)),
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => Err(Error::Panicked),
        }
    }

    pub(super) fn take_news(&self) -> News {
        std::mem::take(&mut lock(&self.news))
    }

    /// Stops the engines, and waits for their end.
    pub(super) fn cancel(self) -> Result<End, Error> {
        self.stop.request();
        self.end.recv().map_err(|_| Error::Panicked)
    }
}

impl Drop for Minimization {
    fn drop(&mut self) {
        self.stop.request();
    }
}

fn lock(news: &Mutex<News>) -> MutexGuard<'_, News> {
    news.lock().unwrap_or_else(PoisonError::into_inner)
}
