//! What a caller chooses about a search.

use std::num::NonZero;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use crate::OutsideSolver;

/// A method of optimization.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// A portfolio of the others, chosen by the features of the formula.
    #[default]
    Auto,
    /// Core-guided search with a totalizer for each core.
    Oll,
    /// Core-guided search with one cardinality constraint for each core.
    One,
    /// Solution-improving search.
    Linear,
    /// Large neighbourhood search, which leaves the proof to [`Self::Oll`].
    Lns,
    /// Implicit hitting sets.
    Ihs,
    /// Integer programming on the whole formula.
    Mip,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Self] =
        &[Self::Auto, Self::Oll, Self::One, Self::Linear, Self::Lns, Self::Ihs, Self::Mip];

    /// The name of the engine on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Oll => "oll",
            Self::One => "one",
            Self::Linear => "linear",
            Self::Lns => "lns",
            Self::Ihs => "ihs",
            Self::Mip => "mip",
        }
    }
}

/// A refinement of [`Engine::Ihs`] that can be switched off, to measure it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Technique {
    /// Drop the literals that a core does not need.
    CoreMinimization,
    /// Collect cores until there is a model, before each hitting set.
    DisjointCores,
    /// Fix the literals whose reduced cost exceeds the gap between the bounds.
    ReducedCostFixing,
    /// Start from the bound of the whole formula's linear relaxation.
    LpBound,
    /// Give the hitting set problem all constraints that are over the objective's variables.
    NonCoreConstraints,
}

impl Technique {
    /// Every technique.
    pub const ALL: &[Self] = &[
        Self::CoreMinimization,
        Self::DisjointCores,
        Self::ReducedCostFixing,
        Self::LpBound,
        Self::NonCoreConstraints,
    ];

    /// The name of the technique on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::CoreMinimization => "core-minimization",
            Self::DisjointCores => "disjoint-cores",
            Self::ReducedCostFixing => "reduced-cost-fixing",
            Self::LpBound => "lp-bound",
            Self::NonCoreConstraints => "non-core-constraints",
        }
    }
}

/// A switch that ends a search from another thread. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Stop(Arc<Switch>);

#[derive(Debug, Default)]
struct Switch {
    is_thrown: AtomicBool,
    deadline: Option<Instant>,
    follows: Vec<Stop>,
}

impl Stop {
    /// A switch that has not been thrown.
    pub fn new() -> Self {
        Self::default()
    }

    /// A switch that throws itself once `time` has passed.
    pub fn after(time: Duration) -> Self {
        Self(Arc::new(Switch { deadline: Instant::now().checked_add(time), ..Switch::default() }))
    }

    /// A new switch that is also thrown when this one or `other` is.
    pub fn or(&self, other: &Self) -> Self {
        Self(Arc::new(Switch { follows: vec![self.clone(), other.clone()], ..Switch::default() }))
    }

    /// Asks the search to end. There is no way back.
    pub fn request(&self) {
        self.0.is_thrown.store(true, Ordering::Relaxed);
    }

    /// Whether the switch has been thrown.
    pub fn is_requested(&self) -> bool {
        self.0.is_thrown.load(Ordering::Relaxed)
            || self.0.deadline.is_some_and(|deadline| Instant::now() >= deadline)
            || self.0.follows.iter().any(Self::is_requested)
    }
}

/// The options of an [`Optimizer`](crate::Optimizer).
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub(crate) engine: Engine,
    pub(crate) seed: u64,
    pub(crate) stop: Stop,
    pub(crate) outside: Option<OutsideSolver>,
    threads: Option<NonZero<usize>>,
    disabled: Vec<Technique>,
}

impl Settings {
    /// [`Engine::Auto`] on all cores.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the engine.
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Sets how many engines of the portfolio run at once; 0 is one for each core. With 1, the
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

    pub(crate) fn uses(&self, technique: Technique) -> bool {
        !self.disabled.contains(&technique)
    }

    pub(crate) fn thread_count(&self) -> usize {
        self.threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get)
    }
}
