//! One engine's view of the search on one level.

use std::sync::Arc;

use maxasp_formula::{Assignment, ClauseSink, Lit, Objective, Stopped};

use crate::Settings;
use crate::bounds::{Bounds, Solution};
use crate::crew::Post;
use crate::oracle::Oracle;
use crate::problem::Problem;
use crate::sat::{Answer, Query, is_private};
use crate::scheduler::Pacer;

/// The task that the engines share: minimize `objective` where `guard` holds.
///
/// An engine may add any clause under `guard` that keeps all solutions that are as good as the
/// best one. When all levels are done, `guard` leaves exactly the optimal solutions.
#[derive(Clone, Copy)]
pub(crate) struct Level<'a> {
    pub(crate) problem: &'a Problem,
    pub(crate) settings: &'a Settings,
    pub(crate) objectives: &'a [Objective],
    pub(crate) index: usize,
    pub(crate) guard: Lit,
}

impl<'a> Level<'a> {
    pub(crate) fn objective(&self) -> &'a Objective {
        &self.objectives[self.index]
    }
}

/// Takes the solutions of a ranking.
pub(crate) trait Keeper: Sync {
    /// Keeps and blocks `solution` if it is below the threshold. `tighten` then hears of the
    /// threshold, before any engine can see the blocking clause.
    fn admit(&self, solution: &Solution, level: Level<'_>, tighten: &mut dyn FnMut(Option<i64>));
}

/// Every method that takes time fails with [`Stopped`] once the bounds have met, so an engine is a
/// loop that need not look at them.
pub(crate) struct Search<'a> {
    pub(crate) level: Level<'a>,
    pub(crate) bounds: &'a Bounds,
    /// In a ranking, this keeps and blocks each solution below the upper bound.
    pub(crate) round: Option<&'a dyn Keeper>,
    pub(crate) oracle: &'a mut Oracle,
    pub(crate) pacer: Arc<Pacer>,
    pub(crate) post: Post,
    pub(crate) rng: fastrand::Rng,
}

impl Search<'_> {
    /// Loads the formula, and prepares the objective's literals to be assumed.
    pub(crate) fn load(&mut self) -> Result<(), Stopped> {
        self.oracle.catch_up(self.level.problem, &self.pacer)?;
        self.level.objective().terms().iter().for_each(|term| self.oracle.sat.freeze(term.lit));
        Ok(())
    }

    /// Looks for a solution under `assumptions`, and offers it.
    pub(crate) fn solve(
        &mut self,
        assumptions: &[Lit],
        conflicts: Option<u32>,
    ) -> Result<Answer<Arc<Solution>>, Stopped> {
        let assumptions = &self.guarded(assumptions);
        let query = Query { assumptions, clause: None, conflicts };
        Ok(match self.oracle.solve(self.level.problem, query, &self.pacer)? {
            Answer::Model(model) => Answer::Model(self.offer(model)),
            Answer::Core(core) => Answer::Core(self.unguarded(core)?),
            Answer::Unknown => Answer::Unknown,
        })
    }

    /// A core of `assumptions`, if one is found within `conflicts`. Cheaper than [`Self::solve`],
    /// since it never reads a model.
    pub(crate) fn refute(
        &mut self,
        assumptions: &[Lit],
        conflicts: u32,
    ) -> Result<Option<Vec<Lit>>, Stopped> {
        let assumptions = &self.guarded(assumptions);
        let query = Query { assumptions, clause: None, conflicts: Some(conflicts) };
        let answer = self.oracle.sat.solve(query, &self.pacer)?;
        Ok(if let Answer::Core(core) = answer { Some(self.unguarded(core)?) } else { None })
    }

    /// Adds a clause that holds in all solutions as good as the best one. The other engines get
    /// it too, if they know its variables.
    pub(crate) fn learn(&mut self, clause: impl IntoIterator<Item = Lit>) {
        let clause: Vec<Lit> = clause.into_iter().chain([!self.level.guard]).collect();
        if clause.iter().copied().any(is_private) {
            self.oracle.sat.add_clause(&clause);
        } else {
            self.level.problem.write().add_clause(&clause);
        }
    }

    /// Reports a model that the refiners have accepted.
    pub(crate) fn offer(&self, model: Assignment) -> Arc<Solution> {
        let cost = self.level.objectives.iter().map(|objective| objective.value(&model)).collect();
        let solution = Arc::new(Solution { model, cost });
        let engine = self.post.engine;
        match self.round {
            None => self.pacer.reward(self.bounds.offer(&solution, engine)),
            Some(round) => round.admit(&solution, self.level, &mut |upper| {
                self.pacer.reward(self.bounds.keep(&solution, upper, engine));
            }),
        }
        solution
    }

    /// Reports that no solution costs less than `lower`, or else less than the best one.
    pub(crate) fn raise(&self, lower: i64) -> Result<(), Stopped> {
        self.pacer.reward(self.bounds.raise(lower, self.post));
        self.pacer.poll()
    }

    fn guarded(&self, assumptions: &[Lit]) -> Vec<Lit> {
        [&[self.level.guard], assumptions].concat()
    }

    fn unguarded(&self, mut core: Vec<Lit>) -> Result<Vec<Lit>, Stopped> {
        core.retain(|&lit| lit != self.level.guard);
        if core.is_empty() {
            assert!(self.round.is_some(), "the best model satisfies the formula");
            self.raise(i64::MAX)?;
        }
        Ok(core)
    }
}
