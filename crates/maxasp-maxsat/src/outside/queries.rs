//! The questions of an optimizer, as series of runs.

use std::ops::ControlFlow;

use maxasp_formula::{Assignment, Formula, Lit, Objective, Stopped};
use rustc_hash::FxHashSet;

use super::call::{OutsideCall, Reply};
use super::claim::Claim;
use crate::engines::kind::EngineKind;
use crate::portfolio::bounds::Solution;
use crate::progress::Progress;

/// Progress names no method for an outside solver.
const ENGINE: EngineKind = EngineKind::Auto;

impl OutsideCall<'_> {
    /// A solution in which `assumptions` and `clauses` hold.
    pub(crate) fn satisfy(
        &mut self,
        assumptions: &[Lit],
        clauses: &[Vec<Lit>],
    ) -> Result<Option<Assignment>, Stopped> {
        let mut found = None;
        while found.is_none() {
            let mut formula = self.formula_under(assumptions);
            clauses.iter().for_each(|clause| formula.add_clause(clause));
            if let Reply::NoModel = self.ask(formula, &mut |model| found = Some(model))? {
                return self.accept_refutation(found.is_some()).map(|()| None);
            }
        }
        Ok(found)
    }

    /// A run costs far more than a clause, so this blocks each solution and takes one run for it.
    pub(crate) fn enumerate(
        &mut self,
        assumptions: &[Lit],
        projection: &[Lit],
        visit: &mut dyn FnMut(&Assignment) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, Stopped> {
        let mut blocking = Vec::new();
        while let Some(model) = self.satisfy(assumptions, &blocking)? {
            if visit(&model).is_break() {
                return Ok(ControlFlow::Break(()));
            }
            blocking.push(projection.iter().map(|&lit| !model.phase(lit)).collect());
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Minimizes one level at a time. A solver that ends with a model and no proof is asked for a
    /// cheaper one.
    pub(crate) fn minimize(
        &mut self,
        assumptions: &[Lit],
        guard: Lit,
        observer: &mut dyn FnMut(Progress<'_>),
    ) -> Result<Option<Solution>, Stopped> {
        let objectives = self.shared.read().objectives().to_vec();
        let guarded = &[assumptions, &[guard]].concat();
        let mut best = None;
        if objectives.is_empty()
            && let Some(model) = self.satisfy(guarded, &[])?
        {
            offer(model, &objectives, &mut best, observer);
        }
        let mut bound = Vec::new();
        for (level, objective) in objectives.iter().enumerate() {
            bound.push(objective.offset());
            let mut to_beat: Option<i64> = None;
            while best.as_ref().is_none_or(|best| best.cost[level] > bound[level]) {
                let mut formula = self.formula_under(guarded);
                let limits = bound[..level].iter().copied().chain(to_beat.map(|cost| cost - 1));
                for (sum, most) in objectives.iter().zip(limits) {
                    formula.add_at_most(Lit::TRUE, sum.terms().to_vec(), most - sum.offset());
                }
                formula.set_objectives(vec![Objective::new(objective.terms().to_vec(), 0)]);
                let take = &mut |model| offer(model, &objectives, &mut best, observer);
                let lower = match (self.ask(formula, take)?, to_beat) {
                    (Reply::LeastCost(cost), _) => objective.offset() + cost,
                    (Reply::NoModel, Some(cost)) => cost,
                    (Reply::NoModel, None) => {
                        return self.accept_refutation(best.is_some()).map(|()| None);
                    }
                    (Reply::SomeModel, _) => {
                        to_beat = best.as_ref().map(|best| best.cost[level]);
                        continue;
                    }
                };
                if lower > bound[level] {
                    bound[level] = lower;
                    let (assumptions, objectives) = (assumptions.to_vec(), objectives.clone());
                    self.note(Claim { assumptions, objectives, bound: bound.clone() }, &best)?;
                    observer(Progress::LowerBound { bound: &bound, engine: ENGINE });
                }
            }
        }
        if best.is_some() && !bound.is_empty() {
            observer(Progress::LowerBound { bound: &bound, engine: ENGINE });
        }
        Ok(best)
    }

    fn note(&mut self, claim: Claim, best: &Option<Solution>) -> Result<(), Stopped> {
        if let Some(best) = best {
            claim.test(&best.model).map_err(|claim| self.state.contradict(claim))?;
        }
        self.state.claim = Some(claim);
        Ok(())
    }

    fn accept_refutation(&self, has_solution: bool) -> Result<(), Stopped> {
        let claim = "says UNSATISFIABLE, but has found a model before";
        if has_solution { Err(self.state.contradict(claim.into())) } else { Ok(()) }
    }

    /// The constraints with `assumptions` as unit clauses. Sums that are switched off for good
    /// stay out, since each would be encoded anew for each run.
    fn formula_under(&self, assumptions: &[Lit]) -> Formula {
        let whole = self.shared.read();
        let mut formula = Formula::with_vars(whole.var_count());
        let mut units = FxHashSet::default();
        for clause in whole.clauses().iter().chain(assumptions.chunks(1)) {
            formula.add_clause(clause);
            if let &[unit] = clause {
                units.insert(unit);
            }
        }
        for linear in whole.linears().iter().filter(|it| !units.contains(&!it.condition)) {
            let (terms, bound) = linear.at_least();
            formula.add_at_least(linear.condition, terms, bound);
        }
        self.cost_bounds.add_assumed(assumptions, &mut formula);
        formula
    }
}

/// Keeps and reports `model` if it is the best so far.
fn offer(
    model: Assignment,
    objectives: &[Objective],
    best: &mut Option<Solution>,
    observer: &mut dyn FnMut(Progress<'_>),
) {
    let cost: Vec<i64> = objectives.iter().map(|objective| objective.value(&model)).collect();
    if best.as_ref().is_none_or(|best| cost < best.cost) {
        observer(Progress::Model { model: &model, cost: &cost, engine: ENGINE });
        *best = Some(Solution { model, cost });
    }
}
