//! The options of a search.

use std::sync::Arc;
use std::time::Duration;

use maxasp_diverse::Diversity;
use maxasp_encode::{Encoder, Loops};
use maxasp_maxsat::{
    OutsideError, OutsideSolver, ParamError, ParamInfo, Params, Ranking, Recorder, Settings, Sign,
    Stop, Technique,
};

use crate::progress::{Listeners, Tracer};
use crate::{Engine, Error, Optimization, Progress, Projection, Query, Reasoning};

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
    pub(crate) target: Option<Vec<i64>>,
    pub(crate) projection: Option<Projection>,
    pub(crate) reasoning: Option<Reasoning>,
    pub(crate) engine: Engine,
    pub(crate) tracer: Option<Tracer>,
    pub(crate) encoder: Encoder,
    settings: Settings,
    pub(crate) params: Params,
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

    /// Ends the way to an optimum at the first answer set whose cost is lexicographically at most
    /// `target`, as clingo's `--opt-stop` does. Levels past its end are free.
    pub fn opt_stop(self, target: impl IntoIterator<Item = i64>) -> Self {
        Self { target: Some(target.into_iter().collect()), ..self }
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

    /// Switches off a technique of the engines. [`Technique::Mip`] keeps HiGHS out of
    /// [`Engine::Auto`].
    pub fn without(self, technique: Technique) -> Self {
        Self { settings: self.settings.without(technique), ..self }
    }

    /// Hands `tracer` one line for each rule application and choice of [`Engine::Bnb`].
    pub fn trace(self, tracer: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { tracer: Some(Tracer(Arc::new(tracer))), ..self }
    }

    /// Sets the treatment of positive loops.
    pub fn loops(self, loops: Loops) -> Self {
        Self { encoder: self.encoder.loops(loops), ..self }
    }

    /// Sets whether decisions follow the program's `#heuristic` statements, as with clingo's
    /// `--heuristic=Domain`. By default they do not.
    pub fn follow_heuristics(self, follows: bool) -> Self {
        Self { encoder: self.encoder.follow_heuristics(follows), ..self }
    }

    /// Sets the number of searching threads. The default is the number of cores.
    pub fn threads(self, threads: usize) -> Self {
        Self { settings: self.settings.threads(threads), ..self }
    }

    /// Seeds the random choices of the engines.
    pub fn seed(self, seed: u64) -> Self {
        Self { settings: self.settings.seed(seed), ..self }
    }

    /// Sets the value that a decision first gives a variable, as clingo's `--sign-def` does. With
    /// [`Sign::Random`], each [seed](Self::seed) leads to its own first answer set.
    pub fn default_sign(mut self, sign: Sign) -> Self {
        self.params.sat.default_sign = sign;
        self
    }

    /// Makes decisions on a random variable with this probability, as clingo's `--rand-freq` does.
    /// Below 0 counts as never, and above 1 as always.
    pub fn random_frequency(mut self, probability: f64) -> Self {
        self.params.sat.random_frequency = probability;
        self
    }

    /// Sets the tuned constant `name`. This is for benchmarks: any release may rename or drop one.
    pub fn param(mut self, name: &str, value: &str) -> Result<Self, ParamError> {
        self.params.set(name, value).map(|()| self)
    }

    /// All that [`Self::param`] can set, with the current values.
    pub fn params(&self) -> Vec<ParamInfo> {
        self.params.describe()
    }

    /// Ends a search after this many conflicts or restarts of all workers together, as clingo's
    /// `--solve-limit` does. `u64::MAX` is no limit. Several threads may pass it by a little. HiGHS,
    /// an [outside solver](Self::outside) and the tests for minimality and of a check program do
    /// not count towards it.
    pub fn solve_limit(self, conflicts: u64, restarts: u64) -> Self {
        Self { settings: self.settings.solve_limit(conflicts, restarts), ..self }
    }

    /// Ends a search this long after its start, with the best answer set found by then.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Ends a search, as a time limit does, once `stop` is requested, from any thread.
    pub fn stop(self, stop: Stop) -> Self {
        Self { stop: Some(stop), ..self }
    }

    /// Adds a listener for each phase and each better bound. It is called on the threads of the
    /// search, which wait for it.
    pub fn on_progress(mut self, listener: impl Fn(Progress<'_>) + Send + Sync + 'static) -> Self {
        self.listeners.0.push(Arc::new(listener));
        self
    }

    /// The settings of the optimizers of one search.
    pub(crate) fn settings(&self, stop: Stop, recorder: Recorder) -> Settings {
        let settings = self.settings.clone().engine(self.engine.maxsat()).params(self.params);
        self.outside.iter().cloned().fold(settings.stop(stop).recorder(recorder), Settings::outside)
    }

    /// Why the outside solver has stopped the search, if it has. Needing more time is no failure.
    pub(crate) fn failure(&self) -> Option<Error> {
        let failure = self.outside.as_ref()?.take_failure();
        failure.filter(|it| !matches!(it, OutsideError::NoAnswer { .. })).map(Error::from)
    }
}
