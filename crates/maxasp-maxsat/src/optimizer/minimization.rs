//! Minimizing one level at a time, and what an optimum leaves behind.

use std::slice;
use std::sync::Arc;

use maxasp_formula::{Assignment, Lit, Objective, Stopped};
use maxasp_mip::ReducedObjective;
use maxasp_sat::Sign;

use super::{Optimizer, Satisfiability};
use crate::engines::kind::EngineKind;
use crate::portfolio::bounds::Solution;
use crate::portfolio::run;
use crate::portfolio::worker::{LevelTask, unpaid};
use crate::progress::Progress;

/// A solution of least cost.
#[derive(Clone, Debug)]
pub struct Optimum {
    solution: Arc<Solution>,
    guard: Lit,
}

impl Optimum {
    /// The solution.
    pub fn model(&self) -> &Assignment {
        &self.solution.model
    }

    /// Its cost on each level.
    pub fn cost(&self) -> &[i64] {
        &self.solution.cost
    }

    /// Assumptions under which exactly the optimal solutions remain.
    pub fn assumptions(&self) -> &[Lit] {
        slice::from_ref(&self.guard)
    }
}

impl Optimizer {
    /// Finds a solution under `assumptions` whose cost is lexicographically least, if there is a
    /// solution. The formula keeps all of its solutions.
    pub fn minimize(
        &mut self,
        assumptions: &[Lit],
        observer: &mut dyn FnMut(Progress<'_>),
    ) -> Result<Option<Optimum>, Stopped> {
        let guard = self.formula.new_lit();
        assumptions.iter().for_each(|&lit| self.formula.add_clause(&[!guard, lit]));
        let result = self.minimize_under(assumptions, guard, observer);
        if !matches!(result, Ok(Some(_))) {
            self.drop_guard(guard);
        }
        result
    }

    /// Gives up the [assumptions](Optimum::assumptions) of `optimum`, which then never hold, and
    /// with them all that was learnt for it alone. It does nothing to an optimum of
    /// [`Self::minimize_for_good`].
    pub fn retire(&mut self, optimum: &Optimum) {
        if optimum.guard != Lit::TRUE {
            self.drop_guard(optimum.guard);
        }
    }

    /// Makes `guard` false for good.
    pub(crate) fn drop_guard(&mut self, guard: Lit) {
        self.formula.add_clause(&[!guard]);
        Arc::make_mut(&mut self.cost_bounds).remove(guard);
    }

    /// Like [`Self::minimize`] without assumptions, but faster, since it may discard solutions:
    /// afterwards only the optimal ones remain.
    pub fn minimize_for_good(
        &mut self,
        observer: &mut dyn FnMut(Progress<'_>),
    ) -> Result<Option<Optimum>, Stopped> {
        self.minimize_under(&[], Lit::TRUE, observer)
    }

    /// `guard` implies `assumptions`. Afterwards it also holds each level at its optimum.
    fn minimize_under(
        &mut self,
        assumptions: &[Lit],
        guard: Lit,
        observer: &mut dyn FnMut(Progress<'_>),
    ) -> Result<Option<Optimum>, Stopped> {
        let found = self.minimize_levels(assumptions, guard, observer);
        self.oracles.restore();
        found
    }

    fn minimize_levels(
        &mut self,
        assumptions: &[Lit],
        guard: Lit,
        observer: &mut dyn FnMut(Progress<'_>),
    ) -> Result<Option<Optimum>, Stopped> {
        let objectives = self.formula.objectives().to_vec();
        if let Some(best) = self.ask_outside(|call| call.minimize(assumptions, guard, observer)) {
            let Some(best) = best? else { return Ok(None) };
            objectives
                .iter()
                .zip(&best.cost)
                .for_each(|(sum, &most)| self.hold(guard, sum, most, None));
            return Ok(Some(Optimum { solution: Arc::new(best), guard }));
        }
        let is_fresh = self.oracles.is_empty();
        let Satisfiability::Model(model) = self.first_model(guard)? else { return Ok(None) };
        let engine = match self.settings.engine {
            EngineKind::Auto => self.oracles.last_winner.engine,
            engine => engine,
        };
        let mut best = Arc::new(Solution { cost: self.formula.cost(&model), model });
        observer(Progress::Model { model: &best.model, cost: &best.cost, engine });
        // The directives have had their say in the first model, and the best case has its turn now.
        let by_directives = self.hint.lits.is_empty() && !self.formula.directives().is_empty();
        let pays = objectives.iter().zip(&best.cost).any(|(sum, &cost)| cost > sum.offset());
        if is_fresh && by_directives && pays && self.settings.params.best_case_conflicts > 0 {
            self.oracles.clear();
            if let Some(Satisfiability::Model(model)) = self.try_best_case(guard)?
                && let cost = self.formula.cost(&model)
                && cost < best.cost
            {
                best = Arc::new(Solution { cost, model });
                observer(Progress::Model { model: &best.model, cost: &best.cost, engine });
            }
        }

        for (index, objective) in objectives.iter().enumerate() {
            let bound = &[&best.cost[..index], &[objective.offset()]].concat();
            observer(Progress::LowerBound { bound, engine });
            self.oracles.take_reduced();
            if best.cost[index] > objective.offset() {
                best = self.share(|Self { settings, oracles, .. }, formula| {
                    let level =
                        LevelTask { formula, settings, objectives: &objectives, index, guard };
                    run::minimize(level, best, oracles, observer)
                })?;
            }
            // Where it took HiGHS to prove the optimum, SAT solvers need its help to find another.
            let reduced = self.oracles.take_reduced().filter(|_| index + 1 == objectives.len());
            self.hold(guard, objective, best.cost[index], reduced);
        }
        Ok(Some(Optimum { solution: best, guard }))
    }

    /// Any solution under `guard`. The first query tries the best case, unless the caller guides it.
    fn first_model(&mut self, guard: Lit) -> Result<Satisfiability, Stopped> {
        let is_directed = !self.hint.lits.is_empty()
            || !self.formula.directives().is_empty()
            || self.settings.params.sat.default_sign != Sign::Auto;
        if !is_directed
            && self.oracles.is_empty()
            && let Some(found) = self.try_best_case(guard)?
        {
            return Ok(found);
        }
        Ok(self.decide(&[guard], None, None)?.expect("the query has no limit"))
    }

    /// Has decisions avoid every term of the objectives, from the most important down. Such a fixed
    /// order can make an easy formula hard, so this attempt is short.
    fn try_best_case(&mut self, guard: Lit) -> Result<Option<Satisfiability>, Stopped> {
        let params = self.settings.params;
        if params.best_case_conflicts == 0 {
            return Ok(None);
        }
        self.prefer_phases(&unpaid(self.formula.objectives()));
        let conflicts = params.short_call(params.best_case_conflicts, self.formula.var_count());
        let found = self.decide(&[guard], None, Some(conflicts));
        self.prefer_phases(&[]);
        if let Ok(None) = found {
            // The activities and phases of a failed attempt would mislead the next.
            self.oracles.clear();
        }
        found
    }

    /// Requires `objective` to be `most` or less where `guard` holds. `reduced` is another form of it.
    pub(crate) fn hold(
        &mut self,
        guard: Lit,
        objective: &Objective,
        most: i64,
        reduced: Option<ReducedObjective>,
    ) {
        let bounds = Arc::make_mut(&mut self.cost_bounds);
        bounds.add(guard, objective, most, reduced.map(Arc::new), &mut self.formula);
    }
}
