//! What ends a search early: the time limit, and signals.

use std::thread;
use std::time::{Duration, Instant};

use anyhow::Context;
use maxasp_solve::{Solver, Stop};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXCPU};
use signal_hook::iterator::Signals;

use crate::{exit, status};

/// A signal that comes this long after the first ends the process at once, in case its output is
/// blocked. An earlier one is an echo: `timeout` signals the process and then its group.
const INSISTENCE: Duration = Duration::from_secs(2);

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct Limits {
    /// Stop after this many seconds with the best result so far; 0 is no limit
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    time_limit: Option<Duration>,
}

impl Limits {
    /// Sets the time limit, lets signals stop the searches of `solver`, and shows how they go.
    pub(crate) fn apply(&self, solver: Solver) -> anyhow::Result<Solver> {
        let stop = stop_on_signals().context("cannot watch for signals")?;
        let solver = solver.stop(stop).on_progress(status::follow);
        Ok(self.time_limit().into_iter().fold(solver, Solver::time_limit))
    }

    pub(crate) fn time_limit(&self) -> Option<Duration> {
        self.time_limit.filter(|limit| !limit.is_zero())
    }
}

fn stop_on_signals() -> std::io::Result<Stop> {
    let stop = Stop::new();
    let (mut signals, request) = (Signals::new([SIGHUP, SIGINT, SIGTERM, SIGXCPU])?, stop.clone());
    thread::Builder::new().spawn(move || {
        let mut first = None;
        for _ in &mut signals {
            request.request();
            if first.get_or_insert_with(Instant::now).elapsed() >= INSISTENCE {
                exit::now(1);
            }
        }
    })?;
    Ok(stop)
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds")
}
