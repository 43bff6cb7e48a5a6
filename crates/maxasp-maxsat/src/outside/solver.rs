//! The handle by which a caller names an outside solver, and learns of its failure.

use std::ffi::OsString;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::error::OutsideError;
use super::process::Launcher;

/// The command of a MaxSAT solver, and its running processes. Clones share them.
///
/// An optimizer whose solver fails ends with [`Stopped`](maxasp_formula::Stopped), and
/// [`Self::take_failure`] then has the cause.
#[derive(Clone, Debug)]
pub struct OutsideSolver(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    launcher: Arc<Launcher>,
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
        let launcher = Arc::new(Launcher::new(program.into(), arguments));
        Self(Arc::new(Shared { launcher, failure: Mutex::default() }))
    }

    /// What has gone wrong since the last call, if anything has.
    pub fn take_failure(&self) -> Option<OutsideError> {
        lock(&self.0.failure).take()
    }

    /// Kills the solver's processes and removes their files before it returns, and lets no more
    /// start. It is for a program that exits without waiting for its threads.
    pub fn shut_down(&self) {
        self.launcher().runs().close();
    }

    pub(super) fn launcher(&self) -> &Arc<Launcher> {
        &self.0.launcher
    }

    /// The name of the solver in messages.
    pub(super) fn name(&self) -> String {
        self.launcher().program.to_string_lossy().into_owned()
    }

    /// Keeps the first failure, except that any other replaces [`OutsideError::NoAnswer`].
    pub(super) fn record(&self, error: OutsideError) {
        let mut failure = lock(&self.0.failure);
        if matches!(*failure, None | Some(OutsideError::NoAnswer { .. })) {
            *failure = Some(error);
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
