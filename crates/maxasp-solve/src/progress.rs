//! What a search tells a listener while it runs.

use std::fmt;
use std::sync::Arc;

use maxasp_program::Cost;

/// A step of a search, for [`Solver::on_progress`](crate::Solver::on_progress).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// The program is ground, and its translation begins.
    Translating,
    /// The search itself begins.
    Searching,
    /// No answer set costs less.
    LowerBound(&'a Cost),
    /// An engine has a model of this cost, which may not be checked yet.
    UpperBound(&'a Cost),
}

type Callback = dyn Fn(Progress<'_>) + Send + Sync;

#[derive(Clone, Default)]
pub(crate) struct Listeners(pub(crate) Vec<Arc<Callback>>);

impl Listeners {
    pub(crate) fn tell(&self, progress: Progress<'_>) {
        self.0.iter().for_each(|callback| callback(progress));
    }
}

impl fmt::Debug for Listeners {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Listeners").finish_non_exhaustive()
    }
}

/// The listener of [`Solver::trace`](crate::Solver::trace).
#[derive(Clone)]
pub(crate) struct Tracer(pub(crate) Arc<dyn Fn(&str) + Send + Sync>);

impl fmt::Debug for Tracer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Tracer")
    }
}
