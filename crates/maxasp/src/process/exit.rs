//! How the process ends.

use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use anyhow::{Context, anyhow};

use crate::print::{diagnostics, status};

/// Clingo's code for a run that was stopped before it had a result.
const STOPPED: u8 = 1;
/// Clingo's code for any error.
const ERROR: u8 = 65;
/// Clingo's code for lack of memory.
const OUT_OF_MEMORY: u8 = 33;
/// What a shell reports for a process that a closed pipe has ended, as it ends clingo.
const CLOSED_PIPE: u8 = 141;

/// The error that has an exit code of its own.
#[derive(Debug, thiserror::Error)]
#[error("not enough memory")]
pub(super) struct OutOfMemory;

/// A text that was asked for in place of the command. Like clap's help, it travels as an error.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Help(pub(crate) String);

type Cleanups = Vec<Box<dyn FnOnce() + Send>>;

/// What must be done however the process ends.
static CLEANUPS: Mutex<Cleanups> = Mutex::new(Vec::new());

/// Runs a command, reports its error if it has one, and ends the process.
///
/// The exit handlers of C++ do not run. They would free gringo's global tables, which is slow, and
/// which crashes a grounder that is still running after the time limit.
pub(crate) fn after(command: impl FnOnce() -> anyhow::Result<ExitCode>) -> ! {
    now(code_of(command))
}

/// Like [`after`], but leaves it to the caller to end the process with the returned code.
pub(crate) fn code_of(command: impl FnOnce() -> anyhow::Result<ExitCode>) -> u8 {
    let flushed = |code| Ok(io::stdout().flush().map(|()| code)?);
    let trapped = maxasp_ground::on_division_overflow(|| {
        status::end();
        now(report(&anyhow!("the program divides -2147483648 by -1, which gringo cannot do")))
    });
    let result = trapped.map_err(Into::into).and_then(|()| command()).and_then(flushed);
    status::end();
    let code = result.map_or_else(|error| report(&error), number);
    drop(clean_up());
    code
}

/// Ends the process, from any thread.
pub(crate) fn now(code: u8) -> ! {
    let _exiting = clean_up();
    signal_hook::low_level::exit(code.into())
}

/// For a command that has no partial result: ends the process once `limit` has passed.
pub(crate) fn at_time_limit(limit: Duration) -> anyhow::Result<()> {
    let watch = move || {
        thread::sleep(limit);
        let _exiting = clean_up();
        // A blocked standard output may hold the lock of the live line, so nothing waits for long.
        let _ = thread::Builder::new().spawn(|| {
            thread::sleep(Duration::from_millis(500));
            signal_hook::low_level::exit(STOPPED.into());
        });
        status::end();
        diagnostics::note("stopped at the time limit, before the output was complete");
        signal_hook::low_level::exit(STOPPED.into());
    };
    thread::Builder::new().spawn(watch).map(drop).context("cannot watch the time limit")
}

/// Ends the process from within an allocation that has failed.
///
/// The thread may hold the lock of the live line, so the message goes past it. If a cleanup or
/// another thread runs out of memory as well, that call waits a moment and skips the cleanups.
pub(super) fn for_lack_of_memory() -> ! {
    static IS_EXITING: AtomicBool = AtomicBool::new(false);
    if IS_EXITING.swap(true, Ordering::Relaxed) {
        thread::sleep(Duration::from_secs(1));
        signal_hook::low_level::exit(OUT_OF_MEMORY.into());
    }
    diagnostics::error_without_allocating(OutOfMemory);
    now(OUT_OF_MEMORY)
}

/// Whether `code` is that of a search that a limit or a signal has stopped, which adds 1 to it.
pub(super) fn is_of_stopped_search(code: ExitCode) -> bool {
    number(code) % 2 == 1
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
    if let Some(help) = error.downcast_ref::<Help>() {
        let written = write!(io::stdout(), "{help}").and_then(|()| io::stdout().flush());
        return written.map_or_else(|error| report(&error.into()), |()| 0);
    }
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    if causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe) {
        return CLOSED_PIPE;
    }
    diagnostics::error(error);
    if error.is::<OutOfMemory>() { OUT_OF_MEMORY } else { ERROR }
}
