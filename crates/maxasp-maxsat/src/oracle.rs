//! The SAT oracle of a worker: a solver that follows the growing formula, and returns only models
//! that the refiners accept.
//!
//! This is counterexample-guided refinement. A refiner that rejects a model adds constraints to
//! the shared formula, the oracle loads them, and the solver is asked again. The native solver
//! seldom needs this, since it has the refiners' propagators.

use std::mem;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use maxasp_formula::{Assignment, ClauseSink, Decider, Formula, Stopped, Verdict};
use maxasp_mip::ReducedObjective;
use maxasp_sat::{Answer, CommonClauses, Monitor, Query, SatSolver, SolverKind};

use crate::engines::kind::EngineKind;
use crate::params::Params;
use crate::portfolio::preprocessing::Preprocessed;
use crate::portfolio::scheduler::TimeSlicer;
use crate::portfolio::shared_formula::SharedFormula;
use crate::portfolio::worker_id::WorkerId;
use crate::settings::Settings;
use crate::stats::Counters;

/// The typical time to load a clause, for the scheduler's deterministic clock.
const WORK_PER_CLAUSE: Duration = Duration::from_nanos(300);

/// What the native solvers of all workers start from.
#[derive(Clone)]
pub(crate) enum Base {
    /// The formula as it was when the first of them loaded.
    Plain(Arc<OnceLock<CommonClauses>>),
    Preprocessed(Arc<Preprocessed>),
}

impl Default for Base {
    fn default() -> Self {
        Self::Plain(Arc::default())
    }
}

impl Base {
    fn common(&self, formula: &Formula, params: &Params) -> &CommonClauses {
        match self {
            Self::Plain(cell) => {
                cell.get_or_init(|| CommonClauses::new(formula, params.takes_all(formula)))
            }
            Self::Preprocessed(preprocessed) => &preprocessed.common,
        }
    }
}

/// The variables, clauses, sums, directives and refiners of a formula, all of which only grow.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Size([usize; 5]);

impl Size {
    fn of(shared: &SharedFormula) -> Self {
        let formula = shared.read();
        Self([
            formula.var_count(),
            formula.clauses().len(),
            formula.linears().len(),
            formula.directives().len(),
            shared.refiners().len(),
        ])
    }
}

pub(crate) struct Oracle {
    pub(crate) sat: SatSolver,
    /// What its worker's last linear relaxation has made of the level's objective.
    pub(crate) reduced: Option<ReducedObjective>,
    settings: Settings,
    counters: Counters,
    seed: u64,
    base: Base,
    /// The preprocessing whose removed clauses the solver is without.
    pending: Option<Arc<Preprocessed>>,
    /// Whether decisions follow the formula's directives.
    is_directed: bool,
    /// How much of the shared formula the solver has.
    loaded: Option<Size>,
    has_common: bool,
    clauses_read: usize,
    linears_read: usize,
    directives_read: usize,
    /// For each refiner that the solver knows, whether its propagator leaves nothing to refine.
    is_propagated: Vec<bool>,
}

impl Oracle {
    /// The oracle of the worker `id`, which has loaded nothing yet.
    pub(crate) fn new(id: WorkerId, seed: u64, settings: &Settings, base: Base) -> Self {
        let counters = settings.recorder.counters(id);
        let mut settings = settings.clone();
        if matches!(id.engine, EngineKind::Linear | EngineKind::Lns) {
            let params = &mut settings.params;
            (params.sat.search_mode, params.sat.luby_unit) =
                (params.improving_mode, params.improving_luby_unit);
        }
        Self { base, ..Self::with_counters(id.solver, seed, settings, counters) }
    }

    /// An oracle that is no worker's, and so counts towards no statistics and no limit.
    pub(crate) fn auxiliary(kind: SolverKind, params: &Params) -> Self {
        // Stored loop formulas would make what propagates depend on the order of earlier calls.
        let mut params = *params;
        params.sat.stored_loop_size = 0;
        Self::with_counters(kind, 0, Settings::new().params(params), Counters::default())
    }

    /// A new oracle of the same worker, on the native solver and with nothing loaded.
    pub(crate) fn for_other_formula(&self) -> Self {
        Self::with_counters(
            SolverKind::Native,
            self.seed,
            self.settings.clone(),
            self.counters.clone(),
        )
    }

    /// A new oracle of the same worker, which has loaded the formula and passes on nothing that it
    /// learns.
    pub(crate) fn isolated(
        &self,
        shared: &SharedFormula,
        slicer: &TimeSlicer,
    ) -> Result<Self, Stopped> {
        let mut oracle = Self { base: self.base.clone(), ..self.for_other_formula() };
        oracle.load(shared, slicer)?;
        oracle.sat.isolate();
        Ok(oracle)
    }

