//! The handle by which a caller names an outside solver, and learns of its failure.

use std::ffi::OsString;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::command::Template;
use super::error::OutsideError;
use super::process::Launcher;

/// The command of a MaxSAT solver, and its running processes. Clones share them.
///
/// An optimizer whose solver fails ends with [`Stopped`](maxasp_formula::Stopped), and
/// [`Self::take_failure`] then has the cause.
#[derive(Clone, Debug)]
pub struct OutsideSolver {
    shared: Arc<Shared>,
    grace: Duration,
}

/// Open MPI takes about a second to end its ranks, and Mallob as long to stop by itself.
const DEFAULT_GRACE: Duration = Duration::from_secs(5);

#[derive(Debug)]
struct Shared {
    launcher: Arc<Launcher>,
    failure: Mutex<Option<OutsideError>>,
}

impl OutsideSolver {
    /// A solver that is run without a shell. The path of the WCNF file replaces each `{}` in the
    /// arguments, or follows them if there is none. The whole seconds that are left until the time
    /// limit replace each `{seconds}`.
    pub fn new(
        program: impl Into<OsString>,
        arguments: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> Self {
        let arguments = arguments.into_iter().map(Into::into).collect();
        Self::of(Template { program: program.into(), arguments })
    }

    /// The solver with the short name `uwrmaxsat`, `evalmaxsat` or `rc2`, with the flags that it
    /// needs. It must be on the `PATH`.
    pub fn named(name: &str) -> Option<Self> {
        Template::named(name).map(Self::of)
    }

    fn of(template: Template) -> Self {
        let launcher = Arc::new(Launcher::new(template));
        Self {
            shared: Arc::new(Shared { launcher, failure: Mutex::default() }),
            grace: DEFAULT_GRACE,
        }
    }

    /// Sets how long the solver has after a stop to print its best model and end, before it is
    /// killed. The default is 5 seconds.
    #[must_use]
    pub fn with_grace(self, grace: Duration) -> Self {
        Self { grace, ..self }
    }

    /// The time of [`Self::with_grace`].
    pub fn grace(&self) -> Duration {
        self.grace
    }

    /// What has gone wrong since the last call, if anything has.
    pub fn take_failure(&self) -> Option<OutsideError> {
        lock(&self.shared.failure).take()
    }

    /// Kills the solver's processes and removes their files before it returns, and lets no more
    /// start. It is for a program that exits without waiting for its threads.
    pub fn shut_down(&self) {
        self.launcher().runs().close();
    }

    pub(super) fn launcher(&self) -> &Arc<Launcher> {
        &self.shared.launcher
    }

    /// The name of the solver in messages.
    pub(super) fn name(&self) -> String {
        self.launcher().template.program.to_string_lossy().into_owned()
    }

    /// Keeps the first failure, except that any other replaces [`OutsideError::NoAnswer`].
    pub(super) fn record(&self, error: OutsideError) {
        let mut failure = lock(&self.shared.failure);
        if matches!(*failure, None | Some(OutsideError::NoAnswer { .. })) {
            *failure = Some(error);
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
