//! The arguments that say how to search. None of them changes the optimum.

use std::time::Duration;

use anyhow::Context;
use maxasp_solve::{Engine, OutsideSolver, Sign, Solver, Technique};

use super::choices::one_of;
use super::limits::parse_seconds;
use super::loops::LoopsArgument;
use crate::print::diagnostics;
use crate::process::exit;

/// Clingo's limit.
const MOST_THREADS: usize = 64;

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct EngineArguments {
    /// How to find and prove the optimum
    #[arg(long, default_value = "auto", value_parser = one_of(Engine::ALL, Engine::name))]
    engine: Engine,

    /// Search with this MaxSAT solver instead: uwrmaxsat, evalmaxsat, rc2, or a command, in which
    /// the WCNF file replaces {} or comes last, and the time left replaces {seconds}
    #[arg(long, value_name = "CMD ARGS", conflicts_with = "engine")]
    solver: Option<String>,

    /// How long that solver has after the time limit or a signal to print its model; default: 5
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, requires = "solver")]
    #[arg(hide_short_help = true)]
    solver_grace: Option<Duration>,

    /// Keep HiGHS out of auto (mip), or switch off techniques of the ihs engine
    #[arg(long, value_name = "TECHNIQUE", value_delimiter = ',')]
    #[arg(value_parser = one_of(Technique::ALL, Technique::name), hide_short_help = true)]
    without: Vec<Technique>,

    /// Print each step of the bnb engine to standard error
    #[arg(long, hide_short_help = true)]
    trace: bool,

    #[command(flatten)]
    loops: LoopsArgument,

    /// Search with N threads instead of one for each core; 1 is deterministic
    #[arg(short = 't', long, value_name = "N", value_parser = parse_threads)]
    parallel_mode: Option<usize>,

    /// Seed the random choices of the engines
    #[arg(long, value_name = "N", value_parser = parse_seed)]
    seed: Option<u64>,

    /// Make this share of the decisions at random; with --seed, this samples answer sets
    #[arg(long, value_name = "P", value_parser = parse_probability, hide_short_help = true)]
    rand_freq: Option<f64>,

    /// The value that a decision tries first: asp (the default), pos, neg, or rnd by --seed
    #[arg(long, value_name = "SIGN", value_parser = parse_sign, hide_short_help = true)]
    sign_def: Option<Sign>,

    /// Follow the program's #heuristic statements
    #[arg(long, value_name = "NAME", value_parser = ["domain"], hide_short_help = true)]
    heuristic: Option<String>,

    /// Set a tuned constant; `help` lists them (unstable: any release may change them)
    #[arg(long = "param", value_name = "NAME=VALUE", hide_short_help = true)]
    params: Vec<String>,
}

impl EngineArguments {
    pub(crate) fn apply(&self, solver: Solver) -> anyhow::Result<Solver> {
        let mut solver = solver.engine(self.engine).loops(self.loops.get());
        if let Some(command) = &self.solver {
            let outside = outside_solver(command)?;
            solver = solver
                .outside(self.solver_grace.into_iter().fold(outside, OutsideSolver::with_grace));
        }
        if self.trace {
            anyhow::ensure!(self.engine == Engine::Bnb, "--trace needs --engine bnb");
            solver = solver.trace(|step| diagnostics::verbatim(step));
        }
        solver = self.without.iter().copied().fold(solver, Solver::without);
        solver = self.parallel_mode.into_iter().fold(solver, Solver::threads);
        solver = self.rand_freq.into_iter().fold(solver, Solver::random_frequency);
        solver = self.sign_def.into_iter().fold(solver, Solver::default_sign);
        solver = solver.follow_heuristics(self.heuristic.is_some());
        solver = self.seed.into_iter().fold(solver, Solver::seed);
        self.params.iter().try_fold(solver, |solver, setting| with_param(solver, setting))
    }

    pub(crate) fn seed(&self) -> Option<u64> {
        self.seed
    }

    pub(crate) fn threads(&self) -> Option<usize> {
        self.parallel_mode
    }
}

/// `solver` with the option that clingo's configuration calls `key`, if it is one of these.
pub(crate) fn set(solver: Solver, key: &str, value: &str) -> Result<Option<Solver>, String> {
    Ok(Some(match key {
        "parallel_mode" => solver.threads(parse_threads(value)?),
        "seed" => solver.seed(parse_seed(value)?),
        "rand_freq" => solver.random_frequency(parse_probability(value)?),
        "sign_def" => solver.default_sign(parse_sign(value)?),
        "heuristic" => solver.follow_heuristics(value.starts_with("domain")),
        _ => return Ok(None),
    }))
}

/// Applies one `--param`. Like `--help`, its value `help` ends the command with a text.
fn with_param(solver: Solver, setting: &str) -> anyhow::Result<Solver> {
    if setting == "help" {
        let entries = solver.params().into_iter().map(|param| {
            let meaning = param.meaning.split_whitespace().collect::<Vec<_>>().join(" ");
            format!("{}={}  (in {})\n    {meaning}\n", param.name, param.value, param.range)
        });
        return Err(exit::Help(entries.collect()).into());
    }
    let (name, value) = setting.split_once('=').context("--param: expected NAME=VALUE, or help")?;
    solver.param(name, value).context("--param")
}

/// The solver of `--solver`. The command is split into words as a shell would, but no shell is run.
fn outside_solver(command: &str) -> anyhow::Result<OutsideSolver> {
    let words = shlex::split(command).context("--solver: a quote is not closed")?;
    let (program, arguments) = words.split_first().context("--solver: the command is empty")?;
    let named = OutsideSolver::named(program).filter(|_| arguments.is_empty());
    let solver = named.unwrap_or_else(|| OutsideSolver::new(program, arguments));
    let handle = solver.clone();
    exit::before(move || handle.shut_down());
    Ok(solver)
}

/// Clingo also takes two names for its largest seed.
fn parse_seed(text: &str) -> Result<u64, &'static str> {
    match text {
        "-1" | "umax" => Ok(u32::MAX.into()),
        _ => text.parse().map_err(|_| "expected a natural number"),
    }
}

fn parse_probability(text: &str) -> Result<f64, &'static str> {
    let probability = if text == "no" { Some(0.0) } else { text.parse().ok() };
    probability.filter(|it| (0.0..=1.0).contains(it)).ok_or("expected a number from 0 to 1, or no")
}

fn parse_sign(text: &str) -> Result<Sign, &'static str> {
    match text.to_lowercase().as_str() {
        "asp" => Ok(Sign::Auto),
        "pos" => Ok(Sign::Positive),
        "neg" => Ok(Sign::Negative),
        "rnd" => Ok(Sign::Random),
        _ => Err("expected asp, pos, neg or rnd"),
    }
}

/// Clingo's threads either compete or split the search space. Ours always compete.
fn parse_threads(text: &str) -> Result<usize, String> {
    let count = text.strip_suffix(",compete").or(text.strip_suffix(",split")).unwrap_or(text);
    let count = count.parse().ok().filter(|count| (1..=MOST_THREADS).contains(count));
    count.ok_or_else(|| format!("expected a number from 1 to {MOST_THREADS}"))
}
