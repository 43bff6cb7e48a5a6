//! All that an engine sees: its task, its SAT oracle, and the bounds that it shares with others.

use std::sync::Arc;
use std::time::Duration;

use maxasp_formula::{Assignment, ClauseSink, Lit, Objective, Stopped, Verdict};
use maxasp_sat::{Answer, Monitor, Query, SatSolver, Sign, SolverKind, is_private};

use super::bounds::{SharedBounds, Solution};
use super::collector::{Admission, SolutionCollector};
use super::scheduler::TimeSlicer;
use super::shared_formula::SharedFormula;
use super::worker_id::WorkerId;
use crate::oracle::Oracle;
use crate::params::Params;
use crate::settings::Settings;

/// The task of all workers: minimize the objective at `index` where `guard` holds.
///
/// Every call of a SAT solver assumes `guard`. An engine may add any clause under `guard` that
/// keeps all solutions that are as good as the best one. When all levels are done, `guard` leaves
/// exactly the optimal solutions, and making it false brings all others back.
#[derive(Clone, Copy)]
pub(crate) struct LevelTask<'a> {
    pub(crate) formula: &'a SharedFormula,
    pub(crate) settings: &'a Settings,
    /// The objectives of all levels, highest priority first.
    pub(crate) objectives: &'a [Objective],
    pub(crate) index: usize,
    pub(crate) guard: Lit,
}

impl<'a> LevelTask<'a> {
    pub(crate) fn objective(&self) -> &'a Objective {
        &self.objectives[self.index]
    }
}

/// The negated terms of `objectives`, from the highest level and the heaviest weight down.
pub(crate) fn unpaid(objectives: &[Objective]) -> Vec<Lit> {
    let mut lits = Vec::new();
    for objective in objectives {
        let mut terms = objective.terms().to_vec();
        terms.sort_by_key(|term| -term.weight);
        lits.extend(terms.iter().map(|term| !term.lit));
    }
    lits
}

/// One engine at work on one level.
///
/// Every method that takes time fails with [`Stopped`] once the bounds have met or the search is to
/// end for another cause. So an engine is a plain loop that passes that error on.
pub(crate) struct Worker<'a> {
    pub(crate) id: WorkerId,
    pub(crate) level: LevelTask<'a>,
    pub(crate) bounds: SharedBounds<'a>,
    /// In a ranking, this gets each solution, which is then blocked.
    pub(crate) collector: Option<&'a dyn SolutionCollector>,
    pub(crate) oracle: &'a mut Oracle,
    pub(crate) slicer: &'a Arc<TimeSlicer>,
    pub(crate) rng: fastrand::Rng,
}

