//! The interface of all engines: solve, add constraints, change the objectives, solve again.

mod cost_bounds;
mod minimization;

use std::ops::ControlFlow;
use std::sync::Arc;
use std::{fmt, mem, slice};

use maxasp_formula::{Assignment, Formula, Lit, Refiner, Stopped};

pub(crate) use self::cost_bounds::CostBounds;
pub use self::minimization::Optimum;
use crate::crew::Crew;
use crate::outside::{Delegate, Errand};
use crate::problem::Problem;
use crate::scheduler::Pacer;
use crate::{Settings, Stop, enumeration};
use maxasp_sat::{Answer, Query};

/// Whether a formula has a solution under some assumptions.
#[derive(Clone, Debug)]
pub enum Satisfiability {
    /// It has this one.
    Model(Assignment),
    /// It has none under these of the assumptions.
    Core(Vec<Lit>),
}

/// An incremental MaxSAT solver. A *solution* is a model of the formula that all refiners accept.
pub struct Optimizer {
    pub(crate) formula: Formula,
    pub(crate) refiners: Vec<Arc<dyn Refiner>>,
    pub(crate) settings: Settings,
    pub(crate) crew: Crew,
    cost_bounds: Arc<CostBounds>,
    delegate: Option<Delegate>,
}

impl fmt::Debug for Optimizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Optimizer").field("settings", &self.settings).finish_non_exhaustive()
    }
}

impl Optimizer {
    /// An optimizer that has done no work yet.
    pub fn new(formula: Formula, settings: Settings) -> Self {
        let crew = Crew::new(settings.seed);
        let delegate = settings.outside.clone().map(Delegate::new);
        Self {
            formula,
            refiners: Vec::new(),
            settings,
            crew,
            cost_bounds: Arc::default(),
            delegate,
        }
    }

    /// An optimizer with the same solutions and settings, which goes its own way from here. It
    /// has a copy of the formula and new solvers, and shares the refiners.
    pub fn fork(&self) -> Self {
        let (refiners, cost_bounds) = (self.refiners.clone(), self.cost_bounds.clone());
        let new = Self::new(self.formula.clone(), self.settings.clone());
        Self { refiners, cost_bounds, delegate: self.delegate.clone(), ..new }
    }

    /// Runs `work`, whose searches end at `stop` too. The optimizer stays usable after that.
    pub fn until<T>(&mut self, stop: &Stop, work: impl FnOnce(&mut Self) -> T) -> T {
        let either = self.settings.stop.or(stop);
        let own = mem::replace(&mut self.settings.stop, either);
        let result = work(self);
        self.settings.stop = own;
        result
    }

    /// Whether searches end at once, so that a [`Stopped`] did not come from an [`Self::until`]
    /// that has returned.
    pub fn is_stopped(&self) -> bool {
        self.settings.stop.is_requested() || self.delegate.as_ref().is_some_and(Delegate::is_gone)
    }

    /// Hints that later searches for any solution should decide these literals to hold, and
    /// before all others if the solver allows. It replaces the last hint.
    pub fn prefer_phases(&mut self, lits: &[Lit]) {
        self.crew.phases = (lits.to_vec(), true);
    }

    /// Like [`Self::prefer_phases`], but the solver keeps its own order of decisions.
    pub fn prefer_signs(&mut self, lits: &[Lit]) {
        self.crew.phases = (lits.to_vec(), false);
    }

    /// The formula, with all that refiners and engines have added to it.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// The settings, to make another optimizer of the same kind.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The conflicts of all solvers so far, as a measure of work that needs no clock. Each run of
    /// an outside solver counts as a fixed number.
    pub fn conflicts(&self) -> u64 {
        self.crew.conflicts() + self.delegate.as_ref().map_or(0, Delegate::conflicts)
    }

    /// The formula, to add to it or to set its objectives. It must not be replaced.
    pub fn formula_mut(&mut self) -> &mut Formula {
        &mut self.formula
    }

    /// Has every later model judged by `refiner`.
    pub fn add_refiner(&mut self, refiner: Arc<dyn Refiner>) {
        self.refiners.push(refiner);
    }

    /// Looks for any solution in which `assumptions` hold.
    pub fn satisfy(&mut self, assumptions: &[Lit]) -> Result<Satisfiability, Stopped> {
        Ok(self.satisfy_within(assumptions, None, None)?.expect("the query has no limit"))
    }

    /// Like [`Self::satisfy`], with a clause that holds in this call only. It gives `None` if
    /// its solvers have each had about so many `conflicts` and found no answer.
    pub fn satisfy_within(
        &mut self,
        assumptions: &[Lit],
        clause: Option<&[Lit]>,
        conflicts: Option<u32>,
    ) -> Result<Option<Satisfiability>, Stopped> {
        if clause.is_some_and(<[Lit]>::is_empty) {
            return Ok(Some(Satisfiability::Core(Vec::new())));
        }
        let ask = |errand: &mut Errand<'_>| {
            errand.satisfy(assumptions, clause.map(<[Lit]>::to_vec).as_slice())
        };
        if let Some(found) = self.outsource(ask) {
            let core = || Satisfiability::Core(assumptions.to_vec());
            return Ok(Some(found?.map_or_else(core, Satisfiability::Model)));
        }
        let query = Query { assumptions, clause, conflicts };
        Ok(match self.share(|this, problem| this.crew.decide(problem, query, &this.settings))? {
            Answer::Model(model) => Some(Satisfiability::Model(model)),
            Answer::Core(core) => Some(Satisfiability::Core(core)),
            Answer::Unknown => None,
        })
    }

    /// Visits one solution under `assumptions` for each assignment to `projection` that has any,
    /// until `visit` breaks. It adds no clause, so memory does not grow with their number.
    pub fn enumerate(
        &mut self,
        assumptions: &[Lit],
        projection: &[Lit],
        visit: &mut dyn FnMut(&Assignment) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, Stopped> {
        if let Some(end) = self.outsource(|errand| errand.enumerate(assumptions, projection, visit))
        {
            return end;
        }
        // The solver that wins the race for the first solution finds the others.
        let Satisfiability::Model(first) = self.satisfy(assumptions)? else {
            return Ok(ControlFlow::Continue(()));
        };
        if visit(&first).is_break() {
            return Ok(ControlFlow::Break(()));
        }
        let pacer = Pacer::alone(slice::from_ref(&self.settings.stop));
        self.share(|this, problem| {
            let oracle = this.crew.leading();
            enumeration::enumerate(oracle, problem, &pacer, assumptions, projection, &first, visit)
        })
    }

    /// Runs `work` with the outside solver, if there is one.
    fn outsource<T>(&mut self, work: impl FnOnce(&mut Errand<'_>) -> T) -> Option<T> {
        self.delegate.as_ref()?;
        self.share(|this, problem| {
            let (delegate, stop) = (this.delegate.as_mut()?, &this.settings.stop);
            Some(work(&mut Errand {
                delegate,
                problem,
                cost_bounds: this.cost_bounds.clone(),
                stop,
            }))
        })
    }

    /// Runs `work` while the formula is in a [`Problem`].
    pub(crate) fn share<T>(&mut self, work: impl FnOnce(&mut Self, &Problem) -> T) -> T {
        // Solvers know refiners by position, so the one that changes has a fixed place.
        let mut refiners: Vec<Arc<dyn Refiner>> = vec![self.cost_bounds.clone()];
        refiners.extend_from_slice(&self.refiners);
        let problem = Problem::new(mem::take(&mut self.formula), &refiners);
        let result = work(self, &problem);
        self.formula = problem.into_formula();
        result
    }
}
