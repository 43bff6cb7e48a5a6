//! The command line of maxasp: arguments and printing. To solve from Rust, use `maxasp-solve`.
//!
//! Each command is a module with its `Arguments` and a function `run`. The binaries are one call:
//!
//! ```
//! maxasp::maxasp(["maxasp", "--version"])
//! ```

mod bayes;
mod choices;
mod command;
mod contents;
mod decode;
mod diagnostics;
mod diverse;
mod engines;
mod exit;
mod generate;
mod help;
mod input;
mod limits;
mod loops;
mod output;
mod plot;
mod print;
mod query;
mod ranking;
mod solve;
mod spelling;
mod status;
mod translate;
mod wcnf2lp;
mod why;

use std::ffi::OsString;

use clap::FromArgMatches;

use crate::command::Command;

/// Runs `maxasp` on a command line, whose first word is the name of the program, and ends the
/// process.
pub fn maxasp(words: impl IntoIterator<Item = impl Into<OsString>>) -> ! {
    let words = spelling::for_clap(words.into_iter().map(Into::into));
    exit::after(|| {
        Command::from_arg_matches(&command::maxasp().try_get_matches_from(words)?)?.run()
    })
}

/// The same for `lp2wcnf`.
pub fn lp2wcnf(words: impl IntoIterator<Item = impl Into<OsString>>) -> ! {
    let matches = command::lp2wcnf().try_get_matches_from(words.into_iter().map(Into::into));
    exit::after(|| translate::run(translate::Arguments::from_arg_matches(&matches?)?))
}
