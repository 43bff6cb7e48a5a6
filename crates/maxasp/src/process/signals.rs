//! What Ctrl-C and the other signals do. A command calls one of the two functions here.

use std::ffi::c_int;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Context;
use maxasp_solve::Stop;
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXCPU};
use signal_hook::iterator::Signals;

use super::exit;
use crate::print::status;

/// A signal that comes this long after the first ends the process at once, in case its output is
/// blocked. An earlier one is ignored, because `timeout` signals the process and then its group.
const FORCE_EXIT_AFTER: Duration = Duration::from_secs(2);

/// For a command that searches: a signal requests the returned stop, so that the best result so far
/// is printed.
pub(crate) fn stop_on_signals() -> anyhow::Result<Stop> {
    let stop = Stop::new();
    let (request, mut first) = (stop.clone(), None);
    watch(&[SIGHUP, SIGINT, SIGTERM, SIGXCPU], move |_| {
        request.request();
        if first.get_or_insert_with(Instant::now).elapsed() >= FORCE_EXIT_AFTER {
            exit::now(1);
        }
    })?;
    Ok(stop)
}

/// For a command that has no partial result: a signal ends the process as it would anyway, but only
/// after child processes and temporary files are gone.
pub(crate) fn clean_up_on_signals() -> anyhow::Result<()> {
    watch(&[SIGHUP, SIGINT, SIGTERM], |signal| {
        let _exiting = exit::clean_up();
        status::end();
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    })
}

/// Calls `handler` for each signal on a thread of its own, where it may lock and allocate.
fn watch(signals: &[c_int], handler: impl FnMut(c_int) + Send + 'static) -> anyhow::Result<()> {
    let spawn = |mut signals: Signals| {
        thread::Builder::new().spawn(move || signals.forever().for_each(handler))
    };
    Signals::new(signals).and_then(spawn).map(drop).context("cannot watch for signals")
}
