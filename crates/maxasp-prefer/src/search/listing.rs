//! All preferred models, one class of equal ones after the other.
//!
//! Once a class is done, all that is no better than it is excluded. Whatever is better than a
//! remaining solution then remains too, so the best of the remaining ones are preferred. For a
//! `subset` that is one clause for each class, and for two sums one moving bound. The whole
//! Pareto front of some sums has [a faster search](Optimizer::front) of its own.

use std::ops::ControlFlow;

use maxasp_formula::{Assignment, Formula, Lit, Objective, Stopped};
use maxasp_maxsat::{FrontEvent, Optimizer};
use maxasp_program::Relation;
use rustc_hash::FxHashSet;

use super::descent::Descent;
use super::state::{SearchState, Steps};
use crate::Error;
use crate::stages::Stage;

/// Which preferred models count as different: those that differ in one of some literals.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Distinction<'a> {
    /// Literals that determine the preferences' formulas, as those of a whole answer set do, and
    /// [`Order::formulas`](crate::Order::formulas) themselves.
    Determining(&'a [Lit]),
    /// Any literals. Their values are remembered for each model.
    Projection(&'a [Lit]),
}

/// How a preferred model stands to the one that was listed before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// It is the first, or the end of a new search.
    New,
    /// It is equal to it under the preference.
    Tied,
}

/// Gets a preferred model, and assumptions that leave those which are equal to it.
type ClassVisitor<'a> = &'a mut dyn FnMut(
    &mut SearchState,
    &mut Optimizer,
    &Assignment,
    &[Lit],
) -> Result<ControlFlow<()>, Error>;

impl SearchState {
    pub(super) fn list(
        &mut self,
        optimizer: &mut Optimizer,
        distinction: Distinction<'_>,
        wants_one: bool,
        steps: Steps<'_>,
        visit: &mut dyn FnMut(&Assignment, Standing) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, Error> {
        let (lits, mut seen) = match distinction {
            Distinction::Determining(lits) => (lits, None),
            Distinction::Projection(lits) => (lits, Some(FxHashSet::default())),
        };
        let mut visit = |model: &Assignment, standing| {
            let values = || Vec::from_iter(lits.iter().map(|&lit| model.satisfies(lit)));
            let is_new = seen.as_mut().is_none_or(|seen| seen.insert(values()));
            if is_new { visit(model, standing) } else { ControlFlow::Continue(()) }
        };
        let start = self.fix_shared_stages(optimizer, steps)?;
        if let Some(sums) = self.traded_sums().filter(|_| !wants_one && optimizer.suits_front()) {
            return list_front(optimizer, &sums, lits, steps, &mut visit);
        }
        self.classes(optimizer, &[], start, steps, &mut |state, optimizer, first, class| {
            if visit(first, Standing::New).is_break() {
                return Ok(ControlFlow::Break(()));
            }
            // Most classes have one model, and this tells without finding it again.
            let changes = Vec::from_iter(lits.iter().map(|&lit| !first.phase(lit)));
            if state.find(optimizer, class, Some(&changes))?.is_none() {
                return Ok(ControlFlow::Continue(()));
            }
            Ok(optimizer.enumerate(class, lits, &mut |model| {
                let differs = changes.iter().any(|&lit| model.satisfies(lit));
                if differs { visit(model, Standing::Tied) } else { ControlFlow::Continue(()) }
            })?)
        })
    }

    /// Visits classes of equal solutions that are best among those under `assumptions`. All that
    /// are preferred are among them. `start` is a solution that `steps` has been told of.
    pub(super) fn classes(
        &mut self,
        optimizer: &mut Optimizer,
        assumptions: &[Lit],
        mut start: Option<Assignment>,
        steps: Steps<'_>,
        visit: ClassVisitor<'_>,
    ) -> Result<ControlFlow<()>, Error> {
        let mut unlisted = optimizer.formula_mut().new_lit();
        let unbeaten = self.unbeaten(optimizer);
        let mut listed = FxHashSet::default();
        let flow = loop {
            let remaining = [&[unlisted, unbeaten], assumptions].concat();
            let found = match start.take() {
                None => self.find(optimizer, &remaining, None)?.inspect(|model| steps(model)),
                start => start,
            };
            let Some(found) = found else { break ControlFlow::Continue(()) };
            let flow;
            if let Some(is_total) = self.criterion.stages.as_ref().map(|it| it.rest.is_empty()) {
                let mut descent = Descent::new(found, remaining);
                self.descend(optimizer, &mut descent, steps)?;
                flow = visit(self, optimizer, &descent.model, &descent.assumptions)?;
                let model = descent.finish(optimizer);
                if flow.is_break() || is_total {
                    break flow;
                }
                unlisted = self.exclude_class(unlisted, &model, optimizer.formula_mut())?;
            } else {
                let model = self
                    .follow_improvements(optimizer, &found, assumptions, steps)?
                    .unwrap_or(found);
                let class = self.alike(&model);
                if listed.insert(class.clone()) {
                    flow = visit(self, optimizer, &model, &[assumptions, &class].concat())?;
                    if flow.is_break() {
                        break flow;
                    }
                    self.block(unlisted, &model, optimizer.formula_mut());
                    self.discard_beaten(optimizer, &model)?;
                }
            }
        };
        optimizer.formula_mut().add_clause(&[!unlisted]);
        Ok(flow)
    }

    /// The assumption that excludes what `unlisted` does, and all that is no better than `model`,
    /// which is optimal under it stage by stage.
    fn exclude_class(
        &self,
        unlisted: Lit,
        model: &Assignment,
        formula: &mut Formula,
    ) -> Result<Lit, Error> {
        if let Some([_, second]) = self.traded_sums().as_deref() {
            // Nothing that remains is better in the first sum, so the next class must be better in
            // the second. That bound implies the one before, which can go.
            formula.add_clause(&[!unlisted]);
            let (guard, bound) = (formula.new_lit(), second.value(model) - 1 - second.offset());
            formula.add_at_most(guard, second.terms().iter().copied(), bound);
            return Ok(guard);
        }
        self.exclude(unlisted, model, Relation::BetterEq, formula)?;
        Ok(unlisted)
    }

    /// The sums that are left to decide, if the preference compares them by Pareto's rule.
    fn traded_sums(&self) -> Option<Vec<Objective>> {
        let stages = self.criterion.stages.as_ref()?;
        let is_front = stages.is_product && (self.has_fixed_shared || stages.shared.is_empty());
        let sum = |it: &Stage| if let Stage::Sum(sum) = it { Some(sum.clone()) } else { None };
        let sums: Option<Vec<_>> = stages.rest.iter().map(sum).collect();
        sums.filter(|sums| is_front && sums.len() > 1)
    }
}

fn list_front(
    optimizer: &mut Optimizer,
    sums: &[Objective],
    key: &[Lit],
    steps: Steps<'_>,
    visit: &mut dyn FnMut(&Assignment, Standing) -> ControlFlow<()>,
) -> Result<ControlFlow<()>, Error> {
    let mut flow = ControlFlow::Continue(());
    let end = optimizer.front(sums, key, &mut |event| {
        match event {
            FrontEvent::Candidate(model) => steps(model),
            FrontEvent::Point(model) => {
                steps(model);
                flow = visit(model, Standing::New);
            }
            FrontEvent::Tie(model) => flow = visit(model, Standing::Tied),
            _ => {}
        }
        flow.continue_value().ok_or(Stopped)
    });
    if flow.is_continue() {
        end?;
    }
    Ok(flow)
}
