//! A safe handle on clingo's control object.

use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char, c_void};
use std::mem::ManuallyDrop;
use std::ptr;

use maxasp_gringo_sys as sys;

use super::functions::{self, Functions};
use super::observer::{self, Observer};
use super::symbol::Symbol;
use crate::Error;
use crate::messages::Messages;

/// How many messages gringo gives, as in clingo.
const MESSAGE_LIMIT: u32 = 20;

/// What the callbacks point to lives for `'a`, and so outlives the control object.
pub(super) struct Control<'a> {
    raw: *mut sys::clingo_control_t,
    messages: &'a Messages<'a>,
}

impl<'a> Control<'a> {
    pub(super) fn new(arguments: &[&str], messages: &'a Messages<'a>) -> Result<Self, Error> {
        let arguments = c_strings(arguments)?;
        let pointers: Vec<_> = arguments.iter().map(|argument| argument.as_ptr()).collect();
        let data = ptr::from_ref(messages).cast_mut().cast();
        let mut raw = ptr::null_mut();
        // SAFETY: The strings outlive the call, and `data` is what `log` expects.
        let is_ok = unsafe {
            let count = pointers.len();
            sys::clingo_control_new(
                pointers.as_ptr(),
                count,
                Some(log),
                data,
                MESSAGE_LIMIT,
                &mut raw,
            )
        };
        check(is_ok, messages)?;
        Ok(Self { raw, messages })
    }

    /// A handle on an object that clingo owns.
    ///
    /// # Safety
    /// `raw` is live for as long as the handle is used.
    pub(super) unsafe fn borrow(
        raw: *mut sys::clingo_control_t,
        messages: &'a Messages<'a>,
    ) -> ManuallyDrop<Self> {
        ManuallyDrop::new(Self { raw, messages })
    }

    /// Sends the ground program to `observer` in place of the solver.
    pub(super) fn observe(&mut self, observer: &'a RefCell<Observer<'_>>) -> Result<(), Error> {
        let data = ptr::from_ref(observer).cast_mut().cast();
        // SAFETY: The control object is live and copies the table, whose callbacks expect `data`.
        self.check(unsafe {
            sys::clingo_control_register_observer(self.raw, &observer::CALLBACKS, true, data)
        })
    }

    /// Parses source text.
    pub(super) fn add(&mut self, text: &[u8]) -> Result<(), Error> {
        let text = c_string(text)?;
        // SAFETY: The control object is live, and the strings outlive the call.
        self.check(unsafe {
            sys::clingo_control_add(self.raw, c"base".as_ptr(), ptr::null(), 0, text.as_ptr())
        })
    }

    pub(super) fn ground(
        &mut self,
        part: &CStr,
        functions: Option<&Functions<'_>>,
    ) -> Result<(), Error> {
        self.ground_parts(&[(part, None)], functions)
    }

    /// Grounds some parts together, each with its parameter if it has one.
    pub(super) fn ground_parts(
        &mut self,
        parts: &[(&CStr, Option<Symbol>)],
        functions: Option<&Functions<'_>>,
    ) -> Result<(), Error> {
        let parameters = Vec::from_iter(parts.iter().map(|(_, it)| it.map(Symbol::raw)));
        let parts = Vec::from_iter(parts.iter().zip(&parameters).map(|((name, _), parameter)| {
            let all = parameter.as_slice();
            sys::clingo_part_t { name: name.as_ptr(), params: all.as_ptr(), size: all.len() }
        }));
        let call: sys::clingo_ground_callback_t = functions.and(Some(functions::call));
        let data = functions.map_or(ptr::null(), ptr::from_ref).cast_mut().cast();
        // SAFETY: The control object and the parts are live, and `data` is what `call` expects.
        self.check(unsafe {
            sys::clingo_control_ground(self.raw, parts.as_ptr(), parts.len(), call, data)
        })
    }

    /// The value of a constant, or its name if it has none.
    pub(super) fn constant(&self, name: &CStr) -> Result<Symbol, Error> {
        let mut symbol = 0;
        // SAFETY: The control object is live, and the symbol is clingo's if the call succeeds.
        unsafe {
            self.check(sys::clingo_control_get_const(self.raw, name.as_ptr(), &mut symbol))?;
            Ok(Symbol::new(symbol))
        }
    }

