//! One handler for the failed allocations of both languages.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::OnceLock;

static HANDLER: OnceLock<fn()> = OnceLock::new();

#[cfg_attr(target_os = "linux", link(name = "stdc++"))]
#[cfg_attr(not(target_os = "linux"), link(name = "c++"))]
unsafe extern "C" {
    /// `std::set_new_handler`, whose symbol is the same in libstdc++ and libc++.
    #[link_name = "_ZSt15set_new_handlerPFvvE"]
    fn set_new_handler(handler: Option<extern "C" fn()>) -> Option<extern "C" fn()>;
}

/// Calls `handler` whenever [`Allocator`] or the `new` of C++ fails. Only the first call counts.
///
/// The allocation is tried again when `handler` returns, so it must free memory, wait for others to
/// do so, or end the process. It runs on the thread that failed, which may hold any lock. If it
/// panics, the process aborts.
pub fn on_failure(handler: fn()) {
    HANDLER.get_or_init(|| handler);
    // SAFETY: The declaration is that of the C++ standard, and `call_handler` does not unwind.
    unsafe { set_new_handler(Some(call_handler)) };
}

/// Its ABI turns a panic into an abort, since an allocator must not unwind.
extern "C" fn call_handler() {
    HANDLER.get().inspect(|handler| handler());
}

/// The system's allocator, but with the handler of [`on_failure`]. Once that is set, no allocation
/// reports a failure, not even that of `try_reserve`.
#[derive(Clone, Copy, Debug)]
pub struct Allocator;

#[inline]
fn retry(allocate: impl Fn() -> *mut u8) -> *mut u8 {
    loop {
        let block = allocate();
        if !block.is_null() || HANDLER.get().is_none() {
            return block;
        }
        call_handler();
    }
}

// SAFETY: Every block comes from `System` and goes back to it, with the caller's layout.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller keeps the contract of this same method.
        retry(|| unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller keeps the contract of this same method.
        retry(|| unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: The caller keeps the contract of this same method, and a failed attempt leaves
        // the block as it was.
        retry(|| unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: The caller keeps the contract of this same method.
        unsafe { System.dealloc(block, layout) }
    }
}
