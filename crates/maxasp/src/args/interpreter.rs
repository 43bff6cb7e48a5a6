//! The Python that the commands run in, if they come from the Python package.

use std::sync::OnceLock;

/// What the commands need to know of it.
#[derive(Clone, Debug)]
pub struct Interpreter {
    /// Its version, such as `3.11.7`.
    pub version: String,
    /// The command that grounds a program with its scripts, in the manner of `--grounder`.
    pub grounder: String,
}

/// Set at most once, before any command runs.
pub(crate) static INTERPRETER: OnceLock<Interpreter> = OnceLock::new();
