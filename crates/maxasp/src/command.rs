//! The commands of the two binaries.

use std::process::ExitCode;

use clap::{Args, CommandFactory, Parser};

use crate::{bayes, decode, diverse, generate, help, query, solve, translate, wcnf2lp, why};

/// Solves answer set programs with soft rules and preferences, by way of MaxSAT
#[derive(Parser)]
#[command(name = "maxasp")]
#[command(after_help = "Without a command, maxasp solves: see `maxasp solve --help`.")]
pub(crate) enum Command {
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
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        match self {
            Self::Solve(arguments) => solve::run(*arguments),
            Self::Why(arguments) => why::run(arguments),
            Self::Query(arguments) => query::run(*arguments),
            Self::Diverse(arguments) => diverse::run(*arguments),
            Self::Bayes(arguments) => bayes::run(*arguments),
            Self::Translate(arguments) => translate::run(arguments),
            Self::Decode(arguments) => decode::run(arguments),
            Self::Wcnf2lp(arguments) => wcnf2lp::run(arguments),
            Self::Generate(arguments) => generate::run(arguments),
        }
    }
}

pub(crate) fn maxasp() -> clap::Command {
    help::with_examples(Command::command()).mut_subcommands(help::with_examples)
}

pub(crate) fn lp2wcnf() -> clap::Command {
    let command = translate::Arguments::augment_args(clap::Command::new("lp2wcnf"));
    let about = "Writes an answer set program as WCNF, for any MaxSAT solver";
    help::with_examples(command.version(env!("CARGO_PKG_VERSION")).about(about))
}
