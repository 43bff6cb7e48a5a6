//! The outside solver of this process, which must not outlive it.

use std::sync::OnceLock;

use anyhow::Context;
use maxasp_solve::OutsideSolver;

static SOLVER: OnceLock<OutsideSolver> = OnceLock::new();

/// The solver of `--solver`. Its words are split as a shell would, but none is run.
pub(crate) fn solver(command: &str) -> anyhow::Result<OutsideSolver> {
    let words = shlex::split(command).context("--solver: a quote is not closed")?;
    let (program, arguments) = words.split_first().context("--solver: the command is empty")?;
    Ok(SOLVER.get_or_init(|| OutsideSolver::new(program, arguments)).clone())
}

/// Ends the solver's processes, and removes their files.
pub(crate) fn shut_down() {
    SOLVER.get().into_iter().for_each(OutsideSolver::shut_down);
}
