//! The questions of an optimizer, as series of runs.

use std::ops::ControlFlow;

use maxasp_formula::files::Export;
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

    /// Minimizes as many levels in one run as fit into one objective. A solver that ends with a
    /// model and no proof is asked for a cheaper one.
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
        while bound.len() < objectives.len() {
            let open = &objectives[bound.len()..];
            let levels = bound.len()..bound.len() + Export::levels_that_fit(open).max(1);
            let (finished, current) = (&objectives[..levels.start], &objectives[levels.clone()]);
            bound.extend(current.iter().map(Objective::offset));
            let mut to_beat: Option<Vec<i64>> = None;
            while best.as_ref().is_none_or(|best| best.cost[..levels.end] > bound[..]) {
                let mut formula = self.formula_under(guarded);
                for (sum, most) in finished.iter().zip(&bound) {
                    formula.add_at_most(Lit::TRUE, sum.terms().to_vec(), most - sum.offset());
                }
                formula.set_objectives(current.to_vec());
                to_beat.iter().for_each(|cost| require_cheaper(cost, &mut formula));
                let take = &mut |model| offer(model, &objectives, &mut best, observer);
                let lower = match (self.ask(formula, take)?, &to_beat) {
                    (Reply::LeastCost(cost), _) => cost,
                    (Reply::NoModel, Some(cost)) => cost.clone(),
                    (Reply::NoModel, None) => {
                        return self.accept_refutation(best.is_some()).map(|()| None);
                    }
                    (Reply::SomeModel, _) => {
                        to_beat = best.as_ref().map(|best| best.cost[levels.clone()].to_vec());
                        continue;
                    }
                };
                if lower[..] > bound[levels.clone()] {
                    bound[levels.clone()].copy_from_slice(&lower);
                    let (assumptions, objectives) = (assumptions.to_vec(), objectives.clone());
                    self.note(Claim { assumptions, objectives, bound: bound.clone() }, &best)?;
                    // Below the first open level, the bound says nothing about a level by itself.
                    let costs = best.iter().flat_map(|best| &best.cost);
                    let closed =
                        costs.zip(&bound).take_while(|(cost, least)| cost == least).count();
                    let bound = &bound[..levels.end.min(closed.max(levels.start) + 1)];
                    observer(Progress::LowerBound { bound, engine: ENGINE });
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

/// Leaves the models whose cost is lexicographically less than `cost`.
fn require_cheaper(cost: &[i64], formula: &mut Formula) {
    let mut most = cost.to_vec();
    most.last_mut().into_iter().for_each(|lowest| *lowest -= 1);
    let is_cheaper = formula.cost_at_most(&most);
    formula.add_clause(&[is_cheaper]);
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
