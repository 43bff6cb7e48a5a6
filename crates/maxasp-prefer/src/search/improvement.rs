//! From a model to a preferred one. Where there are no stages, that is asprin's loop: ask for any
//! better model until there is none.

use maxasp_formula::{Assignment, Lit};
use maxasp_maxsat::Optimizer;
use maxasp_program::Relation;
use rustc_hash::FxHashSet;

use super::descent::Descent;
use super::state::{SearchState, Steps};
use crate::Error;

/// The models of one chain of improvements.
#[derive(Default)]
pub(super) struct Chain(FxHashSet<Vec<Lit>>);

impl SearchState {
    /// `None` if `model` is preferred, or else the preferred end of a chain of improvements.
    pub(super) fn improve(
        &mut self,
        optimizer: &mut Optimizer,
        model: &Assignment,
    ) -> Result<Option<Assignment>, Error> {
        if self.criterion.stages.is_none() {
            return self.follow_improvements(optimizer, model, &[], &mut |_| ());
        }
        let region = self.region(Relation::BetterEq, model, optimizer.formula_mut())?;
        let mut descent = Descent::new(model.clone(), region.assumptions.clone());
        self.descend(optimizer, &mut descent, &mut |_| ())?;
        region.retire(optimizer.formula_mut());
        let has_moved = descent.has_moved;
        Ok(Some(descent.finish(optimizer)).filter(|_| has_moved))
    }

    /// The end of a chain of improvements under `assumptions`, unless that is `start`.
    pub(super) fn follow_improvements(
        &mut self,
        optimizer: &mut Optimizer,
        start: &Assignment,
        assumptions: &[Lit],
        steps: Steps<'_>,
    ) -> Result<Option<Assignment>, Error> {
        let (mut chain, mut last) = (Chain::default(), None);
        loop {
            let model = last.as_ref().unwrap_or(start);
            let Some(better) = self.find_better(optimizer, model, assumptions, None)? else {
                return Ok(last);
            };
            self.note_beaten(optimizer, model, &mut chain)?;
            steps(&better);
            last = Some(better);
        }
    }

    /// Notes that `model` is beaten. If the chain has met it before, it is a cycle.
    pub(super) fn note_beaten(
        &mut self,
        optimizer: &mut Optimizer,
        model: &Assignment,
        chain: &mut Chain,
    ) -> Result<(), Error> {
        if !chain.0.insert(self.alike(model)) {
            return Err(Error::Cyclic { name: self.criterion.name() });
        }
        let guard = self.unbeaten(optimizer);
        self.block(guard, model, optimizer.formula_mut());
        Ok(())
    }

    /// Any solution that is better than `model`, under `assumptions` and `clause`.
    pub(super) fn find_better(
        &mut self,
        optimizer: &mut Optimizer,
        model: &Assignment,
        assumptions: &[Lit],
        clause: Option<&[Lit]>,
    ) -> Result<Option<Assignment>, Error> {
        if self.criterion.user_types().is_some() {
            let assumptions = [assumptions, &self.better_than(optimizer, model)?].concat();
            return Ok(self.find(optimizer, &assumptions, clause)?);
        }
        let region = self.region(Relation::Better, model, optimizer.formula_mut())?;
        let better = self.find(optimizer, &[assumptions, &region.assumptions].concat(), clause);
        region.retire(optimizer.formula_mut());
        Ok(better?)
    }

    /// Assumptions that leave the solutions which are better than `model`. One copy of the users'
    /// program serves all models, which it gets as assumptions.
    fn better_than(
        &mut self,
        optimizer: &mut Optimizer,
        model: &Assignment,
    ) -> Result<Vec<Lit>, Error> {
        let features = &self.criterion.statements.features;
        let (is_better, profile) = match &mut self.better_than {
            Some(better_than) => better_than,
            empty => {
                let formula = optimizer.formula_mut();
                let profile = Vec::from_iter(features.iter().map(|_| formula.new_lit()));
                let is_stopped = || self.stop.is_requested();
                let (mut circuit, relations) =
                    self.criterion.compare([features, &profile], false, formula, &is_stopped)?;
                let is_better = formula.new_lit();
                circuit.require(is_better, relations.better, formula);
                empty.insert((is_better, profile))
            }
        };
        let values =
            profile.iter().zip(features).map(|(lit, &it)| lit.negated_if(!model.satisfies(it)));
        Ok(values.chain([*is_better]).collect())
    }
}
