//! Ground terms as text.

use std::borrow::Cow;

use clingo_sys as sys;

/// A ground term. clingo keeps every one until the process ends.
#[derive(Clone, Copy)]
pub(super) struct Symbol(sys::clingo_symbol_t);

impl Symbol {
    /// # Safety
    /// `raw` comes from clingo.
    pub(super) unsafe fn new(raw: sys::clingo_symbol_t) -> Self {
        Self(raw)
    }

    /// The term as gringo prints it, or `None` if clingo is out of memory.
    pub(super) fn text(self, buffer: &mut Vec<u8>) -> Option<Cow<'_, str>> {
        let mut size = 0;
        // SAFETY: The symbol is clingo's, and the buffer has the size that clingo asks for.
        let is_ok = unsafe {
            sys::clingo_symbol_to_string_size(self.0, &mut size) && {
                buffer.resize(size, 0);
                sys::clingo_symbol_to_string(self.0, buffer.as_mut_ptr().cast(), size)
            }
        };
        let (_nul, text) = buffer.split_last().filter(|_| is_ok)?;
        Some(String::from_utf8_lossy(text))
    }
}