    fn with_counters(kind: SolverKind, seed: u64, settings: Settings, counters: Counters) -> Self {
        Self {
            sat: SatSolver::new(kind, seed, &settings.params.sat),
            reduced: None,
            settings,
            counters,
            seed,
            base: Base::default(),
            pending: None,
            is_directed: true,
            loaded: None,
            has_common: false,
            clauses_read: 0,
            linears_read: 0,
            directives_read: 0,
            is_propagated: Vec::new(),
        }
    }

    /// Takes all of `settings` but the tuned constants, which its solver was made with.
    pub(crate) fn set_settings(&mut self, id: WorkerId, settings: &Settings) {
        self.counters = settings.recorder.counters(id);
        self.settings = settings.clone().params(self.settings.params);
    }

    /// Sets whether decisions follow the formula's directives, from the next load on.
    pub(crate) fn set_directed(&mut self, is_directed: bool) {
        if mem::replace(&mut self.is_directed, is_directed) != is_directed {
            self.loaded = None;
        }
    }

    /// Runs `work`, and counts its time as search, except what it spends loading and refining.
    pub(crate) fn timed<T>(&mut self, slicer: &TimeSlicer, work: impl FnOnce(&mut Self) -> T) -> T {
        let overhead = |counters: &Counters| {
            let row = counters.lock();
            row.loading + row.refining
        };
        let before = overhead(&self.counters);
        let (result, time) = slicer.measure(|| work(self));
        let search = time.saturating_sub(overhead(&self.counters) - before);
        self.counters.lock().searching += search;
        result
    }

    /// Loads what the formula has gained since the last call.
    pub(crate) fn load(
        &mut self,
        shared: &SharedFormula,
        slicer: &TimeSlicer,
    ) -> Result<(), Stopped> {
        let size = Some(Size::of(shared));
        if size == self.loaded && !self.pending.as_ref().is_some_and(|it| it.is_over()) {
            return Ok(());
        }
        let (result, time) = slicer.measure(|| self.load_new(shared, slicer));
        self.loaded = size.filter(|_| result.is_ok());
        self.counters.lock().loading += time;
        result
    }

    fn load_new(&mut self, shared: &SharedFormula, slicer: &TimeSlicer) -> Result<(), Stopped> {
        let is_native = self.sat.kind() == SolverKind::Native;
        if is_native && !mem::replace(&mut self.has_common, true) {
            self.load_base(&shared.read());
        }
        if let Some(preprocessed) = self.pending.take_if(|it| it.is_over()) {
            preprocessed.reconstruction.removed().iter().for_each(|it| self.sat.add_clause(it));
        }
        let params = &self.settings.params;
        let common = is_native.then(|| self.base.common(&shared.read(), params));
        let takes_all = common.is_none_or(CommonClauses::takes_all);
        loop {
            let formula = shared.read();
            self.sat.reserve(&formula, takes_all);
            let mut added = 0;
            while self.clauses_read < formula.clauses().len() && added < params.load_batch {
                let (index, clause) = (self.clauses_read, formula.clauses().get(self.clauses_read));
                self.clauses_read += 1;
                if !common.is_some_and(|common| common.has_clause(index, clause))
                    && (takes_all || formula.is_essential_clause(index))
                {
                    self.sat.add_clause(clause);
                    added += 1;
                }
            }
            if self.clauses_read < formula.clauses().len() {
                // The worker may be paused here, and must not hold the lock meanwhile.
                drop(formula);
                slicer.report_work(WORK_PER_CLAUSE * added as u32)?;
                continue;
            }
            let start = mem::replace(&mut self.linears_read, formula.linears().len());
            let new =
                formula.linears().iter().enumerate().skip(start).filter(|&(index, linear)| {
                    !common.is_some_and(|common| common.has_linear(index, linear))
                        && (takes_all || formula.is_essential_linear(index))
                });
            let linears: Vec<_> = new.map(|(_, linear)| linear.clone()).collect();
            let directives = if self.is_directed { formula.directives() } else { &[] };
            if mem::replace(&mut self.directives_read, directives.len()) != directives.len() {
                self.sat.set_directives(directives);
            }
            drop(formula);
            self.sat.add_linears(&linears);
            // This leaves out the common constraints, for which ranges make no difference on average.
            self.sat.add_ranges(&linears);
            break;
        }
        for refiner in &shared.refiners()[self.is_propagated.len()..] {
            self.is_propagated.push(self.sat.consult(refiner.as_ref()));
        }
        Ok(())
    }

    fn load_base(&mut self, formula: &Formula) {
        let params = &self.settings.params;
        self.sat =
            SatSolver::with_common(self.base.common(formula, params), self.seed, &params.sat);
        if let Base::Preprocessed(preprocessed) = &self.base {
            preprocessed.long.iter().for_each(|clause| self.sat.add_clause(clause));
            self.clauses_read = preprocessed.replaced;
            self.pending = Some(preprocessed.clone());
        }
    }

