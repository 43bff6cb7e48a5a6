//! The command line of maxasp. To solve from Rust, use `maxasp-solve`.
//!
//! | Module | Job |
//! | --- | --- |
//! | `commands` | one file for each command, with its `Arguments` and a function `run` |
//! | `args` | the groups of flags that commands share, and clingo's spellings of them |
//! | `files` | reading a file argument, and writing a file whole or not at all |
//! | `process` | signals, cleaning up, and the exit code |
//! | `print` | text, JSON, messages, the live line and plots |
//!
//! Each imports only from those below it. The binaries are one call:
//!
//! ```
//! maxasp::maxasp(["maxasp", "--version"])
//! ```

mod args;
mod commands;
mod files;
mod print;
mod process;

use std::ffi::OsString;

use crate::process::exit;

/// Runs `maxasp` on a command line, whose first word is the name of the program, and ends the
/// process.
pub fn maxasp(words: impl IntoIterator<Item = impl Into<OsString>>) -> ! {
    exit::after(|| commands::run_maxasp(words.into_iter().map(Into::into).collect()))
}

/// The same for `lp2wcnf`.
pub fn lp2wcnf(words: impl IntoIterator<Item = impl Into<OsString>>) -> ! {
    exit::after(|| commands::run_lp2wcnf(words.into_iter().map(Into::into).collect()))
}
