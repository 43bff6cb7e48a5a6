//! The commands inside the Python package. This is no part of the stable interface.

use std::ffi::OsString;

pub use crate::args::configuration::Configuration;
use crate::args::interpreter::INTERPRETER;
pub use crate::args::interpreter::Interpreter;
use crate::commands;
pub use crate::commands::solve::multi_shot::{Host, Task};
pub use crate::commands::solve::transcript::Transcript;
use crate::process::{exit, memory};

/// Runs `maxasp` on a command line, and returns its exit code.
pub fn maxasp(words: &[OsString], interpreter: Interpreter, host: &dyn Host) -> u8 {
    INTERPRETER.get_or_init(|| interpreter);
    exit::code_of(|| memory::guard(|| commands::run_maxasp(words, Some(host))))
}

/// The same for `lp2wcnf`.
pub fn lp2wcnf(words: &[OsString], interpreter: Interpreter) -> u8 {
    INTERPRETER.get_or_init(|| interpreter);
    exit::code_of(|| memory::guard(|| commands::run_lp2wcnf(words)))
}
