//! How the process ends.

use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

use anyhow::{Context, anyhow};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

use crate::{diagnostics, status};

/// Clingo's code for any error.
const ERROR: u8 = 65;
/// What a shell reports for a process that a closed pipe has ended, as it ends clingo.
const CLOSED_PIPE: u8 = 141;

type Chores = Vec<Box<dyn FnOnce() + Send>>;

/// What must be done however the process ends.
static CHORES: Mutex<Chores> = Mutex::new(Vec::new());

/// Runs a command, reports its error if it has one, and ends the process.
///
/// No exit handlers run. They would take apart gringo's global tables, slowly, and under the feet
/// of a grounder that was abandoned at the time limit.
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
    let _last = do_chores();
    signal_hook::low_level::exit(code.into())
}

/// Has `chore` done before the process ends: a child process or a file must not outlive it.
pub(crate) fn before(chore: impl FnOnce() + Send + 'static) {
    chores().push(Box::new(chore));
}

/// Lets a signal end the process as it would anyway, but after the chores. This is for the commands
/// that have no result to print when they are stopped.
pub(crate) fn on_signals() -> anyhow::Result<()> {
    let watch = |mut signals: Signals| {
        thread::Builder::new().spawn(move || {
            if let Some(signal) = signals.forever().next() {
                let _last = do_chores();
                status::end();
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        })
    };
    Signals::new([SIGHUP, SIGINT, SIGTERM]).and_then(watch).context("cannot watch for signals")?;
    Ok(())
}

/// While the guard lives, no other thread ends the process or adds a chore.
fn do_chores() -> MutexGuard<'static, Chores> {
    let mut chores = chores();
    chores.drain(..).for_each(|chore| chore());
    chores
}

fn chores() -> MutexGuard<'static, Chores> {
    CHORES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The standard library offers no conversion in this direction.
fn number(code: ExitCode) -> u8 {
    (0..=u8::MAX).find(|&number| ExitCode::from(number) == code).unwrap_or(ERROR)
}

fn report(error: &anyhow::Error) -> u8 {
    if let Some(usage) = error.downcast_ref::<clap::Error>() {
        // Help and version come this way too. Nobody is left to tell if they cannot be printed.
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
