//! The arrays of clingo's C interface.

use std::slice;

/// # Safety
/// Unless `size` is 0, `start` points to that many values, which stay unchanged for `'a`.
pub(super) unsafe fn array<'a, T>(start: *const T, size: usize) -> &'a [T] {
    // SAFETY: The caller promises it. The pointer of an empty array may be null, so it is not used.
    if size == 0 { &[] } else { unsafe { slice::from_raw_parts(start, size) } }
}
