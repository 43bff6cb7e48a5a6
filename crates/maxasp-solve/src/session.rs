//! A program, translated and loaded into an incremental optimizer.

use std::sync::Arc;

use maxasp_encode::{Encoder, Encoding};
use maxasp_formula::{Assignment, Formula, Lit};
use maxasp_guess::CheckRefiner;
use maxasp_maxsat::{Optimizer, Settings};
use maxasp_prefer::Order;
use maxasp_program::{Cost, Literal, Output, Program};
use rustc_hash::FxHashMap;

use crate::Error;
use crate::reporter::SharedStatus;

/// What each goal works on.
pub(crate) struct Session<'a> {
    pub(crate) program: &'a Program,
    pub(crate) encoding: Encoding,
    pub(crate) optimizer: Optimizer,
    /// The preferences, if they have been added.
    pub(crate) order: Option<Order>,
}

impl<'a> Session<'a> {
    /// Translates `program`, with its costs as the objectives.
    pub(crate) fn new(
        program: &'a Program,
        encoder: Encoder,
        settings: Settings,
    ) -> Result<Self, Error> {
        let mut formula = Formula::new();
        let encoding = refinable(encoder, settings.is_outside()).encode(program, &mut formula)?;
        formula.set_objectives(encoding.objectives().to_vec());
        let mut optimizer = Optimizer::new(formula, settings);
        if let Some(refiner) = encoding.refiner() {
            optimizer.add_refiner(refiner);
        }
        if let Some(check) = program.check() {
            optimizer.add_refiner(Arc::new(CheckRefiner::new(check, &encoding)?));
        }
        Ok(Self { program, encoding, optimizer, order: None })
    }

    /// Translates the program's preferences, if it has any.
    pub(crate) fn add_preferences(&mut self) {
        let (encoding, formula) = (&self.encoding, self.optimizer.formula_mut());
        let preferences = self.program.preferences();
        self.order = preferences.map(|it| Order::new(it, |literal| encoding.lit(literal), formula));
    }

    pub(crate) fn has_costs(&self) -> bool {
        !self.encoding.objectives().is_empty()
    }

    /// Status the end of the translation, and the size of the formula.
    pub(crate) fn note_size(&self, status: &SharedStatus) {
        let formula = self.optimizer.formula();
        status.note_translation();
        let mut latest = status.lock();
        let statistics = &mut latest.statistics;
        statistics.variables = formula.var_count();
        statistics.clauses = formula.clauses().len();
        statistics.linears = formula.linears().len();
        statistics.cost_terms = formula.objectives().iter().map(|sum| sum.terms().len()).sum();
    }

    /// Excludes, for good, the answer sets that cost more than `bound`.
    pub(crate) fn bound(&mut self, bound: &[i64]) {
        let formula = self.optimizer.formula_mut();
        let is_within = formula.cost_at_most(bound);
        formula.add_clause(&[is_within]);
    }

    /// A literal that holds exactly where all of `condition` does.
    pub(crate) fn all_of(&mut self, condition: &[Literal]) -> Lit {
        self.optimizer.formula_mut().and(condition.iter().map(|&part| self.encoding.lit(part)))
    }

    /// Each name of `outputs` once, with a literal that holds exactly where it is shown.
    pub(crate) fn names(
        &mut self,
        outputs: impl Iterator<Item = Output<'a>>,
    ) -> Vec<(&'a str, Lit)> {
        let mut positions = FxHashMap::default();
        let mut conditions: Vec<(&str, Vec<Lit>)> = Vec::new();
        for output in outputs {
            let position = *positions.entry(output.name).or_insert_with(|| {
                conditions.push((output.name, Vec::new()));
                conditions.len() - 1
            });
            conditions[position].1.push(self.all_of(output.condition));
        }
        let formula = self.optimizer.formula_mut();
        conditions.into_iter().map(|(name, conditions)| (name, formula.or(conditions))).collect()
    }
}

/// `encoder` for an optimizer. An outside solver has no propagator, and each refinement costs a run.
pub(crate) fn refinable(encoder: Encoder, is_outside: bool) -> Encoder {
    encoder.refinable(true).with_propagator(!is_outside).avoid_refinement(is_outside)
}

/// What the translation says that `model` costs.
pub(crate) fn cost(encoding: &Encoding, model: &Assignment) -> Cost {
    encoding.objectives().iter().map(|objective| objective.value(model)).collect::<Vec<_>>().into()
}
