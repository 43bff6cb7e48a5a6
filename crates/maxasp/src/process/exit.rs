//! How the process ends.

use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::anyhow;

use crate::print::{diagnostics, status};

/// Clingo's code for any error.
const ERROR: u8 = 65;
/// What a shell reports for a process that a closed pipe has ended, as it ends clingo.
const CLOSED_PIPE: u8 = 141;

type Cleanups = Vec<Box<dyn FnOnce() + Send>>;

/// What must be done however the process ends.
static CLEANUPS: Mutex<Cleanups> = Mutex::new(Vec::new());

/// Runs a command, reports its error if it has one, and ends the process.
///
/// The exit handlers of C++ do not run. They would free gringo's global tables, which is slow, and
/// which crashes a grounder that is still running after the time limit.
pub(crate) fn after(command: impl FnOnce() -> anyhow::Result<ExitCode>) -> ! {
    let flushed = |code| Ok(io::stdout().flush().map(|()| code)?);
    let trapped = maxasp_ground::on_division_overflow(|| {
        status::end();
        now(report(&anyhow!("the program divides -2147483648 by -1, which gringo cannot do")))
    });
    let result = trapped.map_err(Into::into).and_then(|()| command()).and_then(flushed);
    status::end();
    now(result.map_or_else(|error| report(&error), number))
}

/// Ends the process, from any thread.
pub(crate) fn now(code: u8) -> ! {
    let _exiting = clean_up();
    signal_hook::low_level::exit(code.into())
}

/// Runs `cleanup` before the process ends, so that no child process or temporary file outlives it.
pub(crate) fn before(cleanup: impl FnOnce() + Send + 'static) {
    cleanups().push(Box::new(cleanup));
}

/// Runs the cleanups. While the returned guard lives, no other thread ends the process or adds one.
pub(super) fn clean_up() -> MutexGuard<'static, Cleanups> {
    let mut cleanups = cleanups();
    cleanups.drain(..).for_each(|cleanup| cleanup());
    cleanups
}

fn cleanups() -> MutexGuard<'static, Cleanups> {
    CLEANUPS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The number in `code`. The standard library offers no conversion in this direction.
fn number(code: ExitCode) -> u8 {
    (0..=u8::MAX).find(|&number| ExitCode::from(number) == code).unwrap_or(ERROR)
}

/// Prints an error, and returns its exit code.
fn report(error: &anyhow::Error) -> u8 {
    if let Some(usage) = error.downcast_ref::<clap::Error>() {
        // Help and version come this way too. A failure to print them cannot be reported.
        let _ = usage.print().and_then(|()| io::stdout().flush());
        return if usage.use_stderr() { ERROR } else { 0 };
    }
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    if causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe) {
        return CLOSED_PIPE;
    }
    diagnostics::error(error);
    ERROR
}
