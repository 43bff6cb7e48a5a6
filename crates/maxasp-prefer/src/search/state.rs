//! The state of a search under one criterion, and the questions that all of its methods ask.

use std::ops::Range;
use std::sync::Arc;

use maxasp_formula::{Assignment, Formula, Lit, Stopped, Var};
use maxasp_maxsat::{Optimizer, Satisfiability, Stop};
use maxasp_program::Relation;

use crate::Error;
use crate::circuit::Circuit;
use crate::criterion::Criterion;
use crate::relations::Relations;
use crate::stages::Stage;

/// For this many conflicts, decisions give each member of a set its better value. A model found
/// that way needs few improvements, but the solver does without its saved phases meanwhile.
const GUIDED_CONFLICTS: u32 = 2_000;

/// Hears of each model on the way to a preferred one.
pub(super) type Steps<'a> = &'a mut dyn FnMut(&Assignment);

/// A solution *beats* another if it is strictly better under the criterion.
#[derive(Clone, Debug)]
pub(super) struct SearchState {
    pub(super) criterion: Arc<Criterion>,
    /// The variables of the features.
    pub(super) variables: Arc<[Lit]>,
    /// Whether only solutions remain that are optimal in the shared stages.
    pub(super) has_fixed_shared: bool,
    /// A literal under which a solution is better than a profile, and the variables for that.
    pub(super) better_than: Option<(Lit, Vec<Lit>)>,
    /// The assumption under which beaten solutions are excluded, if they must also be kept.
    unbeaten: Option<Lit>,
    /// The better value of each member of a set.
    guide: Vec<Lit>,
    /// Ends a comparison, which no solver watches over.
    pub(super) stop: Stop,
}

/// Assumptions that stand for a relation to a fixed model.
pub(super) struct Region {
    pub(super) assumptions: Vec<Lit>,
    variables: Range<usize>,
}

impl Region {
    /// Frees the solvers of the clauses behind the assumptions.
    pub(super) fn retire(self, formula: &mut Formula) {
        self.variables.for_each(|index| formula.add_clause(&[!Var::from_index(index).positive()]));
    }
}

impl SearchState {
    pub(super) fn new(criterion: Arc<Criterion>) -> Self {
        let stages = criterion.stages.iter().flat_map(|stages| &stages.rest);
        let members =
            stages.flat_map(|stage| if let Stage::Set(lits) = stage { &lits[..] } else { &[] });
        let guide = members.map(|&member| !member).collect();
        let variables =
            Lit::distinct_positive(criterion.statements.features.iter().copied()).into();
        Self {
            criterion,
            variables,
            has_fixed_shared: false,
            better_than: None,
            unbeaten: None,
            guide,
            stop: Stop::new(),
        }
    }

    /// A solution under `assumptions` that satisfies `clause`, and likely a good one.
    pub(super) fn find(
        &self,
        optimizer: &mut Optimizer,
        assumptions: &[Lit],
        clause: Option<&[Lit]>,
    ) -> Result<Option<Assignment>, Stopped> {
        let mut answer = Ok(None);
        if !self.guide.is_empty() {
            optimizer.prefer_signs(&self.guide);
            answer = optimizer.satisfy_within(assumptions, clause, Some(GUIDED_CONFLICTS));
        }
        optimizer.prefer_signs(&[]);
        let answer = match answer? {
            None => optimizer.satisfy_within(assumptions, clause, None)?,
            answer => answer,
        };
        Ok(if let Some(Satisfiability::Model(model)) = answer { Some(model) } else { None })
    }

    /// Assumptions that leave the models which no statement can tell from `model`.
    pub(super) fn alike(&self, model: &Assignment) -> Vec<Lit> {
        self.variables.iter().map(|&lit| model.phase(lit)).collect()
    }

    fn compare(
        &self,
        sides: [&[Lit]; 2],
        formula: &mut Formula,
    ) -> Result<(Circuit, Relations), Error> {
        self.criterion.compare(sides, self.has_fixed_shared, formula, &|| self.stop.is_requested())
    }

    /// The solutions that stand in `relation` to `model`, if all types are library types.
    pub(super) fn region(
        &self,
        relation: Relation,
        model: &Assignment,
        formula: &mut Formula,
    ) -> Result<Region, Error> {
        let statements = &self.criterion.statements;
        let sides = [&statements.features[..], &statements.profile(model)];
        let first = formula.var_count() + 1;
        let (mut circuit, relations) = self.compare(sides, formula)?;
        let assumptions = circuit.assumptions(relations.get(relation), formula);
        Ok(Region { assumptions, variables: first..formula.var_count() + 1 })
    }

    /// Excludes under `guard` the solutions to which `model` stands in `relation`. If users' types
    /// are not stratified, no clauses can say that, and it excludes none.
    pub(super) fn exclude(
        &self,
        guard: Lit,
        model: &Assignment,
        relation: Relation,
        formula: &mut Formula,
    ) -> Result<(), Error> {
        if self.criterion.user_types().is_none_or(|types| types.is_stratified()) {
            let statements = &self.criterion.statements;
            let sides = [&statements.profile(model), &statements.features[..]];
            let (mut circuit, relations) = self.compare(sides, formula)?;
            circuit.require(guard, !relations.get(relation), formula);
        }
        Ok(())
    }

    /// Excludes under `guard` the models that are [alike](Self::alike) to `model`.
    pub(super) fn block(&self, guard: Lit, model: &Assignment, formula: &mut Formula) {
        formula.add_clause_from(self.alike(model).into_iter().chain([guard]).map(|lit| !lit));
    }

    /// The assumption under which beaten solutions are excluded. If the relation may not be
    /// transitive, they cannot go for good: one of them may be the only one that beats another.
    pub(super) fn unbeaten(&mut self, optimizer: &mut Optimizer) -> Lit {
        if self.criterion.stages.is_some() {
            return Lit::TRUE;
        }
        *self.unbeaten.get_or_insert_with(|| optimizer.formula_mut().new_lit())
    }

    /// Excludes what `model` beats, under the assumption that it returns.
    pub(super) fn discard_beaten(
        &mut self,
        optimizer: &mut Optimizer,
        model: &Assignment,
    ) -> Result<Lit, Error> {
        let guard = self.unbeaten(optimizer);
        self.exclude(guard, model, Relation::Better, optimizer.formula_mut())?;
        Ok(guard)
    }
}
