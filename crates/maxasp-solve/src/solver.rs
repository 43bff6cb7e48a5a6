//! The options of a search.

use std::sync::Arc;
use std::time::Duration;

use maxasp_diverse::Diversity;
use maxasp_encode::Loops;
use maxasp_maxsat::{OutsideError, OutsideSolver, Ranking, Settings, Stop, Technique};

use crate::goals::Tracer;
use crate::progress::Listeners;
use crate::{
    Engine, Error, Explanation, Optimization, Problem, Progress, Projection, Query, Reasoning,
    Search, conflict,
};

/// The options of a search. The defaults are clingo's: one answer set, or the way to an optimal one
/// if the program has costs.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Solver {
    pub(crate) models: Option<u64>,
    pub(crate) top: Option<u64>,
    pub(crate) ranking: Ranking,
    pub(crate) diversity: Option<Diversity>,
    pub(crate) query: Option<Query>,
    pub(crate) optimization: Optimization,
    pub(crate) bound: Vec<i64>,
    pub(crate) projection: Option<Projection>,
    pub(crate) reasoning: Option<Reasoning>,
    pub(crate) engine: Engine,
    pub(crate) tracer: Option<Tracer>,
    pub(crate) loops: Loops,
    pub(crate) settings: Settings,
    pub(crate) outside: Option<OutsideSolver>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) stop: Option<Stop>,
    pub(crate) listeners: Listeners,
}

/// Which answer sets.
impl Solver {
    /// A solver with the default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends a search after this many answer sets; 0 means all. With
    /// [`Optimization::AllOptima`], the improving ones do not count. With preferences, it counts
    /// preferred models.
    pub fn models(self, count: u64) -> Self {
        Self { models: Some(count), ..self }
    }

    /// Yields the `count` best answer sets in order of cost, and no others; 0 means all. Under a
    /// [projection](Self::projection), the cheapest answer set of a class stands for it. This takes
    /// the place of [`Self::models`], [`Self::optimization`] and [`Self::reasoning`].
    ///
    /// ```
    /// use maxasp_solve::{Problem, Solver};
    ///
    /// let search = Solver::new().top(3).solve(Problem::text("tea. [2]  coffee. [3]"));
    /// let best = search.map(|answer| Ok(answer?.cost().levels()[0]));
    /// assert_eq!(best.collect::<Result<Vec<_>, maxasp_solve::Error>>()?, [0, 2, 3]);
    /// # Ok::<(), maxasp_solve::Error>(())
    /// ```
    pub fn top(self, count: u64) -> Self {
        Self { top: Some(count), ..self }
    }

    /// Yields a set of optimal or preferred answer sets that are far apart, all at once when the
    /// search ends or is interrupted. [`Outcome::distances`](crate::Outcome::distances) then tells
    /// how far. This takes the place of [`Self::top`] and all that it replaces.
    pub fn diverse(self, diversity: Diversity) -> Self {
        Self { diversity: Some(diversity), ..self }
    }

    /// Yields one optimal or preferred answer set that contains an atom, if there is one. This
    /// takes the place of [`Self::diverse`] and all that it replaces.
    pub fn query(self, query: Query) -> Self {
        Self { query: Some(query), ..self }
    }

    /// Sets what becomes of the costs and the preferences.
    pub fn optimization(self, optimization: Optimization) -> Self {
        Self { optimization, ..self }
    }

    /// Admits only costs that are lexicographically at most `bound`, highest priority first. Levels
    /// past its end are free.
    pub fn bound(self, bound: impl IntoIterator<Item = i64>) -> Self {
        Self { bound: bound.into_iter().collect(), ..self }
    }

    /// Enumerates one answer set of each class.
    pub fn projection(self, projection: Projection) -> Self {
        Self { projection: Some(projection), ..self }
    }

    /// Yields only answer sets that change the estimate of the
    /// [consequences](crate::AnswerSet::consequences). Where costs are minimized, these are the
    /// consequences of the optimal answer sets.
    pub fn reasoning(self, reasoning: Reasoning) -> Self {
        Self { reasoning: Some(reasoning), ..self }
    }
}

/// How to search.
impl Solver {
    /// Sets the method of optimization.
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Hands all searching to another MaxSAT solver, in place of the engines.
    pub fn outside(self, solver: OutsideSolver) -> Self {
        Self { outside: Some(solver), ..self }
    }

    /// Sets the method of [`Self::top`].
    pub fn ranking(self, ranking: Ranking) -> Self {
        Self { ranking, ..self }
    }

    /// Switches off a technique of the engines.
    pub fn without(self, technique: Technique) -> Self {
        Self { settings: self.settings.without(technique), ..self }
    }

    /// Hands `tracer` one line for each rule application and choice of [`Engine::Bnb`].
    pub fn trace(self, tracer: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { tracer: Some(Tracer(Arc::new(tracer))), ..self }
    }

    /// Sets the treatment of positive loops.
    pub fn loops(self, loops: Loops) -> Self {
        Self { loops, ..self }
    }

    /// Sets the number of searching threads. The default is the number of cores.
    pub fn threads(self, threads: usize) -> Self {
        Self { settings: self.settings.threads(threads), ..self }
    }

    /// Seeds the random choices of the engines.
    pub fn seed(self, seed: u64) -> Self {
        Self { settings: self.settings.seed(seed), ..self }
    }

    /// Ends a search this long after its start, with the best answer set found by then.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Ends a search in the same way once `stop` is requested, from any thread.
    pub fn stop(self, stop: Stop) -> Self {
        Self { stop: Some(stop), ..self }
    }

    /// Adds a listener for each phase and each better bound. It is called on the threads of the
    /// search, which wait for it.
    pub fn on_progress(mut self, listener: impl Fn(Progress<'_>) + Send + Sync + 'static) -> Self {
        self.listeners.0.push(Arc::new(listener));
        self
    }

    /// Starts to load and solve `problem`, and returns at once.
    pub fn solve(&self, problem: impl Into<Problem>) -> Search {
        Search::start(self.clone(), problem.into())
    }

    /// Looks for a subset-minimal set of ground integrity constraints that leave `problem` no
    /// answer set. The options on which answer sets are wanted play no part.
    ///
    /// ```
    /// use maxasp_solve::{Explanation, Problem, Solver};
    ///
    /// let problem = Problem::text("{a; b}.\n:- a.\n:- b.\n:- not b.");
    /// let Explanation::Conflict(conflict) = Solver::new().explain(problem)? else { panic!() };
    /// let constraints: Vec<_> = conflict.constraints().map(|rule| rule.to_string()).collect();
    /// assert_eq!(constraints, [":- b.", ":- not b."]);
    /// # Ok::<(), maxasp_solve::Error>(())
    /// ```
    pub fn explain(&self, problem: impl Into<Problem>) -> Result<Explanation, Error> {
        let explanation = conflict::explain(self, problem.into());
        match self.failure() {
            None | Some(Error::Outside(OutsideError::NoAnswer { .. })) => explanation,
            Some(failure) => Err(failure),
        }
    }

    /// Why the outside solver has stopped the search, if it has.
    pub(crate) fn failure(&self) -> Option<Error> {
        self.outside.as_ref()?.take_failure().map(Error::from)
    }
}
