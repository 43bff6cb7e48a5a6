//! The callbacks through which gringo hands over the ground program.
//!
//! They share one contract, which clingo keeps: `data` points to a live `Mutex<O>`, a symbol is
//! clingo's, and a pointer with a size is an array of that size, or anything if it is 0.

use std::ffi::{CStr, c_int, c_uint, c_void};
use std::slice;
use std::sync::{Arc, Mutex};

use maxasp_gringo_sys::{self as sys, clingo_symbol_t, clingo_weighted_literal_t};
use pyo3::PyResult;

use super::control::{Control, Symbol, check};
use crate::waiting::lock;

/// A statement of the ground program, with its atoms numbered as in aspif.
pub(crate) enum Statement<'a> {
    Rule {
        is_choice: bool,
        head: &'a [u32],
        body: &'a [i32],
    },
    SumRule {
        is_choice: bool,
        head: &'a [u32],
        bound: i32,
        terms: &'a [clingo_weighted_literal_t],
    },
    Minimize {
        priority: i32,
        terms: &'a [clingo_weighted_literal_t],
    },
    Project(&'a [u32]),
    /// The atom is 0 for a fact.
    ShowAtom(Symbol, u32),
    ShowTerm(Symbol, &'a [i32]),
    External {
        atom: u32,
        code: c_int,
    },
    Assume(&'a [i32]),
    Heuristic {
        atom: u32,
        code: c_int,
        value: i32,
        priority: u32,
        condition: &'a [i32],
    },
    Edge {
        from: c_int,
        to: c_int,
        condition: &'a [i32],
    },
    TheoryAtom,
}

pub(crate) trait Observer: Send {
    /// The control object that it observes.
    fn control(&self) -> &Control;

    /// Takes a statement, or says why grounding must fail.
    fn observe(&mut self, statement: Statement<'_>) -> Result<(), &'static CStr>;
}

/// Sends the ground program to `observer` in place of clasp. It must outlive the control object.
pub(crate) fn observe<O: Observer>(observer: &Arc<Mutex<O>>) -> PyResult<()> {
    let callbacks = sys::clingo_ground_program_observer_t {
        init_program: None,
        begin_step: None,
        end_step: None,
        rule: Some(rule::<O>),
        weight_rule: Some(weight_rule::<O>),
        minimize: Some(minimize::<O>),
        project: Some(project::<O>),
        output_atom: Some(output_atom::<O>),
        output_term: Some(output_term::<O>),
        external: Some(external::<O>),
        assume: Some(assume::<O>),
        heuristic: Some(heuristic::<O>),
        acyc_edge: Some(edge::<O>),
        theory_term_number: None,
        theory_term_string: None,
        theory_term_compound: None,
        theory_element: None,
        theory_atom: Some(theory_atom::<O>),
        theory_atom_with_guard: Some(guarded_theory_atom::<O>),
    };
    let (control, data) = (*lock(observer).control(), Arc::as_ptr(observer).cast_mut().cast());
    // SAFETY: The control object is live and copies the table, whose callbacks expect `data`.
    check(unsafe {
        (control.functions.control_register_observer)(control.raw(), &callbacks, true, data)
    })
}

unsafe fn pass<O: Observer>(data: *mut c_void, statement: Statement<'_>) -> bool {
    // SAFETY: By the contract.
    let mut observer = lock(unsafe { &*data.cast::<Mutex<O>>() });
    let Err(cause) = observer.observe(statement) else { return true };
    // SAFETY: The message is a C string, which the call copies.
    unsafe { (observer.control().functions.set_error)(sys::clingo_error_runtime, cause.as_ptr()) };
    false
}

unsafe fn array<'a, T>(start: *const T, size: usize) -> &'a [T] {
    // SAFETY: By the contract.
    if size == 0 { &[] } else { unsafe { slice::from_raw_parts(start, size) } }
}

/// Defines callbacks by their parameters before `data`, and the statement that they make.
macro_rules! callbacks {
    ($($name:ident($($parameter:ident: $type:ty),*) => $statement:expr;)*) => {$(
        unsafe extern "C" fn $name<O: Observer>($($parameter: $type,)* data: *mut c_void) -> bool {
            // SAFETY: By the contract.
            unsafe { pass::<O>(data, $statement) }
        }
    )*};
}

type Terms = *const clingo_weighted_literal_t;

callbacks! {
    rule(is_choice: bool, head: *const u32, head_size: usize, body: *const i32, size: usize) =>
        Statement::Rule { is_choice, head: array(head, head_size), body: array(body, size) };
    weight_rule(
        is_choice: bool, head: *const u32, head_size: usize, bound: i32, terms: Terms, size: usize
    ) => Statement::SumRule {
        is_choice, head: array(head, head_size), bound, terms: array(terms, size)
    };
    minimize(priority: i32, terms: Terms, size: usize) =>
        Statement::Minimize { priority, terms: array(terms, size) };
    project(atoms: *const u32, size: usize) => Statement::Project(array(atoms, size));
    output_atom(symbol: clingo_symbol_t, atom: u32) => Statement::ShowAtom(Symbol(symbol), atom);
    output_term(symbol: clingo_symbol_t, condition: *const i32, size: usize) =>
        Statement::ShowTerm(Symbol(symbol), array(condition, size));
    external(atom: u32, code: c_int) => Statement::External { atom, code };
    assume(literals: *const i32, size: usize) => Statement::Assume(array(literals, size));
    heuristic(
        atom: u32, code: c_int, value: c_int, priority: c_uint, condition: *const i32, size: usize
    ) => Statement::Heuristic { atom, code, value, priority, condition: array(condition, size) };
    edge(from: c_int, to: c_int, condition: *const i32, size: usize) =>
        Statement::Edge { from, to, condition: array(condition, size) };
    theory_atom(_atom: u32, _term: u32, _elements: *const u32, _size: usize) =>
        Statement::TheoryAtom;
    guarded_theory_atom(
        _atom: u32, _term: u32, _elements: *const u32, _size: usize, _operator: u32, _right: u32
    ) => Statement::TheoryAtom;
}
