//! The interface of all engines: solve, add constraints, change the objectives, solve again.

pub(crate) mod minimization;

use std::ops::ControlFlow;
use std::sync::Arc;
use std::{fmt, mem};

use maxasp_formula::{Assignment, Formula, Lit, Refiner, Stopped, Verdict};
use maxasp_sat::{Answer, Monitor, Query, SolverKind};

use crate::cost_bounds::CostBounds;
use crate::oracle::{CadicalDecider, Oracle};
use crate::outside::call::{OutsideCall, OutsideState};
use crate::portfolio::oracle_pool::OraclePool;
use crate::portfolio::race::{self, PhaseHint};
use crate::portfolio::scheduler::TimeSlicer;
use crate::portfolio::shared_formula::SharedFormula;
use crate::ranking::enumeration;
use crate::settings::Settings;
use crate::stop::{Stop, StopCause};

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
    pub(crate) oracles: OraclePool,
    hint: PhaseHint,
    cost_bounds: Arc<CostBounds>,
    outside: Option<OutsideState>,
    /// A solver that never searches, for [`Self::propagated`].
    prober: Option<Oracle>,
}

impl fmt::Debug for Optimizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Optimizer").field("settings", &self.settings).finish_non_exhaustive()
    }
}

impl Optimizer {
    /// An optimizer that has done no work yet.
    pub fn new(formula: Formula, settings: Settings) -> Self {
        let outside = settings.outside.clone().map(OutsideState::new);
        Self {
            formula,
            refiners: Vec::new(),
            settings,
            oracles: OraclePool::new(),
            hint: PhaseHint::default(),
            cost_bounds: Arc::default(),
            outside,
            prober: None,
        }
    }

    /// An optimizer with the same solutions and settings, which is independent from here on. It
    /// has a copy of the formula and new solvers, and shares the refiners.
    pub fn fork(&self) -> Self {
        let (refiners, cost_bounds) = (self.refiners.clone(), self.cost_bounds.clone());
        let new = Self::new(self.formula.clone(), self.settings.clone());
        Self { refiners, cost_bounds, outside: self.outside.clone(), ..new }
    }

    /// Goes on with other settings, and so with their stop, limit and recorder. The solvers keep
    /// what they have learnt, unless the seed or a tuned constant changes.
    pub fn set_settings(&mut self, settings: Settings) {
        if (settings.seed, settings.params) != (self.settings.seed, self.settings.params) {
            self.oracles = OraclePool::new();
        }
        self.oracles.set_settings(&settings);
        self.outside = settings.outside.clone().map(OutsideState::new);
        self.settings = settings;
    }

    /// Rules out preprocessing from now on, which would drop the solvers and all they have learnt.
    pub fn keep_solvers(&mut self) {
        self.oracles.may_preprocess = false;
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
        self.stop_cause().is_some()
    }

    /// The flag that ends its searches, for long work of the caller's between them.
    #[doc(hidden)]
    pub fn stop(&self) -> Stop {
        self.settings.any_stop()
    }

    /// Why searches end at once, if they do.
    pub fn stop_cause(&self) -> Option<StopCause> {
        let has_failed = || self.outside.as_ref().is_some_and(OutsideState::is_gone);
        self.settings
            .any_stop()
            .cause()
            .or_else(|| has_failed().then_some(StopCause::OutsideFailure))
    }

    /// Hints that later searches for any solution should decide these literals to hold, and
    /// before all others if the solver allows. It replaces the last hint.
    pub fn prefer_phases(&mut self, lits: &[Lit]) {
        self.hint = PhaseHint { lits: lits.to_vec(), come_first: true };
    }

    /// Like [`Self::prefer_phases`], but the solver keeps its own order of decisions.
    pub fn prefer_signs(&mut self, lits: &[Lit]) {
        self.hint = PhaseHint { lits: lits.to_vec(), come_first: false };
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
        let runs = self.outside.as_ref().map_or(0, OutsideState::runs);
        self.oracles.conflicts() + runs * self.settings.params.outside_run_conflicts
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
        let found = self.decide(assumptions, clause, conflicts);
        self.oracles.restore();
        found
    }

