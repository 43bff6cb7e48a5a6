//! The functions.

use std::ffi::{c_char, c_int, c_uint, c_void};

use crate::types::*;

unsafe extern "C" {
    /// Tells the version of the library.
    pub fn clingo_version(major: *mut c_int, minor: *mut c_int, revision: *mut c_int);

    /// The kind of this thread's last failure.
    pub fn clingo_error_code() -> clingo_error_t;
    /// The cause of this thread's last failure, or null.
    pub fn clingo_error_message() -> *const c_char;
    /// Sets the cause with which a callback is about to fail.
    pub fn clingo_set_error(code: clingo_error_t, message: *const c_char);

    /// Runs clingo's command line, and returns its exit code.
    pub fn clingo_main(
        application: *mut clingo_application_t,
        arguments: *const *const c_char,
        size: usize,
        data: *mut c_void,
    ) -> c_int;

    /// Makes a control object from options of the command line.
    pub fn clingo_control_new(
        arguments: *const *const c_char,
        size: usize,
        logger: clingo_logger_t,
        logger_data: *mut c_void,
        message_limit: c_uint,
        control: *mut *mut clingo_control_t,
    ) -> bool;
    /// Frees what [`clingo_control_new`] made.
    pub fn clingo_control_free(control: *mut clingo_control_t);
    /// Sends the ground program to `observer`, and with `replace` not to the solver.
    pub fn clingo_control_register_observer(
        control: *mut clingo_control_t,
        observer: *const clingo_ground_program_observer_t,
        replace: bool,
        data: *mut c_void,
    ) -> bool;
    /// Parses `program`, which starts in the part `name`.
    pub fn clingo_control_add(
        control: *mut clingo_control_t,
        name: *const c_char,
        parameters: *const *const c_char,
        size: usize,
        program: *const c_char,
    ) -> bool;
    /// Grounds `parts`.
    pub fn clingo_control_ground(
        control: *mut clingo_control_t,
        parts: *const clingo_part_t,
        size: usize,
        callback: clingo_ground_callback_t,
        callback_data: *mut c_void,
    ) -> bool;
    /// Gives the value of a constant, or the name itself as a term if there is no such constant.
    pub fn clingo_control_get_const(
        control: *const clingo_control_t,
        name: *const c_char,
        symbol: *mut clingo_symbol_t,
    ) -> bool;
    /// Ends the step and starts the solver, if there is one.
    pub fn clingo_control_solve(
        control: *mut clingo_control_t,
        mode: c_uint,
        assumptions: *const clingo_literal_t,
        size: usize,
        notify: Unused,
        data: *mut c_void,
        handle: *mut *mut clingo_solve_handle_t,
    ) -> bool;
    /// Stops the solver and frees `handle`.
    pub fn clingo_solve_handle_close(handle: *mut clingo_solve_handle_t) -> bool;

    /// Gives the atoms that grounding has come upon.
    pub fn clingo_control_symbolic_atoms(
        control: *const clingo_control_t,
        atoms: *mut *const clingo_symbolic_atoms_t,
    ) -> bool;
    /// Gives the position of the first atom of a predicate, or with null of any.
    pub fn clingo_symbolic_atoms_begin(
        atoms: *const clingo_symbolic_atoms_t,
        signature: *const clingo_signature_t,
        iterator: *mut clingo_symbolic_atom_iterator_t,
    ) -> bool;
    /// Gives the position of the atom `symbol`, which is not valid if there is no such atom.
    pub fn clingo_symbolic_atoms_find(
        atoms: *const clingo_symbolic_atoms_t,
        symbol: clingo_symbol_t,
        iterator: *mut clingo_symbolic_atom_iterator_t,
    ) -> bool;
    /// Gives the position after `iterator`.
    pub fn clingo_symbolic_atoms_next(
        atoms: *const clingo_symbolic_atoms_t,
        iterator: clingo_symbolic_atom_iterator_t,
        next: *mut clingo_symbolic_atom_iterator_t,
    ) -> bool;
    /// Tells whether there is an atom at `iterator`.
    pub fn clingo_symbolic_atoms_is_valid(
        atoms: *const clingo_symbolic_atoms_t,
        iterator: clingo_symbolic_atom_iterator_t,
        is_valid: *mut bool,
    ) -> bool;
    /// Gives the atom at `iterator` as a term.
    pub fn clingo_symbolic_atoms_symbol(
        atoms: *const clingo_symbolic_atoms_t,
        iterator: clingo_symbolic_atom_iterator_t,
        symbol: *mut clingo_symbol_t,
    ) -> bool;
    /// Gives the literal that the atom at `iterator` has in the ground program.
    pub fn clingo_symbolic_atoms_literal(
        atoms: *const clingo_symbolic_atoms_t,
        iterator: clingo_symbolic_atom_iterator_t,
        literal: *mut clingo_literal_t,
    ) -> bool;

    /// Parses and evaluates a ground term.
    pub fn clingo_parse_term(
        text: *const c_char,
        logger: clingo_logger_t,
        logger_data: *mut c_void,
        message_limit: c_uint,
        symbol: *mut clingo_symbol_t,
    ) -> bool;
    /// Makes the term for `number`.
    pub fn clingo_symbol_create_number(number: c_int, symbol: *mut clingo_symbol_t);
    /// The kind of `symbol`.
    pub fn clingo_symbol_type(symbol: clingo_symbol_t) -> clingo_symbol_type_t;
    /// Gives the value of a number.
    pub fn clingo_symbol_number(symbol: clingo_symbol_t, number: *mut c_int) -> bool;
    /// Gives the arguments of a function or a tuple.
    pub fn clingo_symbol_arguments(
        symbol: clingo_symbol_t,
        arguments: *mut *const clingo_symbol_t,
        size: *mut usize,
    ) -> bool;
    /// Whether `a < b` holds in gringo.
    pub fn clingo_symbol_is_less_than(a: clingo_symbol_t, b: clingo_symbol_t) -> bool;
    /// Gives the bytes that [`clingo_symbol_to_string`] needs, with the final NUL.
    pub fn clingo_symbol_to_string_size(symbol: clingo_symbol_t, size: *mut usize) -> bool;
    /// Prints `symbol` into a buffer of `size` bytes.
    pub fn clingo_symbol_to_string(symbol: clingo_symbol_t, text: *mut c_char, size: usize)
    -> bool;
}
