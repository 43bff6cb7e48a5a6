//! The threads that do the work, which nobody waits for.

use std::thread;
use std::time::Duration;

use crate::Error;

/// How often a waiting thread looks whether it should stop: latency against idle wake-ups.
pub(crate) const TICK: Duration = Duration::from_millis(10);

/// As much as a main thread has, which is what the C++ solvers are written for.
const STACK_SIZE: usize = 8 << 20;

/// Starts a detached thread.
pub(crate) fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> Result<(), Error> {
    let builder = thread::Builder::new().name(format!("maxasp-{name}")).stack_size(STACK_SIZE);
    builder.spawn(work).map(drop).map_err(Error::Thread)
}
