//! The commands of the two binaries.
//!
//! To add a command, write a file with its `Arguments` and a function `run`, give it a variant of
//! [`Command`], and put its examples in [`help::examples`].

mod bayes;
mod decode;
mod diverse;
mod generate;
mod ground;
mod query;
pub(crate) mod solve;
mod translate;
mod wcnf2lp;
mod why;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{ArgMatches, Args, CommandFactory, FromArgMatches, Parser};

use self::solve::multi_shot::Host;
use crate::args::{help, spelling};
use crate::print::diagnostics;

/// Solves answer set programs with soft rules and preferences, by way of MaxSAT
#[derive(Parser)]
#[command(name = "maxasp")]
#[command(after_help = "Without a command, maxasp solves: see `maxasp solve --help`.")]
enum Command {
    /// Print answer sets: optimal, preferred, or the K best (the default)
    Solve(Box<solve::Arguments>),
    /// Print a minimal set of integrity constraints that cannot hold together
    Why(why::Arguments),
    /// Print an optimal or preferred model that contains an atom, if there is one
    Query(Box<query::Arguments>),
    /// Print K optimal or preferred models that are far apart
    Diverse(Box<diverse::Arguments>),
    /// List the most probable assignments of a Bayesian network, and estimate a query
    Bayes(Box<bayes::Arguments>),
    /// Write a program as WCNF, for any MaxSAT solver
    Translate(translate::Arguments),
    /// Print the output of a MaxSAT solver as an answer set
    Decode(decode::Arguments),
    /// Write WCNF as a Max-ASP program
    Wcnf2lp(wcnf2lp::Arguments),
    /// Write the man page, or completions for a shell
    Generate(generate::Arguments),
}

impl Command {
    fn run(self, host: Option<&dyn Host>) -> anyhow::Result<ExitCode> {
        match self {
            Self::Solve(arguments) => solve::run(*arguments, host),
            Self::Why(arguments) => why::run(arguments),
            Self::Query(arguments) => query::run(*arguments),
            Self::Diverse(arguments) => diverse::run(*arguments),
            Self::Bayes(arguments) => bayes::run(*arguments),
            Self::Translate(arguments) => translate::run(arguments),
            Self::Decode(arguments) => decode::run(arguments),
            Self::Wcnf2lp(arguments) => wcnf2lp::run(arguments),
            Self::Generate(arguments) => generate::run(arguments, maxasp()),
        }
    }
}

/// Parses a command line of `maxasp`, and runs its command.
pub(crate) fn run_maxasp(words: &[OsString], host: Option<&dyn Host>) -> anyhow::Result<ExitCode> {
    Command::from_arg_matches(&parse(words, maxasp())?)?.run(host)
}

/// Parses a command line of `lp2wcnf`, and translates.
pub(crate) fn run_lp2wcnf(words: &[OsString]) -> anyhow::Result<ExitCode> {
    translate::run(translate::Arguments::from_arg_matches(&parse(words, lp2wcnf())?)?)
}

fn parse(words: &[OsString], grammar: clap::Command) -> anyhow::Result<ArgMatches> {
    let line = spelling::for_clap(words, &grammar)?;
    let matches = grammar.try_get_matches_from(line.words)?;
    if !line.ignored.is_empty() {
        let flags = line.ignored.join(", --");
        diagnostics::note(format_args!("ignoring what only tunes clasp's search: --{flags}"));
    }
    Ok(matches)
}

/// The grammar of `maxasp`.
fn maxasp() -> clap::Command {
    help::with_examples(Command::command()).mut_subcommands(help::with_examples)
}

/// The grammar of `lp2wcnf`.
fn lp2wcnf() -> clap::Command {
    let command = translate::Arguments::augment_args(clap::Command::new("lp2wcnf"));
    let about = "Writes an answer set program as WCNF, for any MaxSAT solver";
    help::with_examples(command.version(env!("CARGO_PKG_VERSION")).about(about))
}
