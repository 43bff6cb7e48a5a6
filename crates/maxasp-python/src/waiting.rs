//! Waiting for Rust without holding the GIL, and without missing Ctrl-C.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use maxasp_solve::Stop;
use pyo3::prelude::*;

use crate::errors::Error;

/// How long work goes on before Python's signal handlers have their turn.
pub(crate) const TICK: Duration = Duration::from_millis(50);

/// As much as a main thread has, which is what the C++ solvers are written for.
const STACK_SIZE: usize = 8 << 20;

/// Runs `work` on another thread. If a signal handler raises an exception meanwhile, requests
/// `stop` and leaves that thread to itself.
pub(crate) fn interruptibly<T: Send + 'static>(
    py: Python<'_>,
    stop: &Stop,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().stack_size(STACK_SIZE).spawn(move || drop(sender.send(work())))?;
    py.detach(move || {
        loop {
            match receiver.recv_timeout(TICK) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Timeout) => {
                    // There is no interpreter to ask once it shuts down.
                    let checked = Python::try_attach(|py| py.check_signals());
                    checked.unwrap_or(Ok(())).inspect_err(|_| stop.request())?;
                }
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(Error::new_err("internal error: a thread ended without a result"));
                }
            }
        }
    })
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
