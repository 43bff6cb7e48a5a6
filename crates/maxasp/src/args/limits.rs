//! What ends a search early: the limits on time and conflicts, signals, and lack of memory.

use std::time::Duration;

use maxasp_solve::{Solver, Stop};

use crate::print::status;
use crate::process::{memory, signals};

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct Limits {
    /// Stop after this many seconds with the best result so far; 0 is no limit
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    time_limit: Option<Duration>,

    /// Stop likewise after this many conflicts or restarts; umax is no limit
    #[arg(long, value_name = "CONFLICTS[,RESTARTS]", value_parser = parse_solve_limit)]
    #[arg(hide_short_help = true)]
    solve_limit: Option<[u64; 2]>,
}

impl Limits {
    /// Lets all of these stop the searches of `solver`, and connects the live line.
    pub(crate) fn apply(&self, solver: Solver) -> anyhow::Result<Solver> {
        Ok(self.apply_with_stop(solver)?.0)
    }

    /// The same, and the stop that a signal or a lack of memory requests.
    pub(crate) fn apply_with_stop(&self, solver: Solver) -> anyhow::Result<(Solver, Stop)> {
        let stop = signals::stop_on_signals()?;
        memory::stop_on_failure(&stop);
        let mut solver = solver.stop(stop.clone()).on_progress(status::follow);
        if let Some([conflicts, restarts]) = self.solve_limit.filter(|&it| it != [u64::MAX; 2]) {
            solver = solver.solve_limit(conflicts, restarts);
        }
        Ok((self.time_limit().into_iter().fold(solver, Solver::time_limit), stop))
    }

    pub(crate) fn time_limit(&self) -> Option<Duration> {
        self.time_limit.filter(|limit| !limit.is_zero())
    }
}

pub(super) fn parse_solve_limit(text: &str) -> Result<[u64; 2], &'static str> {
    let count = |word: &str| match word {
        "umax" | "-1" | "no" => Ok(u64::MAX),
        _ => word.parse().map_err(|_| "expected one or two numbers, or umax for no limit"),
    };
    let (conflicts, restarts) = text.split_once(',').unwrap_or((text, "umax"));
    Ok([count(conflicts)?, count(restarts)?])
}

pub(crate) fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds")
}
