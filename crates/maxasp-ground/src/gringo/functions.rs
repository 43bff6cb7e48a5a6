//! The `@`-functions that asprin offers to preference programs.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ffi::{CStr, c_char, c_void};

use maxasp_gringo_sys as sys;

use super::array::array;
use super::symbol::Symbol;
use crate::messages::{LISTING_NAME, Messages};

const OFFERED: &str = "there are @get(TUPLE,INDEX), @length(TUPLE), @exp2(N) up to 30, \
                       @log2up(N) from 1, @get_sequence(NAME,TERM) and @get_mode()";

pub(super) struct Functions<'a> {
    messages: &'a Messages<'a>,
    /// The last value of `@get_sequence` for each name.
    sequences: RefCell<BTreeMap<Symbol, i32>>,
}

impl<'a> Functions<'a> {
    pub(super) fn new(messages: &'a Messages<'a>) -> Self {
        Self { messages, sequences: RefCell::default() }
    }

    fn evaluate(&self, name: &str, arguments: &[Symbol]) -> Option<Symbol> {
        let number = match (name, arguments) {
            ("get", &[tuple, index]) => return Some(get(tuple, index).unwrap_or(tuple)),
            ("get_mode", []) => return Symbol::parse("\"normal\""),
            ("length", [tuple]) => tuple.arguments().map_or(1, |all| all.len()).try_into().ok()?,
            ("exp2", [power]) => match u32::try_from(power.to_number()?) {
                Ok(power) => 2_i32.checked_pow(power)?,
                Err(_) => 0,
            },
            ("log2up", [number]) => {
                let number = u32::try_from(number.to_number()?).ok().filter(|&it| it > 0)?;
                number.next_power_of_two().ilog2().cast_signed()
            }
            ("get_sequence", &[name, _]) => {
                *self.sequences.borrow_mut().entry(name).and_modify(|last| *last += 1).or_insert(1)
            }
            _ => return None,
        };
        Some(Symbol::number(number))
    }
}

/// A negative index counts from the end.
fn get(tuple: Symbol, index: Symbol) -> Option<Symbol> {
    let (arguments, index) = (tuple.arguments()?, index.to_number()?);
    let start = if index < 0 { arguments.len() } else { 0 };
    arguments.get(start.checked_add_signed(index.try_into().ok()?)?).copied()
}

/// # Safety
/// The arguments are those of clingo's ground callback, and `data` points to live [`Functions`].
pub(super) unsafe extern "C" fn call(
    location: *const sys::clingo_location_t,
    name: *const c_char,
    arguments: *const sys::clingo_symbol_t,
    size: usize,
    data: *mut c_void,
    give: sys::clingo_symbol_callback_t,
    give_data: *mut c_void,
) -> bool {
    // SAFETY: The caller promises that the pointers are live and the symbols are clingo's.
    unsafe {
        let (functions, name) = (&*data.cast::<Functions<'_>>(), CStr::from_ptr(name));
        let name = name.to_string_lossy();
        let arguments: Vec<_> = array(arguments, size).iter().map(|&it| Symbol::new(it)).collect();
        if let (Some(value), Some(give)) = (functions.evaluate(&name, &arguments), give) {
            return give(&value.raw(), 1, give_data);
        }
        let sys::clingo_location_t { begin_line, begin_column, .. } = *location;
        let place = format!("{LISTING_NAME}:{begin_line}:{begin_column}");
        let error = format!("{place}: error: this call of @{name} is undefined: {OFFERED}");
        functions.messages.report(&error, true);
        let code = sys::clingo_error_runtime;
        sys::clingo_set_error(code, c"a function is undefined".as_ptr());
        false
    }
}
