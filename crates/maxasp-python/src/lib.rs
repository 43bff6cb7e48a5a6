//! The extension module `maxasp._native`. The package around it is in `python/maxasp`, where
//! `_native.pyi` describes this interface.
//!
//! | Module | Job |
//! | --- | --- |
//! | `search`, `files` | `solve`, `diverse`, `query` and `why`; `translate` and `decode` |
//! | `shots`, `model` | what `Control` needs to solve |
//! | `ground`, `clingo` | the ground program, as the gringo of the `clingo` package hands it over |
//! | `command` | the commands |
//!
//! The process has two copies of gringo: that of the `clingo` package, which `Control` uses, and
//! ours, which all else does. Ours exports no symbol, and no value passes from one to the other.

mod clingo;
mod command;
mod errors;
mod exit_handlers;
mod files;
mod ground;
mod input;
mod model;
mod options;
mod search;
mod shots;
mod waiting;

/// It serves this module alone, and is the system's until a command sets its handler.
#[global_allocator]
static ALLOCATOR: maxasp_memory::Allocator = maxasp_memory::Allocator;

#[pyo3::pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use crate::command::{Transcript, run_lp2wcnf, run_maxasp};
    #[pymodule_export]
    use crate::files::{decode, translate};
    #[pymodule_export]
    use crate::input::Input;
    #[pymodule_export]
    use crate::model::Model;
    #[pymodule_export]
    use crate::options::Options;
    #[pymodule_export]
    use crate::search::{Search, why};
    #[pymodule_export]
    use crate::shots::Shots;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