    /// The number of `atom` in the ground program, if it has one.
    pub(super) fn find_atom(&self, atom: Symbol) -> Result<Option<u32>, Error> {
        let (mut atoms, mut at, mut is_valid, mut literal) = (ptr::null(), 0, false, 0);
        // SAFETY: The control object is live, and the iterator is only read if it is valid.
        self.check(unsafe {
            sys::clingo_control_symbolic_atoms(self.raw, &mut atoms)
                && sys::clingo_symbolic_atoms_find(atoms, atom.raw(), &mut at)
                && sys::clingo_symbolic_atoms_is_valid(atoms, at, &mut is_valid)
                && (!is_valid || sys::clingo_symbolic_atoms_literal(atoms, at, &mut literal))
        })?;
        Ok(Some(literal.unsigned_abs()).filter(|&number| number != 0))
    }

    /// Has gringo write the end of the ground program. In the mode `gringo`, nothing is solved.
    pub(super) fn end_step(&mut self) -> Result<(), Error> {
        let mut handle = ptr::null_mut();
        // SAFETY: The control object is live, and the handle is closed only if it was made.
        self.check(unsafe {
            sys::clingo_control_solve(
                self.raw,
                0,
                ptr::null(),
                0,
                None,
                ptr::null_mut(),
                &mut handle,
            ) && sys::clingo_solve_handle_close(handle)
        })
    }

    /// Visits each atom that grounding came upon, with its number in the ground program.
    pub(super) fn for_each_atom(&self, mut visit: impl FnMut(Symbol, u32)) -> Result<(), Error> {
        let (mut atoms, mut at, mut is_valid) = (ptr::null(), 0, false);
        let (mut symbol, mut literal) = (0, 0);
        // SAFETY: The control object is live and does not change while `atoms` is in use. The
        // iterator is only read or advanced where clingo calls it valid.
        unsafe {
            self.check(sys::clingo_control_symbolic_atoms(self.raw, &mut atoms))?;
            self.check(sys::clingo_symbolic_atoms_begin(atoms, ptr::null(), &mut at))?;
            loop {
                self.check(sys::clingo_symbolic_atoms_is_valid(atoms, at, &mut is_valid))?;
                if !is_valid {
                    return Ok(());
                }
                self.check(sys::clingo_symbolic_atoms_symbol(atoms, at, &mut symbol))?;
                self.check(sys::clingo_symbolic_atoms_literal(atoms, at, &mut literal))?;
                visit(Symbol::new(symbol), literal.unsigned_abs());
                self.check(sys::clingo_symbolic_atoms_next(atoms, at, &mut at))?;
            }
        }
    }

    fn check(&self, is_ok: bool) -> Result<(), Error> {
        check(is_ok, self.messages)
    }
}

impl Drop for Control<'_> {
    fn drop(&mut self) {
        // SAFETY: The control object is live, and nothing else points to it.
        unsafe { sys::clingo_control_free(self.raw) }
    }
}

/// Turns the result of a call into an error. The logged errors say more than clingo's summary.
fn check(is_ok: bool, messages: &Messages<'_>) -> Result<(), Error> {
    if is_ok {
        return messages.error().map_or(Ok(()), Err);
    }
    // SAFETY: The message is null or a C string that lasts until this thread's next call.
    let summary = unsafe {
        let message = sys::clingo_error_message();
        if message.is_null() { c"out of memory" } else { CStr::from_ptr(message) }.to_string_lossy()
    };
    let summary = summary.trim_start_matches("In context '<libclingo>': ").trim_end();
    Err(messages.error().unwrap_or_else(|| Error::grounding(summary)))
}

pub(super) fn c_strings(arguments: &[&str]) -> Result<Vec<CString>, Error> {
    arguments.iter().map(|argument| c_string(argument.as_bytes())).collect()
}

fn c_string(text: &[u8]) -> Result<CString, Error> {
    CString::new(text).map_err(|_| Error::grounding("an option holds a NUL byte"))
}

/// # Safety
/// `message` is a C string, and `data` points to live [`Messages`].
pub(super) unsafe extern "C" fn log(
    code: sys::clingo_warning_t,
    message: *const c_char,
    data: *mut c_void,
) {
    // SAFETY: The caller promises both.
    let (message, messages) = unsafe { (CStr::from_ptr(message), &*data.cast::<Messages<'_>>()) };
    let is_error = code == sys::clingo_warning_runtime_error;
    messages.report(&message.to_string_lossy(), is_error);
}
