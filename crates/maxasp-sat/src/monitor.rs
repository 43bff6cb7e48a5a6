//! How the caller of a solver pauses it and stops it.

use std::time::Duration;

use maxasp_formula::Stopped;

/// Hears from a running solver every few hundred microseconds.
pub trait Monitor: Send + Sync {
    /// Takes note of steps that typically take `work`. That is an estimate from counts, so it is
    /// the same in every run. The call may block to pause the solver, and fails to stop it.
    fn report_work(&self, work: Duration) -> Result<(), Stopped>;

    /// Fails if the solver is to stop. It never blocks.
    fn check_stop(&self) -> Result<(), Stopped>;
}

/// Lets a solver run until it has its answer.
#[derive(Clone, Copy, Debug)]
pub struct Unmonitored;

impl Monitor for Unmonitored {
    fn report_work(&self, _: Duration) -> Result<(), Stopped> {
        Ok(())
    }

    fn check_stop(&self) -> Result<(), Stopped> {
        Ok(())
    }
}
