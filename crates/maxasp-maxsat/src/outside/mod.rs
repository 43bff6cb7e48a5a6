//! Any solver that follows the conventions of the MaxSAT Evaluations, as a child process.
//!
//! Each question is a WCNF file and a run of its own, so refinement, levels and enumeration all
//! work by solving again. Models are checked. That there is no model, or no cheaper one, is the
//! solver's word, and is only held against the models that are known.

mod delegate;
mod error;
mod goals;
mod process;
mod transcript;

use std::ffi::OsString;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(crate) use self::delegate::{Delegate, Errand};
pub use self::error::OutsideError;
use self::process::Runs;

/// The command of a MaxSAT solver, and its running processes. Clones share them.
///
/// An optimizer whose solver fails ends with [`Stopped`](maxasp_formula::Stopped), and
/// [`Self::take_failure`] then has the cause.
#[derive(Clone, Debug)]
pub struct OutsideSolver(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    program: OsString,
    arguments: Vec<OsString>,
    runs: Mutex<Runs>,
    failure: Mutex<Option<OutsideError>>,
}

impl OutsideSolver {
    /// A solver that is run without a shell. The path of the WCNF file replaces each `{}` in the
    /// arguments, or follows them if there is none.
    pub fn new(
        program: impl Into<OsString>,
        arguments: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> Self {
        let arguments = arguments.into_iter().map(Into::into).collect();
        let (runs, failure) = Default::default();
        Self(Arc::new(Shared { program: program.into(), arguments, runs, failure }))
    }

    /// What has gone wrong since the last call, if anything has.
    pub fn take_failure(&self) -> Option<OutsideError> {
        lock(&self.0.failure).take()
    }

    /// Kills the solver's processes and removes their files before it returns, and lets no more
    /// start. It is for a program that exits without waiting for its threads.
    pub fn shut_down(&self) {
        self.runs().close();
    }

    fn runs(&self) -> MutexGuard<'_, Runs> {
        lock(&self.0.runs)
    }

    /// The name of the solver in messages.
    fn name(&self) -> String {
        self.0.program.to_string_lossy().into_owned()
    }

    /// Keeps the first failure, though any other says more than that there was no answer.
    fn record(&self, error: OutsideError) {
        let mut failure = lock(&self.0.failure);
        if matches!(*failure, None | Some(OutsideError::NoAnswer { .. })) {
            *failure = Some(error);
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
