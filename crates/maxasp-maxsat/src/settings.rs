//! What a caller chooses about a search.

use std::num::NonZero;
use std::thread;

use maxasp_formula::Stopped;
use maxasp_sat::Sign;

use crate::engines::kind::{EngineKind, Technique};
use crate::outside::solver::OutsideSolver;
use crate::params::Params;
use crate::solve_limit::SolveLimit;
use crate::stats::Recorder;
use crate::stop::{Stop, StopCause};

/// The options of an [`Optimizer`](crate::Optimizer).
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub(crate) engine: EngineKind,
    pub(crate) seed: u64,
    pub(crate) stop: Stop,
    /// Triggered by the search itself, at the solve limit or when it cannot go on.
    pub(crate) abort: Stop,
    pub(crate) params: Params,
    pub(crate) recorder: Recorder,
    solve_limit: Option<SolveLimit>,
    pub(crate) outside: Option<OutsideSolver>,
    threads: Option<NonZero<usize>>,
    disabled: Vec<Technique>,
}

impl Settings {
    /// [`EngineKind::Auto`] on all cores.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the engine.
    pub fn engine(self, engine: EngineKind) -> Self {
        Self { engine, ..self }
    }

    /// Sets how many workers of the portfolio run at once; 0 is one for each core. With 1, the
    /// search is deterministic.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: NonZero::new(threads), ..self }
    }

    /// Sets the seed of all random choices.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Lets `stop` end the search.
    pub fn stop(self, stop: Stop) -> Self {
        Self { stop, ..self }
    }

    /// Hands all questions to `solver` in place of the engines. It takes no hints and no budgets.
    pub fn outside(self, solver: OutsideSolver) -> Self {
        Self { outside: Some(solver), ..self }
    }

    /// Whether an outside solver does the work, so that each question is a run of its own.
    pub fn is_outside(&self) -> bool {
        self.outside.is_some()
    }

    /// Switches a technique off.
    pub fn without(mut self, technique: Technique) -> Self {
        self.disabled.push(technique);
        self
    }

    /// Sets the tuned constants.
    pub fn params(self, params: Params) -> Self {
        Self { params, ..self }
    }

    /// Ends the search once the SAT solvers have had this many conflicts or restarts. All
    /// optimizers with the same [recorder](Self::recorder) count together.
    pub fn solve_limit(self, conflicts: u64, restarts: u64) -> Self {
        Self { solve_limit: Some(SolveLimit { conflicts, restarts }), ..self }
    }

    /// Counts in `recorder` from now on, and no longer with the settings that these are a clone of.
    pub fn recorder(self, recorder: Recorder) -> Self {
        Self { recorder, abort: Stop::new(), ..self }
    }

    /// The caller's stop, or the search's own.
    pub(crate) fn any_stop(&self) -> Stop {
        self.abort.or(&self.stop)
    }

    /// The conflicts that the solve limit allows one call of a SAT solver, if there is a limit. If
    /// it is reached, this ends the whole search.
    pub(crate) fn conflicts_of_next_call(&self) -> Result<Option<u32>, Stopped> {
        let Some(limit) = self.solve_limit else { return Ok(None) };
        let part = limit.next_part(&self.recorder);
        if part.is_none() {
            self.abort.trigger(StopCause::SolveLimit);
            return Err(Stopped);
        }
        Ok(part)
    }

    pub(crate) fn has_random_decisions(&self) -> bool {
        self.params.sat.default_sign == Sign::Random || self.params.sat.random_frequency > 0.0
    }

    pub(crate) fn uses(&self, technique: Technique) -> bool {
        !self.disabled.contains(&technique)
    }

    pub(crate) fn thread_count(&self) -> usize {
        self.threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get)
    }
}
