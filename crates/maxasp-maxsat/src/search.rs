//! One engine's view of the search on one level.

use std::sync::Arc;

use maxasp_formula::{Assignment, ClauseSink, Lit, Objective, Stopped};

use crate::Settings;
use crate::bounds::{Bounds, Solution};
use crate::crew::Post;
use crate::oracle::Oracle;
use crate::problem::Problem;
use crate::scheduler::Pacer;
use maxasp_sat::{Answer, Query, is_private};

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
    /// The literals that tell classes apart.
    fn key(&self) -> &[Lit];
    /// Whether there is a threshold.
    fn is_full(&self) -> bool;
    /// Keeps `solution` if it is new and below the threshold, and says what that is on `level`.
    fn admit(&self, solution: &Solution, level: usize) -> (Admission, Option<i64>);
    /// A clause that excludes `solution`, and no solution that is still wanted.
    fn blocking_clause(&self, solution: &Solution) -> Vec<Lit>;
}

/// What a ranking makes of a solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Admission {
    Kept,
    /// Its class has a member that costs no more.
    Known,
    TooDear,
}

/// A solution that has taken this many conflicts is worth blocking for all engines.
const WORTH_SHARING: u64 = 30;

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
        let answer = self.oracle.sat.solve(query, &(self.pacer.clone() as _))?;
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

    /// In a ranking, offers the next solution of a native solver under `assumption`. Unlike
    /// [`Self::solve`], it stays where it is in its search, so solutions that are close come fast.
    pub(crate) fn next(
        &mut self,
        assumption: Lit,
        conflicts: u32,
    ) -> Result<Answer<Admission>, Stopped> {
        let (round, start) = (self.round.expect("there is a ranking"), self.oracle.sat.conflicts());
        let assumptions = &self.guarded(&[assumption]);
        let query = Query { assumptions, clause: None, conflicts: Some(conflicts) };
        let solution = match self.oracle.solve(self.level.problem, query, &self.pacer)? {
            Answer::Model(model) => self.price(model),
            Answer::Core(core) => return Ok(Answer::Core(self.unguarded(core)?)),
            Answer::Unknown => return Ok(Answer::Unknown),
        };
        let is_cheap = self.oracle.sat.conflicts() - start < WORTH_SHARING;
        let admission = self.admit(round, &solution);
        if admission == Admission::Kept && solution.cost[self.level.index] <= self.bounds.lower() {
            self.pacer.note_tie();
        }
        match admission {
            Admission::Kept if is_cheap && !round.key().is_empty() => {
                self.oracle.sat.step_past(round.key(), assumptions)
            }
            Admission::Kept | Admission::Known => self.learn(round.blocking_clause(&solution)),
            Admission::TooDear => {}
        }
        self.oracle.sat.resume();
        Ok(Answer::Model(admission))
    }

    /// Reports a model that the refiners have accepted. A ranking blocks it.
    pub(crate) fn offer(&mut self, model: Assignment) -> Arc<Solution> {
        let solution = self.price(model);
        match self.round {
            None => self.pacer.reward(self.bounds.offer(&solution, self.post.engine)),
            Some(round) if self.admit(round, &solution) == Admission::TooDear => {}
            Some(round) => self.learn(round.blocking_clause(&solution)),
        }
        solution
    }

    fn price(&self, model: Assignment) -> Arc<Solution> {
        let cost = self.level.objectives.iter().map(|objective| objective.value(&model)).collect();
        Arc::new(Solution { model, cost })
    }

    /// The bounds hear of the threshold before any engine can miss the solution.
    fn admit(&self, round: &dyn Keeper, solution: &Arc<Solution>) -> Admission {
        let (admission, upper) = round.admit(solution, self.level.index);
        let news = if admission == Admission::Kept { solution.clone() } else { self.bounds.best() };
        self.pacer.reward(self.bounds.keep(&news, upper, self.post.engine));
        admission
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
