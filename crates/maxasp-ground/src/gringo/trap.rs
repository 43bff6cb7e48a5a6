//! The one division at which gringo ends its process.

use std::{io, thread};

use rustix::process::Signal;

/// The name of the threads that run gringo.
pub(crate) const THREAD: &str = "gringo";

/// Has `handler` end the process when the built-in gringo divides -2^31 by -1.
///
/// gringo leaves that division to the processor, which on x86 raises SIGFPE. Nothing can resume from
/// there, but a program can say what happened. This takes the signal for the whole process.
///
/// # Errors
/// If the system refuses a handler for the signal.
pub fn on_division_overflow(handler: fn() -> !) -> io::Result<()> {
    let action = move || {
        if thread::current().name() == Some(THREAD) {
            handler()
        }
        std::process::abort()
    };
    // SAFETY: The action never returns to the faulting instruction. The signal comes from gringo's
    // own arithmetic, on its own thread and not within the allocator or any Rust code, so the handler
    // interrupts nothing that it could use.
    unsafe { signal_hook_registry::register_signal_unchecked(Signal::FPE.as_raw(), action) }?;
    Ok(())
}
