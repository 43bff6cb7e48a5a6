//! The command line of maxasp: arguments and printing. To solve from Rust, use `maxasp-solve`.
//!
//! Each command is a module with its `Arguments` and a function `run`.

mod bayes;
mod choices;
mod contents;
mod decode;
mod diagnostics;
mod diverse;
mod engines;
mod exit;
mod input;
mod limits;
mod loops;
mod output;
mod outside;
mod print;
mod query;
mod ranking;
mod solve;
mod spelling;
mod translate;
mod wcnf2lp;
mod why;

use std::ffi::OsString;

use clap::{Parser, Subcommand};

/// Solves answer set programs with soft rules, by way of MaxSAT.
#[derive(Parser)]
#[command(name = "maxasp")]
#[command(after_help = "Without a command, maxasp solves: see `maxasp solve --help`.")]
enum Command {
    /// Print answer sets or optimal answer sets, as clingo does (the default)
    Solve(Box<solve::Arguments>),
    /// Write a program as WCNF, for any MaxSAT solver
    Translate(translate::Arguments),
    /// Print the output of a MaxSAT solver as an answer set
    Decode(decode::Arguments),
    /// Write WCNF as a Max-ASP program
    Wcnf2lp(wcnf2lp::Arguments),
    /// Print a minimal set of integrity constraints that cannot hold together
    Why(why::Arguments),
    /// Print an optimal or preferred model that contains an atom, if there is one
    Query(Box<query::Arguments>),
    /// Print K optimal or preferred models that are far apart
    Diverse(Box<diverse::Arguments>),
    /// List the most probable assignments of a Bayesian network, and estimate a query
    Bayes(Box<bayes::Arguments>),
}

/// Writes an answer set program as WCNF, for any MaxSAT solver.
#[derive(Parser)]
#[command(name = "lp2wcnf", version)]
struct Lp2wcnf {
    #[command(flatten)]
    arguments: translate::Arguments,
}

/// Runs `maxasp` on the arguments of the process, and ends the process.
pub fn maxasp() -> ! {
    exit::after(|| match Command::try_parse_from(command_line())? {
        Command::Solve(arguments) => solve::run(*arguments),
        Command::Translate(arguments) => translate::run(arguments),
        Command::Decode(arguments) => decode::run(arguments),
        Command::Wcnf2lp(arguments) => wcnf2lp::run(arguments),
        Command::Why(arguments) => why::run(arguments),
        Command::Query(arguments) => query::run(*arguments),
        Command::Diverse(arguments) => diverse::run(*arguments),
        Command::Bayes(arguments) => bayes::run(*arguments),
    })
}

/// Runs `lp2wcnf` on the arguments of the process, and ends the process.
pub fn lp2wcnf() -> ! {
    exit::after(|| translate::run(Lp2wcnf::try_parse()?.arguments))
}

/// The arguments of the process, with the default command filled in.
fn command_line() -> Vec<OsString> {
    let mut words: Vec<_> = std::env::args_os().map(spelling::for_clap).collect();
    let first = words.get(1).and_then(|word| word.to_str()).unwrap_or_default();
    if !Command::has_subcommand(first) && !["help", "--help", "-h"].contains(&first) {
        words.insert(words.len().min(1), "solve".into());
    }
    words
}
