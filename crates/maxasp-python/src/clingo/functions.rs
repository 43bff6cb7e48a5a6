//! The table of C functions. `clingo.h` documents each under its name with the prefix `clingo_`.

use std::ffi::{c_char, c_int, c_void};
use std::mem::transmute;

use maxasp_gringo_sys::{
    clingo_control_t, clingo_ground_program_observer_t, clingo_literal_t, clingo_signature_t,
    clingo_symbol_t, clingo_symbolic_atom_iterator_t, clingo_symbolic_atoms_t,
};
use pyo3::PyResult;

type Atoms = *const clingo_symbolic_atoms_t;
type Position = clingo_symbolic_atom_iterator_t;

macro_rules! functions {
    ($($name:ident($($parameter:ty),*) $(-> $result:ty)?;)*) => {
        #[derive(Clone, Copy)]
        pub(super) struct Functions {
            $(pub(super) $name: unsafe extern "C" fn($($parameter),*) $(-> $result)?,)*
        }

        impl Functions {
            /// # Safety
            /// `address` gives the address of the function of that name in a libclingo 5.8 that
            /// stays loaded.
            pub(super) unsafe fn new(address: impl Fn(&str) -> PyResult<usize>) -> PyResult<Self> {
                Ok(Self {
                    $($name: {
                        type Function = unsafe extern "C" fn($($parameter),*) $(-> $result)?;
                        let address = address(concat!("clingo_", stringify!($name)))?;
                        // SAFETY: The caller promises a function, and this is its type in 5.8.
                        unsafe { transmute::<usize, Function>(address) }
                    },)*
                })
            }
        }
    };
}

functions! {
    set_error(c_int, *const c_char);
    control_register_observer(*mut clingo_control_t, *const clingo_ground_program_observer_t, bool, *mut c_void) -> bool;
    control_symbolic_atoms(*const clingo_control_t, *mut Atoms) -> bool;
    signature_create(*const c_char, u32, bool, *mut clingo_signature_t) -> bool;
    symbol_to_string_size(clingo_symbol_t, *mut usize) -> bool;
    symbol_to_string(clingo_symbol_t, *mut c_char, usize) -> bool;
    symbolic_atoms_signatures_size(Atoms, *mut usize) -> bool;
    symbolic_atoms_signatures(Atoms, *mut clingo_signature_t, usize) -> bool;
    symbolic_atoms_begin(Atoms, *const clingo_signature_t, *mut Position) -> bool;
    symbolic_atoms_next(Atoms, Position, *mut Position) -> bool;
    symbolic_atoms_is_valid(Atoms, Position, *mut bool) -> bool;
    symbolic_atoms_symbol(Atoms, Position, *mut clingo_symbol_t) -> bool;
    symbolic_atoms_literal(Atoms, Position, *mut clingo_literal_t) -> bool;
}
