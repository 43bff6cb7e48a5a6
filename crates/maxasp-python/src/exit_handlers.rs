//! Keeping the C++ globals of this module alive until the process is gone.
//!
//! Grounding cannot be cancelled, so after Ctrl-C or a time limit a thread may still be in gringo
//! when Python exits. It would crash as the exit handlers free gringo's tables. `build.rs` has the
//! linker send this module's registrations of such handlers here. Those of other libraries stay.

#![allow(unsafe_code)]

use std::ffi::{c_int, c_void};

// SAFETY: Only the linker's `--wrap` refers to this name.
#[unsafe(no_mangle)]
extern "C" fn __wrap___cxa_atexit(_: *mut c_void, _: *mut c_void, _: *mut c_void) -> c_int {
    0
}
