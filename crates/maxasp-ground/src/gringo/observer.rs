//! The callbacks through which gringo hands over the ground program.
//!
//! They share one contract, which clingo keeps: `data` points to a live `RefCell<Observer>`, a
//! symbol is clingo's, and a pointer with a size is an array of that size, or anything if it is 0.

use std::cell::RefCell;
use std::ffi::{c_int, c_uint, c_void};
use std::sync::mpsc::Sender;

use maxasp_gringo_sys::{self as sys, clingo_symbol_t, clingo_weighted_literal_t};
use maxasp_parse::{Builder, External};
use maxasp_program::{HeuristicKind, Priority};

use super::array::array;
use super::symbol::Symbol;
use crate::event::Event;
use crate::ground_program::GroundProgram;

/// A ground program counts as large from this many rules on, which take gringo about a second.
const MANY_RULES: usize = 500_000;

/// Theory atoms never get this far.
pub(super) const CALLBACKS: sys::clingo_ground_program_observer_t =
    sys::clingo_ground_program_observer_t {
        init_program: None,
        begin_step: None,
        end_step: None,
        rule: Some(rule),
        weight_rule: Some(weight_rule),
        minimize: Some(minimize),
        project: Some(project),
        output_atom: Some(output_atom),
        output_term: Some(output_term),
        external: Some(external),
        assume: None,
        heuristic: Some(heuristic),
        acyc_edge: Some(edge),
        theory_term_number: None,
        theory_term_string: None,
        theory_term_compound: None,
        theory_element: None,
        theory_atom: None,
        theory_atom_with_guard: None,
    };

pub(super) struct Observer<'a> {
    builder: Builder,
    buffer: Vec<u8>,
    rules: usize,
    events: &'a Sender<Event>,
}

impl<'a> Observer<'a> {
    pub(super) fn new(events: &'a Sender<Event>) -> Self {
        Self { builder: Builder::new(), buffer: Vec::new(), rules: 0, events }
    }

    pub(super) fn name(&mut self, symbol: Symbol, atom: u32) {
        if let Some(name) = symbol.text(&mut self.buffer) {
            self.builder.name(&name, atom);
        }
    }

    pub(super) fn builder(&mut self) -> &mut Builder {
        &mut self.builder
    }

    pub(super) fn finish(self) -> GroundProgram {
        self.builder.into()
    }

    fn count_rule(&mut self) {
        self.rules += 1;
        if self.rules == MANY_RULES {
            Event::ManyRules.send(self.events);
        }
    }
}

/// Runs `action` on the observer. If it returns `None`, grounding stops with an error.
unsafe fn with(data: *mut c_void, action: impl FnOnce(&mut Observer<'_>) -> Option<()>) -> bool {
    // SAFETY: By the contract.
    let observer = unsafe { &*data.cast::<RefCell<Observer<'_>>>() };
    let is_ok = action(&mut observer.borrow_mut()).is_some();
    if !is_ok {
        let code = sys::clingo_error_runtime;
        // SAFETY: The message is a C string.
        unsafe { sys::clingo_set_error(code, c"gringo gave an unreadable statement".as_ptr()) };
    }
    is_ok
}

unsafe extern "C" fn rule(
    is_choice: bool,
    head: *const u32,
    head_size: usize,
    body: *const i32,
    body_size: usize,
    data: *mut c_void,
) -> bool {
    // SAFETY: By the contract.
    unsafe {
        with(data, |observer| {
            observer.builder.rule(is_choice, array(head, head_size), array(body, body_size));
            observer.count_rule();
            Some(())
        })
    }
}

unsafe extern "C" fn weight_rule(
    is_choice: bool,
    head: *const u32,
    head_size: usize,
    bound: i32,
    body: *const clingo_weighted_literal_t,
    body_size: usize,
    data: *mut c_void,
) -> bool {
    // SAFETY: By the contract.
    unsafe {
        with(data, |observer| {
            let terms = array(body, body_size).iter();
            // The only negative weight is -2^31, which is what gringo makes of 2^31.
            let terms = Vec::from_iter(terms.map(|it| (it.literal, it.weight.unsigned_abs())));
            observer.builder.sum_rule(is_choice, array(head, head_size), bound.into(), &terms);
            observer.count_rule();
            Some(())
        })
    }
}

unsafe extern "C" fn minimize(
    priority: i32,
    terms: *const clingo_weighted_literal_t,
    size: usize,
    data: *mut c_void,
) -> bool {
    // SAFETY: By the contract.
    unsafe {
        with(data, |observer| {
            let terms: Vec<_> = array(terms, size).iter().map(|t| (t.literal, t.weight)).collect();
            observer.builder.minimize(Priority(priority), &terms);
            Some(())
        })
    }
}

unsafe extern "C" fn project(atoms: *const u32, size: usize, data: *mut c_void) -> bool {
    // SAFETY: By the contract.
    unsafe {
        with(data, |observer| {
            observer.builder.project(array(atoms, size));
            Some(())
        })
    }
}

unsafe extern "C" fn output_atom(symbol: clingo_symbol_t, atom: u32, data: *mut c_void) -> bool {
    // SAFETY: By the contract.
    unsafe {
        with(data, |Observer { builder, buffer, .. }| {
            Symbol::new(symbol).text(buffer).map(|name| builder.show_atom(&name, atom))
        })
    }
}

unsafe extern "C" fn output_term(
    symbol: clingo_symbol_t,
    condition: *const i32,
    size: usize,
    data: *mut c_void,
) -> bool {
    // SAFETY: By the contract.
    unsafe {
        with(data, |Observer { builder, buffer, .. }| {
            let name = Symbol::new(symbol).text(buffer);
            name.map(|name| builder.show_term(&name, array(condition, size)))
        })
    }
}

unsafe extern "C" fn external(atom: u32, code: c_int, data: *mut c_void) -> bool {
    // SAFETY: By the contract.
    unsafe {
        with(data, |observer| {
            External::from_code(code).map(|value| observer.builder.external(atom, value))
        })
    }
}

unsafe extern "C" fn heuristic(
    atom: u32,
    code: c_int,
    value: c_int,
    priority: c_uint,
    condition: *const i32,
    size: usize,
    data: *mut c_void,
) -> bool {
    // SAFETY: By the contract.
    unsafe {
        with(data, |observer| {
            let kind = HeuristicKind::from_code(code.into())?;
            observer.builder.heuristic(atom, array(condition, size), value, priority, kind);
            Some(())
        })
    }
}

unsafe extern "C" fn edge(
    from: c_int,
    to: c_int,
    condition: *const i32,
    size: usize,
    data: *mut c_void,
) -> bool {
    // SAFETY: By the contract.
    unsafe {
        with(data, |observer| {
            observer.builder.edge(from.cast_unsigned(), to.cast_unsigned(), array(condition, size));
            Some(())
        })
    }
}