impl<'a> Worker<'a> {
    pub(crate) fn params(&self) -> &'a Params {
        &self.level.settings.params
    }

    /// For a solver other than the oracle, so that it is paused and stopped in the same way.
    pub(crate) fn monitor(&self) -> &'a dyn Monitor {
        &**self.slicer
    }

    /// Fails if the search is to end.
    pub(crate) fn check_stop(&self) -> Result<(), Stopped> {
        self.slicer.check_stop()
    }

    /// Loads the formula, and keeps the objective's variables from being eliminated.
    pub(crate) fn load(&mut self) -> Result<(), Stopped> {
        self.oracle.load(self.level.formula, self.slicer)?;
        self.level.objective().terms().iter().for_each(|term| self.oracle.sat.freeze(term.lit));
        Ok(())
    }

    /// The work of the SAT solver so far: a measure of time that is the same in every run.
    pub(crate) fn work(&self) -> Duration {
        self.oracle.sat.statistics().work
    }

    /// Sets whether a native solver's decisions avoid the terms of all open levels, whatever the
    /// best model pays (optimistic polarity; Nadel, 2019). That finds far better models while they
    /// are many, and leads away from the few that are left in the end.
    pub(crate) fn set_optimistic(&mut self, is_optimistic: bool) {
        if self.id.solver == SolverKind::Native && self.params().sat.default_sign == Sign::Auto {
            let open = &self.level.objectives[self.level.index..];
            self.oracle.sat.guide(&unpaid(if is_optimistic { open } else { &[] }), false);
        }
    }

    /// Cores of `assumptions` that propagation alone finds. They may overlap.
    pub(crate) fn probe_cores(&mut self, assumptions: &[Lit]) -> Result<Vec<Vec<Lit>>, Stopped> {
        let effort = Duration::from_millis(self.params().probing_millis);
        let cores = self.oracle.sat.probe_cores(&self.with_guard(assumptions), effort);
        cores.into_iter().map(|core| self.without_guard(core)).collect()
    }

    /// Looks for a solution under `assumptions`, and shares it if it is an improvement.
    pub(crate) fn solve(
        &mut self,
        assumptions: &[Lit],
        conflicts: Option<u32>,
    ) -> Result<Answer<Arc<Solution>>, Stopped> {
        let assumptions = &self.with_guard(assumptions);
        let query = Query { assumptions, clause: None, conflicts, decisions: None };
        Ok(match self.oracle.solve(self.level.formula, query, self.slicer)? {
            Answer::Model(model) => Answer::Model(self.share_model(model)),
            Answer::Core(core) => Answer::Core(self.without_guard(core)?),
            Answer::Unknown => Answer::Unknown,
        })
    }

    /// Looks for a solution in a SAT solver of its own, to which `restrict` may add any
    /// constraints, and says whether it found one. Where they rule out most of the formula, this is
    /// much faster than assumptions, whose consequences would fill every reason.
    pub(crate) fn solve_restricted(
        &mut self,
        conflicts: u32,
        restrict: impl FnOnce(&mut SatSolver),
    ) -> Result<bool, Stopped> {
        let mut oracle = self.oracle.isolated(self.level.formula, self.slicer)?;
        oracle.sat.add_clause(&[self.level.guard]);
        oracle.sat.guide(&unpaid(&self.level.objectives[self.level.index..]), false);
        restrict(&mut oracle.sat);
        let query = Query { conflicts: Some(conflicts), ..Query::default() };
        let Answer::Model(model) = oracle.solve(self.level.formula, query, self.slicer)? else {
            return Ok(false);
        };
        self.share_model(model);
        Ok(true)
    }

    /// A core of `assumptions`, if one is found within `conflicts`. This is cheaper than
    /// [`Self::solve`], since it neither reads a model nor refines it.
    pub(crate) fn refute(
        &mut self,
        assumptions: &[Lit],
        conflicts: u32,
    ) -> Result<Option<Vec<Lit>>, Stopped> {
        let assumptions = &self.with_guard(assumptions);
        // Without a limit on decisions, each test that fails would cost a whole model.
        let decisions = Some(self.params().core_test_decisions);
        let query = Query { assumptions, clause: None, conflicts: Some(conflicts), decisions };
        let answer = self.oracle.solve_loaded(query, self.slicer)?;
        Ok(if let Answer::Core(core) = answer { Some(self.without_guard(core)?) } else { None })
    }

    /// Has the refiners judge an assignment that does not come from the oracle.
    pub(crate) fn refine(&self, candidate: &Assignment) -> Result<Verdict, Stopped> {
        self.oracle.refine(self.level.formula, candidate, self.slicer)
    }

    /// Adds a clause that holds in all solutions as good as the best one. The other workers get it
    /// too, unless it has a variable that only this worker's solver knows.
    pub(crate) fn learn(&mut self, clause: impl IntoIterator<Item = Lit>) {
        let clause: Vec<Lit> = clause.into_iter().chain([!self.level.guard]).collect();
        if clause.iter().copied().any(is_private) {
            self.oracle.sat.add_clause(&clause);
        } else {
            self.level.formula.write().add_clause(&clause);
        }
    }

    /// Shares a proof that no solution costs less than `lower`. The proof may rest on clauses from
    /// [`Self::learn`], so a value above the upper bound only says that the upper bound is optimal.
    pub(crate) fn raise_lower_bound(&self, lower: i64) -> Result<(), Stopped> {
        self.slicer.reward(self.bounds.raise_lower(lower, self.id));
        self.check_stop()
    }

    /// In a ranking, hands the collector the next solution under `assumptions`, and blocks it.
    /// Unlike [`Self::solve`], it goes on from the native solver's last decisions, which finds
    /// neighbouring solutions fast. The solver must have started an enumeration.
    pub(crate) fn collect_next(
        &mut self,
        assumptions: &[Lit],
        conflicts: u32,
    ) -> Result<Answer<Admission>, Stopped> {
        let collector = self.collector.expect("there is a ranking");
        let start = self.oracle.sat.conflicts();
        let assumptions = &self.with_guard(assumptions);
        let query =
            Query { assumptions, clause: None, conflicts: Some(conflicts), decisions: None };
        let solution = match self.oracle.solve(self.level.formula, query, self.slicer)? {
            Answer::Model(model) => self.evaluate(model),
            Answer::Core(core) => return Ok(Answer::Core(self.without_guard(core)?)),
            Answer::Unknown => return Ok(Answer::Unknown),
        };
        let was_easy = self.oracle.sat.conflicts() - start < self.params().rank_blocking_conflicts;
        let admission = self.admit(collector, &solution);
        if admission == Admission::Kept && solution.cost[self.level.index] <= self.bounds.lower() {
            self.slicer.count_tie();
        }
        match admission {
            // A shared blocking clause costs every worker more than finding this solution again.
            Admission::Kept if was_easy => self.oracle.sat.step_past(),
            Admission::Kept | Admission::Known => self.learn(collector.blocking_clause(&solution)),
            Admission::TooCostly => {}
        }
        self.oracle.sat.resume();
        Ok(Answer::Model(admission))
    }

    /// Shares a model that the refiners have accepted. A ranking collects and blocks it.
    pub(crate) fn share_model(&mut self, model: Assignment) -> Arc<Solution> {
        let solution = self.evaluate(model);
        match self.collector {
            None => self.slicer.reward(self.bounds.improve(&solution, self.id.engine)),
            Some(collector) if self.admit(collector, &solution) == Admission::TooCostly => {}
            Some(collector) => self.learn(collector.blocking_clause(&solution)),
        }
        solution
    }

    fn evaluate(&self, model: Assignment) -> Arc<Solution> {
        let cost = self.level.objectives.iter().map(|objective| objective.value(&model)).collect();
        Arc::new(Solution { model, cost })
    }

    /// Hands `solution` to the collector, and lowers the upper bound to its threshold. This comes
    /// before the solution is blocked: a worker that no longer finds it may raise the lower bound,
    /// which must then be capped by the new threshold.
    fn admit(&self, collector: &dyn SolutionCollector, solution: &Arc<Solution>) -> Admission {
        let (admission, threshold) = collector.admit(solution, self.level.index);
        let kept = if admission == Admission::Kept { solution.clone() } else { self.bounds.best() };
        self.slicer.reward(self.bounds.note_collected(&kept, threshold, self.id.engine));
        admission
    }

    fn with_guard(&self, assumptions: &[Lit]) -> Vec<Lit> {
        [&[self.level.guard], assumptions].concat()
    }

    fn without_guard(&self, mut core: Vec<Lit>) -> Result<Vec<Lit>, Stopped> {
        core.retain(|&lit| lit != self.level.guard);
        if core.is_empty() {
            // No solution is left at all, which happens only when a ranking has blocked them.
            assert!(self.collector.is_some(), "the best model satisfies the formula");
            self.raise_lower_bound(i64::MAX)?;
        }
        Ok(core)
    }
}
