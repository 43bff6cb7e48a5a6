//! What a search has established, and what that took.

use std::time::Duration;

use maxasp_diverse::Distances;
use maxasp_maxsat::WorkerStatistics;
use maxasp_program::Cost;

use crate::Interruption;

/// What a search has established so far.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// The number of answer sets yielded. If it is 0 and the search is exhausted, there is none.
    pub models: u64,
    /// Whether the search has run out of answer sets to yield.
    pub is_exhausted: bool,
    /// Whether no answer set costs less than [`Self::cost`].
    pub is_optimum_proved: bool,
    /// The least cost yielded, where costs are minimized.
    pub cost: Option<Cost>,
    /// No answer set costs less. Known where costs are minimized, once the program is translated.
    pub lower_bound: Option<Cost>,
    /// The distances between the answer sets of [`Solver::diverse`](crate::Solver::diverse).
    pub distances: Option<Distances>,
    /// What cut the search short, if anything did.
    pub interruption: Option<Interruption>,
    /// Sizes and times.
    pub statistics: Statistics,
}

/// The sizes and times of a search. Those of a phase that was not reached are 0.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Statistics {
    /// The atoms of the ground program.
    pub atoms: usize,
    /// Its rules, hard and soft.
    pub rules: usize,
    /// Its soft rules.
    pub soft_rules: usize,
    /// The variables of the formula, before the engines add their own.
    pub variables: usize,
    /// Its clauses.
    pub clauses: usize,
    /// Its linear constraints.
    pub linears: usize,
    /// The terms of its objectives.
    pub cost_terms: usize,
    /// The time spent reading and grounding.
    pub loading: Duration,
    /// The time spent translating.
    pub translating: Duration,
    /// The time spent searching.
    pub searching: Duration,
    /// The time spent checking answer sets, beside the search.
    pub checking: Duration,
    /// The improving models that the engines found, yielded or not.
    pub improvements: u64,
    /// The name of the engine that found the best of them.
    pub model_engine: Option<&'static str>,
    /// The name of the engine that last raised the lower bound.
    pub bound_engine: Option<&'static str>,
    /// The decisions of all workers.
    pub choices: u64,
    /// Their conflicts.
    pub conflicts: u64,
    /// Their restarts, except those of CaDiCaL, which does not tell them.
    pub restarts: u64,
    /// What each worker has done. The call of a SAT solver counts once it has returned.
    pub workers: Vec<WorkerStatistics>,
}
