//! A safe handle on a control object of the `clingo` package.

use std::ffi::CString;
use std::ptr;

use maxasp_gringo_sys::{clingo_control_t, clingo_signature_t, clingo_symbol_t};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

use super::functions::Functions;

/// A ground term of that gringo, which keeps it until the process ends.
#[derive(Clone, Copy, PartialEq, Eq, Hash, IntoPyObject)]
pub(crate) struct Symbol(pub(super) clingo_symbol_t);

/// The name, the arity and the sign of a predicate.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Signature(clingo_signature_t);

/// It does not own the object. The Python `Control` does, and all in the package that can reach
/// this handle keep that alive.
#[derive(Clone, Copy)]
pub(crate) struct Control {
    address: usize,
    pub(super) functions: Functions,
}

impl Control {
    /// The object at `address`. `lookup` is `maxasp._clingo.address_of`.
    pub(crate) fn new(address: usize, lookup: &Bound<'_, PyAny>) -> PyResult<Self> {
        // SAFETY: `lookup` asks cffi, and its module has checked the version of the library.
        let functions = unsafe { Functions::new(|name| lookup.call1((name,))?.extract()) }?;
        Ok(Self { address, functions })
    }

    pub(super) fn raw(&self) -> *mut clingo_control_t {
        ptr::with_exposed_provenance_mut(self.address)
    }

    pub(crate) fn signature(
        &self,
        name: &[u8],
        arity: u32,
        is_positive: bool,
    ) -> PyResult<Signature> {
        let (name, mut signature) = (CString::new(name)?, 0);
        // SAFETY: The string outlives the call, which copies it.
        check(unsafe {
            (self.functions.signature_create)(name.as_ptr(), arity, is_positive, &mut signature)
        })?;
        Ok(Signature(signature))
    }

    /// The term as gringo prints it.
    pub(crate) fn text(&self, Symbol(symbol): Symbol) -> PyResult<String> {
        let (mut size, mut text) = (0, Vec::<u8>::new());
        // SAFETY: The symbol is this gringo's, and the buffer has the size that it asks for.
        check(unsafe {
            (self.functions.symbol_to_string_size)(symbol, &mut size) && {
                text.resize(size, 0);
                (self.functions.symbol_to_string)(symbol, text.as_mut_ptr().cast(), size)
            }
        })?;
        text.pop();
        Ok(String::from_utf8(text)
            .unwrap_or_else(|it| String::from_utf8_lossy(it.as_bytes()).into()))
    }

    /// The atoms of the `wanted` predicates that are in the ground program, with their numbers.
    pub(crate) fn atoms(&self, wanted: impl Fn(Signature) -> bool) -> PyResult<Vec<(Symbol, i32)>> {
        let (call, mut found) = (&self.functions, Vec::new());
        let (mut atoms, mut count) = (ptr::null(), 0);
        let (mut at, mut is_valid, mut symbol, mut number) = (0, false, 0, 0);
        // SAFETY: The control object is live, and does not ground while its caller is here. The
        // buffer has the size that clingo asks for, and a position is only used if it is valid.
        unsafe {
            check((call.control_symbolic_atoms)(self.raw(), &mut atoms))?;
            check((call.symbolic_atoms_signatures_size)(atoms, &mut count))?;
            let mut signatures = vec![0; count];
            check((call.symbolic_atoms_signatures)(atoms, signatures.as_mut_ptr(), count))?;
            for signature in signatures.iter().filter(|&&it| wanted(Signature(it))) {
                check((call.symbolic_atoms_begin)(atoms, signature, &mut at))?;
                check((call.symbolic_atoms_is_valid)(atoms, at, &mut is_valid))?;
                while is_valid {
                    check(
                        (call.symbolic_atoms_symbol)(atoms, at, &mut symbol)
                            && (call.symbolic_atoms_literal)(atoms, at, &mut number)
                            && (call.symbolic_atoms_next)(atoms, at, &mut at)
                            && (call.symbolic_atoms_is_valid)(atoms, at, &mut is_valid),
                    )?;
                    found.extend((number != 0).then_some((Symbol(symbol), number)));
                }
            }
        }
        Ok(found)
    }
}

/// With valid arguments, these functions fail only for lack of memory.
pub(super) fn check(is_ok: bool) -> PyResult<()> {
    if is_ok { Ok(()) } else { Err(PyMemoryError::new_err("clingo is out of memory")) }
}
