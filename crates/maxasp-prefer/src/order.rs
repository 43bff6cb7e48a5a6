//! A program's preferences over the literals of a formula.

use std::sync::Arc;

use maxasp_formula::{Assignment, Formula, Lit, Objective};
use maxasp_program::{Literal, Preferences, Relation};

use crate::Error;
use crate::circuit::Signal;
use crate::criterion::Criterion;
use crate::rank::rank;
use crate::statement::Statements;

/// What makes one model of a formula better than another. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Order {
    pub(crate) optimize: Arc<Criterion>,
    pub(crate) reoptimize: Option<Arc<Criterion>>,
    formulas: Arc<[Lit]>,
}

impl Order {
    /// Compiles `preferences` for a program whose literals are in `formula` as `lit` says. It
    /// defines new variables there, so it can judge only models that are found afterwards.
    pub fn new(
        preferences: &Preferences,
        lit: impl Fn(Literal) -> Lit,
        formula: &mut Formula,
    ) -> Self {
        let statements = Arc::new(Statements::new(preferences, &lit, formula));
        let criterion = |root| Arc::new(Criterion::new(statements.clone(), root));
        Self {
            optimize: criterion(preferences.optimize),
            reoptimize: preferences.reoptimize.map(criterion),
            formulas: Lit::distinct_positive(
                preferences.formulas.iter().map(|&literal| lit(literal)),
            )
            .into(),
        }
    }

    /// The order that prefers lower costs, with the highest level first. Without any objective,
    /// every model is preferred.
    pub fn of_costs(objectives: &[Objective]) -> Self {
        let statements = Statements::of_costs(objectives);
        let formulas = Lit::distinct_positive(statements.features.iter().copied()).into();
        let optimize = Arc::new(Criterion::new(Arc::new(statements), 0));
        Self { optimize, reoptimize: None, formulas }
    }

    /// The variables of the preferences' formulas, on which asprin's `--project` projects.
    pub fn formulas(&self) -> &[Lit] {
        &self.formulas
    }

    /// Whether `this` stands in `relation` to `other` under the statement of `#optimize`. With a
    /// user's own type that takes a search, and the answer is `None`.
    pub fn holds(&self, this: &Assignment, relation: Relation, other: &Assignment) -> Option<bool> {
        if self.optimize.user_types().is_some() {
            return None;
        }
        let [this, other] = [this, other].map(|model| self.optimize.statements.profile(model));
        let (sides, relation) = match relation {
            Relation::Worse => ([&other[..], &this], Relation::Better),
            Relation::WorseEq => ([&other[..], &this], Relation::BetterEq),
            _ => ([&this[..], &other], relation),
        };
        let (_, relations) =
            self.optimize.compare(sides, false, &mut Formula::new(), &|| false).ok()?;
        Some(relations.get(relation) == Signal::TRUE)
    }

    /// A literal that can hold just where this copy of a program is strictly better than `other`,
    /// under the statement of `#optimize`. The formula keeps all of its models.
    ///
    /// # Panics
    /// It may, unless both were compiled from the same preferences.
    pub fn better_than(&self, other: &Self, formula: &mut Formula) -> Result<Lit, Error> {
        let sides = [self, other].map(|order| &order.optimize.statements.features[..]);
        let (mut circuit, relations) = self.optimize.compare(sides, false, formula, &|| false)?;
        let is_better = formula.new_lit();
        circuit.require(is_better, relations.better, formula);
        Ok(is_better)
    }

    /// Objectives, the most important first, whose optima are preferred models. The formula keeps
    /// all of its models.
    pub fn rank(&self, formula: &mut Formula) -> Result<Vec<Objective>, Error> {
        let mut levels = vec![rank(&self.optimize, formula)?];
        if let Some(second) = &self.reoptimize {
            if self.optimize.stages.as_ref().is_none_or(|stages| !stages.rest.is_empty()) {
                return Err(Error::Reoptimization { name: self.optimize.name() });
            }
            levels.push(rank(second, formula)?);
        }
        Ok(levels)
    }
}
