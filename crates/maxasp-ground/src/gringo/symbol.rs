//! Ground terms.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ffi::CString;
use std::ptr;

use maxasp_gringo_sys as sys;

use super::array::array;

/// A ground term. clingo keeps one copy of each until the process ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Symbol(sys::clingo_symbol_t);

impl Symbol {
    /// # Safety
    /// `raw` comes from clingo.
    pub(super) unsafe fn new(raw: sys::clingo_symbol_t) -> Self {
        Self(raw)
    }

    /// The term that gringo prints as `text`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        if let Ok(number) = text.parse() {
            return Some(Self::number(number));
        }
        let (text, mut raw) = (CString::new(text).ok()?, 0);
        // SAFETY: The string outlives the call, and a limit of no messages needs no logger.
        unsafe { sys::clingo_parse_term(text.as_ptr(), None, ptr::null_mut(), 0, &mut raw) }
            .then_some(Self(raw))
    }

    pub(super) fn number(number: i32) -> Self {
        let mut raw = 0;
        // SAFETY: The pointer is live.
        unsafe { sys::clingo_symbol_create_number(number, &mut raw) };
        Self(raw)
    }

    pub(super) fn raw(self) -> sys::clingo_symbol_t {
        self.0
    }

    pub(super) fn to_number(self) -> Option<i32> {
        let mut number = 0;
        // SAFETY: The symbol is clingo's, and a number.
        let is_ok = self.has_type(sys::clingo_symbol_type_number)
            && unsafe { sys::clingo_symbol_number(self.0, &mut number) };
        is_ok.then_some(number)
    }

    /// The arguments, if this is a function or a tuple.
    pub(super) fn arguments(self) -> Option<Vec<Self>> {
        let (mut start, mut size) = (ptr::null(), 0);
        // SAFETY: The symbol is clingo's, and a function, whose arguments last as long as it does.
        unsafe {
            let is_ok = self.has_type(sys::clingo_symbol_type_function)
                && sys::clingo_symbol_arguments(self.0, &mut start, &mut size);
            is_ok.then(|| array(start, size).iter().map(|&raw| Self(raw)).collect())
        }
    }

    fn has_type(self, wanted: sys::clingo_symbol_type_t) -> bool {
        // SAFETY: The symbol is clingo's.
        unsafe { sys::clingo_symbol_type(self.0) == wanted }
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

/// The order of gringo's `<`.
impl Ord for Symbol {
    fn cmp(&self, other: &Self) -> Ordering {
        // SAFETY: The symbols are clingo's.
        let is_less = |a: &Self, b: &Self| unsafe { sys::clingo_symbol_is_less_than(a.0, b.0) };
        is_less(other, self).cmp(&is_less(self, other))
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
