//! The arguments that say how to search. None of them changes the optimum.

use anyhow::Context;
use maxasp_solve::{Engine, OutsideSolver, Solver, Technique};

use super::choices::one_of;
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

    /// Search with this MaxSAT solver instead; the WCNF file replaces {} or comes last
    #[arg(long, value_name = "CMD ARGS", conflicts_with = "engine")]
    solver: Option<String>,

    /// Switch off techniques of the ihs engine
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
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

impl EngineArguments {
    pub(crate) fn apply(&self, solver: Solver) -> anyhow::Result<Solver> {
        let mut solver = solver.engine(self.engine).loops(self.loops.get());
        if let Some(command) = &self.solver {
            solver = solver.outside(outside_solver(command)?);
        }
        if self.trace {
            anyhow::ensure!(self.engine == Engine::Bnb, "--trace needs --engine bnb");
            solver = solver.trace(|step| diagnostics::verbatim(step));
        }
        solver = self.without.iter().copied().fold(solver, Solver::without);
        solver = self.parallel_mode.into_iter().fold(solver, Solver::threads);
        Ok(self.seed.into_iter().fold(solver, Solver::seed))
    }

    pub(crate) fn seed(&self) -> Option<u64> {
        self.seed
    }

    pub(crate) fn threads(&self) -> Option<usize> {
        self.parallel_mode
    }
}

/// The solver of `--solver`. The command is split into words as a shell would, but no shell is run.
fn outside_solver(command: &str) -> anyhow::Result<OutsideSolver> {
    let words = shlex::split(command).context("--solver: a quote is not closed")?;
    let (program, arguments) = words.split_first().context("--solver: the command is empty")?;
    let solver = OutsideSolver::new(program, arguments);
    let handle = solver.clone();
    exit::before(move || handle.shut_down());
    Ok(solver)
}

/// Clingo's threads either compete or split the search space. Ours always compete.
fn parse_threads(text: &str) -> Result<usize, String> {
    let count = text.strip_suffix(",compete").or(text.strip_suffix(",split")).unwrap_or(text);
    let count = count.parse().ok().filter(|count| (1..=MOST_THREADS).contains(count));
    count.ok_or_else(|| format!("expected a number from 1 to {MOST_THREADS}"))
}
