//! The types and constants. Their fields are those of `clingo.h`, which documents each.

#![allow(missing_docs)]

use std::ffi::{c_char, c_int, c_void};
use std::marker::{PhantomData, PhantomPinned};

/// An atom of the ground program, counted from 1.
pub type clingo_atom_t = u32;
/// An atom, or with a minus sign its default negation.
pub type clingo_literal_t = i32;
/// A weight, a bound or a priority.
pub type clingo_weight_t = i32;
/// A ground term.
pub type clingo_symbol_t = u64;
/// The name, arity and sign of a predicate.
pub type clingo_signature_t = u64;
/// A position among the [`clingo_symbolic_atoms_t`].
pub type clingo_symbolic_atom_iterator_t = u64;

/// The kind of a failure.
pub type clingo_error_t = c_int;
pub const clingo_error_runtime: clingo_error_t = 1;
pub const clingo_error_bad_alloc: clingo_error_t = 3;

/// The kind of a message.
pub type clingo_warning_t = c_int;
pub const clingo_warning_runtime_error: clingo_warning_t = 1;

/// The kind of a ground term.
pub type clingo_symbol_type_t = c_int;
pub const clingo_symbol_type_number: clingo_symbol_type_t = 1;
pub const clingo_symbol_type_function: clingo_symbol_type_t = 5;

/// Makes a type one that only C creates, moves and shares.
type Opaque = PhantomData<(*mut u8, PhantomPinned)>;

/// A grounder with its solver.
#[repr(C)]
pub struct clingo_control_t([u8; 0], Opaque);

/// The atoms that grounding has come upon.
#[repr(C)]
pub struct clingo_symbolic_atoms_t([u8; 0], Opaque);

/// A call of the solver.
#[repr(C)]
pub struct clingo_solve_handle_t([u8; 0], Opaque);

/// A term of a sum.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct clingo_weighted_literal_t {
    pub literal: clingo_literal_t,
    pub weight: clingo_weight_t,
}

/// A stretch of source.
#[repr(C)]
pub struct clingo_location_t {
    pub begin_file: *const c_char,
    pub end_file: *const c_char,
    pub begin_line: usize,
    pub end_line: usize,
    pub begin_column: usize,
    pub end_column: usize,
}

/// A `#program` part, with the values of its parameters.
#[repr(C)]
pub struct clingo_part_t {
    pub name: *const c_char,
    pub params: *const clingo_symbol_t,
    pub size: usize,
}

/// The pointer that a callback was registered with.
type Data = *mut c_void;

/// Takes a warning or an error.
pub type clingo_logger_t = Option<unsafe extern "C" fn(clingo_warning_t, *const c_char, Data)>;

/// Takes the values of an `@`-function.
pub type clingo_symbol_callback_t =
    Option<unsafe extern "C" fn(*const clingo_symbol_t, usize, Data) -> bool>;

/// Evaluates an `@`-function.
pub type clingo_ground_callback_t = Option<
    unsafe extern "C" fn(
        location: *const clingo_location_t,
        name: *const c_char,
        arguments: *const clingo_symbol_t,
        size: usize,
        data: Data,
        give: clingo_symbol_callback_t,
        give_data: Data,
    ) -> bool,
>;

/// A callback that maxasp never sets, so its signature is left out.
pub type Unused = Option<unsafe extern "C" fn()>;

/// The callbacks that take the ground program, one for each statement of aspif.
#[repr(C)]
pub struct clingo_ground_program_observer_t {
    pub init_program: Unused,
    pub begin_step: Unused,
    pub end_step: Unused,
    pub rule: Option<
        unsafe extern "C" fn(
            is_choice: bool,
            head: *const clingo_atom_t,
            head_size: usize,
            body: *const clingo_literal_t,
            body_size: usize,
            data: Data,
        ) -> bool,
    >,
    pub weight_rule: Option<
        unsafe extern "C" fn(
            is_choice: bool,
            head: *const clingo_atom_t,
            head_size: usize,
            lower_bound: clingo_weight_t,
            body: *const clingo_weighted_literal_t,
            body_size: usize,
            data: Data,
        ) -> bool,
    >,
    pub minimize: Option<
        unsafe extern "C" fn(
            clingo_weight_t,
            *const clingo_weighted_literal_t,
            usize,
            Data,
        ) -> bool,
    >,
    pub project: Option<unsafe extern "C" fn(*const clingo_atom_t, usize, Data) -> bool>,
    pub output_atom: Option<unsafe extern "C" fn(clingo_symbol_t, clingo_atom_t, Data) -> bool>,
    pub output_term:
        Option<unsafe extern "C" fn(clingo_symbol_t, *const clingo_literal_t, usize, Data) -> bool>,
    pub external: Option<unsafe extern "C" fn(clingo_atom_t, c_int, Data) -> bool>,
    pub assume: Option<unsafe extern "C" fn(*const clingo_literal_t, usize, Data) -> bool>,
    pub heuristic: Option<
        unsafe extern "C" fn(
            atom: clingo_atom_t,
            kind: c_int,
            bias: c_int,
            priority: std::ffi::c_uint,
            condition: *const clingo_literal_t,
            size: usize,
            data: Data,
        ) -> bool,
    >,
    pub acyc_edge:
        Option<unsafe extern "C" fn(c_int, c_int, *const clingo_literal_t, usize, Data) -> bool>,
    pub theory_term_number: Unused,
    pub theory_term_string: Unused,
    pub theory_term_compound: Unused,
    pub theory_element: Unused,
    pub theory_atom: Option<unsafe extern "C" fn(u32, u32, *const u32, usize, Data) -> bool>,
    pub theory_atom_with_guard:
        Option<unsafe extern "C" fn(u32, u32, *const u32, usize, u32, u32, Data) -> bool>,
}

/// The callbacks that adapt clingo's command line.
#[repr(C)]
pub struct clingo_application_t {
    pub program_name: Unused,
    pub version: Unused,
    pub message_limit: Unused,
    pub main: Option<
        unsafe extern "C" fn(*mut clingo_control_t, *const *const c_char, usize, Data) -> bool,
    >,
    pub logger: clingo_logger_t,
    pub printer: Unused,
    pub register_options: Unused,
    pub validate_options: Unused,
}
