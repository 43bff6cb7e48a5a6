//! What ends a search early: the time limit, and signals.

use std::time::Duration;

use maxasp_solve::Solver;

use crate::print::status;
use crate::process::signals;

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct Limits {
    /// Stop after this many seconds with the best result so far; 0 is no limit
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    time_limit: Option<Duration>,
}

impl Limits {
    /// Sets the time limit, lets signals stop the searches of `solver`, and connects the live line.
    pub(crate) fn apply(&self, solver: Solver) -> anyhow::Result<Solver> {
        let stop = signals::stop_on_signals()?;
        let solver = solver.stop(stop).on_progress(status::follow);
        Ok(self.time_limit().into_iter().fold(solver, Solver::time_limit))
    }

    pub(crate) fn time_limit(&self) -> Option<Duration> {
        self.time_limit.filter(|limit| !limit.is_zero())
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds")
}
