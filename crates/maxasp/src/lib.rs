//! The command line of maxasp. To solve from Rust, use `maxasp-solve`.
//!
//! | Module | Job |
//! | --- | --- |
//! | `embedding` | the commands inside the Python package |
//! | `commands` | one file for each command, with its `Arguments` and a function `run` |
//! | `args` | the groups of flags that commands share, and clingo's spellings of them |
//! | `files` | reading a file argument, and writing a file whole or not at all |
//! | `process` | signals, lack of memory, cleaning up, and the exit code |
//! | `print` | text, JSON, messages, the live line and plots |
//!
//! Each imports only from those below it. The binaries are one call:
//!
//! ```
//! maxasp::maxasp(["maxasp", "--version"])
//! ```

mod args;
mod commands;
#[doc(hidden)]
pub mod embedding;
mod files;
mod print;
mod process;

use std::ffi::OsString;
use std::process::ExitCode;

use crate::process::{exit, memory};

/// Runs `maxasp` on a command line, whose first word is the name of the program, and ends the
/// process.
pub fn maxasp(words: impl IntoIterator<Item = impl Into<OsString>>) -> ! {
    run(|words| commands::run_maxasp(words, None), words)
}

/// The same for `lp2wcnf`.
pub fn lp2wcnf(words: impl IntoIterator<Item = impl Into<OsString>>) -> ! {
    run(commands::run_lp2wcnf, words)
}

fn run(
    binary: fn(&[OsString]) -> anyhow::Result<ExitCode>,
    words: impl IntoIterator<Item = impl Into<OsString>>,
) -> ! {
    let words: Vec<_> = words.into_iter().map(Into::into).collect();
    exit::after(|| memory::guard(|| binary(&words)))
}
