//! The counters of a solver.

use std::time::Duration;

/// What a solver has done in all of its calls.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// The free choices, which clingo calls `Choices`. The native solver counts no assumption.
    pub decisions: u64,
    /// The conflicts.
    pub conflicts: u64,
    /// The restarts. CaDiCaL does not tell its own.
    pub restarts: u64,
    /// The time that its steps typically take, which is the same in every run.
    pub work: Duration,
}