    /// The same as a step of a longer search, which must restore what preprocessing eliminates.
    fn decide(
        &mut self,
        assumptions: &[Lit],
        clause: Option<&[Lit]>,
        conflicts: Option<u32>,
    ) -> Result<Option<Satisfiability>, Stopped> {
        if clause.is_some_and(<[Lit]>::is_empty) {
            return Ok(Some(Satisfiability::Core(Vec::new())));
        }
        let ask = |call: &mut OutsideCall<'_>| {
            call.satisfy(assumptions, clause.map(<[Lit]>::to_vec).as_slice())
        };
        if let Some(found) = self.ask_outside(ask) {
            let core = || Satisfiability::Core(assumptions.to_vec());
            return Ok(Some(found?.map_or_else(core, Satisfiability::Model)));
        }
        let query = Query { assumptions, clause, conflicts, decisions: None };
        let answer = self.share(|Self { oracles, hint, settings, .. }, shared| {
            race::decide(oracles, shared, query, hint, settings)
        })?;
        Ok(match answer {
            Answer::Model(model) => Some(Satisfiability::Model(model)),
            Answer::Core(core) => Some(Satisfiability::Core(core)),
            Answer::Unknown => None,
        })
    }

    /// The literals that propagation alone makes true, or none if it ends in a conflict. Unlike what
    /// the searching solvers have fixed, they do not depend on the course of earlier searches.
    #[doc(hidden)]
    pub fn propagated(&mut self) -> Vec<Lit> {
        self.share(|Self { prober, settings, .. }, shared| {
            let new = || Oracle::auxiliary(SolverKind::Native, &settings.params);
            let prober = prober.get_or_insert_with(new);
            let loaded = prober.load(shared, &TimeSlicer::alone(Stop::new()));
            loaded.ok().and_then(|()| prober.sat.fixed()).unwrap_or_default()
        })
    }

    /// Whether the refiners accept `candidate`, a model of the essential constraints that does not
    /// come from this optimizer. If they do not, the formula now excludes it.
    #[doc(hidden)]
    pub fn accepts(&mut self, candidate: &Assignment) -> Result<bool, Stopped> {
        let slicer = TimeSlicer::alone(self.settings.any_stop());
        slicer.check_stop()?;
        self.share(|this, shared| {
            let decider = CadicalDecider { slicer: &slicer, params: &this.settings.params };
            Ok(shared.refine(candidate, &[], &decider)? == Verdict::Accepted)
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
        if let Some(end) = self.ask_outside(|call| call.enumerate(assumptions, projection, visit)) {
            return end;
        }
        // The solver that wins the race for the first solution finds the others.
        let Satisfiability::Model(first) = self.satisfy(assumptions)? else {
            return Ok(ControlFlow::Continue(()));
        };
        if visit(&first).is_break() {
            return Ok(ControlFlow::Break(()));
        }
        let slicer = TimeSlicer::alone(self.settings.any_stop());
        self.share(|this, shared| {
            let oracle = this.oracles.winner(&this.settings);
            enumeration::enumerate(oracle, shared, &slicer, assumptions, projection, &first, visit)
        })
    }

    /// Runs `work` with the outside solver, if there is one.
    fn ask_outside<T>(&mut self, work: impl FnOnce(&mut OutsideCall<'_>) -> T) -> Option<T> {
        self.outside.as_ref()?;
        self.share(|this, shared| {
            let (state, stop) = (this.outside.as_mut()?, &this.settings.stop);
            Some(work(&mut OutsideCall {
                state,
                shared,
                cost_bounds: this.cost_bounds.clone(),
                stop,
                params: &this.settings.params,
            }))
        })
    }

    /// Runs `work` while the formula is shared between workers.
    pub(crate) fn share<T>(&mut self, work: impl FnOnce(&mut Self, &SharedFormula) -> T) -> T {
        // Solvers know refiners by position, so the one that changes has a fixed place.
        let mut refiners: Vec<Arc<dyn Refiner>> = vec![self.cost_bounds.clone()];
        refiners.extend_from_slice(&self.refiners);
        let shared = SharedFormula::new(mem::take(&mut self.formula), &refiners);
        let result = work(self, &shared);
        self.formula = shared.into_formula();
        result
    }
}