    /// Runs `probe` on a native solver: the oracle's own, or else one with the common clauses only.
    pub(crate) fn with_prober(
        &mut self,
        shared: &SharedFormula,
        probe: impl FnOnce(&mut SatSolver),
    ) {
        if self.sat.kind() == SolverKind::Native {
            return probe(&mut self.sat);
        }
        let (formula, params) = (shared.read(), &self.settings.params);
        let common = self.base.common(&formula, params);
        let mut prober = SatSolver::with_common(common, self.seed, &params.sat);
        prober.reserve(&formula, common.takes_all());
        drop(formula);
        probe(&mut prober);
    }

    /// Solves and refines until a model is accepted. A limit on conflicts is for all rounds
    /// together, and each rejected model counts as one conflict.
    pub(crate) fn solve(
        &mut self,
        shared: &SharedFormula,
        mut query: Query<'_>,
        slicer: &Arc<TimeSlicer>,
    ) -> Result<Answer<Assignment>, Stopped> {
        loop {
            self.load(shared, slicer)?;
            let start = self.sat.conflicts();
            let model = match self.solve_loaded(query, slicer)? {
                Answer::Model(()) => self.model(),
                Answer::Core(core) => {
                    self.counters.lock().cores += 1;
                    return Ok(Answer::Core(core));
                }
                Answer::Unknown => return Ok(Answer::Unknown),
            };
            if self.refine_but(&self.is_propagated, shared, &model, slicer)? == Verdict::Accepted {
                self.counters.lock().models += 1;
                return Ok(Answer::Model(model));
            }
            if let Some(conflicts) = &mut query.conflicts {
                let spent = self.sat.conflicts() - start + 1;
                if spent >= u64::from(*conflicts) {
                    return Ok(Answer::Unknown);
                }
                *conflicts -= spent as u32;
            }
        }
    }

    /// The last model of the solver, with values for the variables that it is without.
    fn model(&self) -> Assignment {
        let mut model = self.sat.model();
        self.pending.iter().for_each(|it| it.reconstruction.extend(&mut model));
        model
    }

    /// Asks the SAT solver as it is, without loading or refining. All calls of it pass through
    /// here, so that they are counted and keep to the solve limit.
    pub(crate) fn solve_loaded(
        &mut self,
        mut query: Query<'_>,
        slicer: &Arc<TimeSlicer>,
    ) -> Result<Answer<()>, Stopped> {
        let monitor: Arc<dyn Monitor> = slicer.clone();
        loop {
            let part = self.settings.conflicts_of_next_call()?;
            let part = part.filter(|&part| query.conflicts.is_none_or(|limit| part < limit));
            let before = self.sat.statistics();
            let answer =
                self.sat.solve(Query { conflicts: part.or(query.conflicts), ..query }, &monitor);
            let after = self.sat.statistics();
            // Going on after a part is a restart too, and the only kind that CaDiCaL lets us count.
            let finished_part = part.filter(|_| matches!(answer, Ok(Answer::Unknown)));
            let mut row = self.counters.lock();
            row.choices += after.decisions - before.decisions;
            row.conflicts += after.conflicts - before.conflicts;
            row.restarts += after.restarts - before.restarts + u64::from(finished_part.is_some());
            let Some(part) = finished_part else { return answer };
            query.conflicts = query.conflicts.map(|limit| limit - part);
        }
    }

    /// Has the refiners judge `candidate`.
    pub(crate) fn refine(
        &self,
        shared: &SharedFormula,
        candidate: &Assignment,
        slicer: &TimeSlicer,
    ) -> Result<Verdict, Stopped> {
        self.refine_but(&[], shared, candidate, slicer)
    }

    /// The same without the refiners that are `skipped`, by position.
    fn refine_but(
        &self,
        skipped: &[bool],
        shared: &SharedFormula,
        candidate: &Assignment,
        slicer: &TimeSlicer,
    ) -> Result<Verdict, Stopped> {
        let decider = CadicalDecider { slicer, params: &self.settings.params };
        let (verdict, time) = slicer.measure(|| shared.refine(candidate, skipped, &decider));
        let mut row = self.counters.lock();
        row.refining += time;
        row.refinements += u64::from(verdict == Ok(Verdict::Refined));
        verdict
    }
}

/// Answers each question of a refiner with a new instance of CaDiCaL.
pub(crate) struct CadicalDecider<'a> {
    pub(crate) slicer: &'a TimeSlicer,
    pub(crate) params: &'a Params,
}

impl Decider for CadicalDecider<'_> {
    fn decide(&self, formula: &Formula) -> Result<Option<Assignment>, Stopped> {
        // The refiner may hold the lock of the shared formula. A pause would block all other workers.
        let slicer = self.slicer.without_pauses();
        let question = SharedFormula::new(formula.clone(), &[]);
        let mut oracle = Oracle::auxiliary(SolverKind::Cadical, self.params);
        match oracle.solve(&question, Query::default(), &slicer)? {
            Answer::Model(model) => Ok(Some(model)),
            Answer::Core(_) => Ok(None),
            Answer::Unknown => unreachable!("the query has no limit"),
        }
    }

    fn check_stop(&self) -> Result<(), Stopped> {
        self.slicer.check_stop()
    }
}
