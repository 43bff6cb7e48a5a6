//! How the process ends.

use std::io::{self, Write};
use std::process::ExitCode;

use crate::{diagnostics, outside};

/// Clingo's code for any error.
const ERROR: u8 = 65;
/// What a shell reports for a process that a closed pipe has ended, as it ends clingo.
const CLOSED_PIPE: u8 = 141;

/// Runs a command, reports its error if it has one, and ends the process.
///
/// No exit handlers run. They would take apart gringo's global tables, slowly, and under the feet
/// of a grounder that was abandoned at the time limit.
pub(crate) fn after(command: impl FnOnce() -> anyhow::Result<ExitCode>) -> ! {
    let flushed = |code| Ok(io::stdout().flush().map(|()| code)?);
    let code = command().and_then(flushed).map_or_else(|error| report(&error), number);
    now(code)
}

/// Ends the process, from any thread.
pub(crate) fn now(code: u8) -> ! {
    outside::shut_down();
    signal_hook::low_level::exit(code.into())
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
