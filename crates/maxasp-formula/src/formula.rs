//! The container of clauses, linear constraints and objectives.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::linear::{normalize, total};
use crate::{
    Assignment, ClauseSink, Clauses, Directive, Linear, Lit, Objective, Relation, Term, Var,
};

/// Clauses and linear constraints, with one objective for each priority level.
///
/// Constraints are only ever appended, so a live solver catches up by reading what came since it
/// last looked.
#[derive(Clone, Debug, Default)]
pub struct Formula {
    var_count: usize,
    clauses: Clauses,
    linears: Vec<Linear>,
    sums: FxHashSet<Arc<[Term]>>,
    objectives: Vec<Objective>,
    redundant: Vec<Stretch>,
    choices: Vec<Lit>,
    directives: Vec<Directive>,
}

/// The positions of all that was added in one go.
#[derive(Clone, Debug)]
struct Stretch {
    vars: Range<usize>,
    clauses: Range<usize>,
    linears: Range<usize>,
}

/// Building.
impl Formula {
    /// The formula without variables or constraints.
    pub fn new() -> Self {
        Self::default()
    }

    /// The formula with the variables 1 to `var_count` and no constraints.
    pub fn with_vars(var_count: usize) -> Self {
        Self { var_count, ..Self::default() }
    }

    /// The positive literal of a new variable.
    pub fn new_lit(&mut self) -> Lit {
        self.var_count += 1;
        Var::from_index(self.var_count).positive()
    }

    /// Adds a clause over this formula's variables and the constants.
    pub fn add_clause(&mut self, clause: &[Lit]) {
        self.add_clause_from(clause.iter().copied());
    }

    /// Adds the clause with the literals of an iterator.
    pub fn add_clause_from(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.clauses.push(clause);
    }

    /// Requires `terms` to add up to `bound` or more where `condition` holds.
    ///
    /// Weights may be negative, and literals repeated or constant. A constraint that amounts to
    /// one clause, or to one for each literal, is stored as clauses.
    pub fn add_at_least(
        &mut self,
        condition: Lit,
        terms: impl IntoIterator<Item = Term>,
        bound: i64,
    ) {
        if condition == Lit::FALSE {
            return;
        }
        let (terms, constant) = normalize(terms);
        let bound = bound.saturating_sub(constant);
        if bound <= 0 {
            return;
        }
        let slack = total(&terms) - bound;
        if slack < 0 {
            self.add_clause(&[!condition]);
        } else if terms.iter().all(|term| term.weight >= bound) {
            self.add_clause_from(terms.iter().map(|term| term.lit).chain([!condition]));
        } else if terms.iter().all(|term| term.weight > slack) {
            for term in terms {
                self.add_clause(&[!condition, term.lit]);
            }
        } else {
            self.add_linear(condition, terms, bound);
        }
    }

    /// Requires `terms` to add up to `bound` or less where `condition` holds.
    pub fn add_at_most(
        &mut self,
        condition: Lit,
        terms: impl IntoIterator<Item = Term>,
        bound: i64,
    ) {
        let negated = terms.into_iter().map(|term| Term::new(term.lit, -term.weight));
        self.add_at_least(condition, negated, bound.saturating_neg());
    }

    /// Runs `add`, whose constraints a [`Refiner`](crate::Refiner) enforces as well. An engine may
    /// leave them out and give any values to the variables that `add` brings, so no other
    /// constraint may use those.
    pub fn add_redundant<T>(&mut self, add: impl FnOnce(&mut Self) -> T) -> T {
        let (vars, clauses, linears) = (self.var_count, self.clauses.len(), self.linears.len());
        let result = add(self);
        if (vars, clauses, linears) != (self.var_count, self.clauses.len(), self.linears.len()) {
            self.redundant.push(Stretch {
                vars: vars + 1..self.var_count + 1,
                clauses: clauses..self.clauses.len(),
                linears: linears..self.linears.len(),
            });
        }
        result
    }

    /// Replaces the objectives, highest priority first.
    pub fn set_objectives(&mut self, objectives: Vec<Objective>) {
        self.objectives = objectives;
    }

    /// Stores a sum and its complement alike, with the first literal positive, so that they share
    /// their terms and their encoding.
    fn add_linear(&mut self, condition: Lit, mut terms: Vec<Term>, bound: i64) {
        let divisor = terms.iter().fold(0, |divisor, term| gcd(divisor, term.weight));
        let flip = !terms[0].lit.is_positive();
        for term in &mut terms {
            *term = Term::new(term.lit.negated_if(flip), term.weight / divisor);
        }
        let bound = (bound - 1) / divisor + 1;
        let (relation, bound) = if flip {
            (Relation::AtMost, total(&terms) - bound)
        } else {
            (Relation::AtLeast, bound)
        };
        let terms = self.sums.get(terms.as_slice()).cloned().unwrap_or_else(|| {
            let shared: Arc<[Term]> = terms.into();
            self.sums.insert(shared.clone());
            shared
        });
        self.linears.push(Linear { condition, terms, relation, bound });
    }

    /// Removes the clauses and returns them. No constraint counts as redundant afterwards.
    pub(crate) fn take_clauses(&mut self) -> Clauses {
        self.redundant.clear();
        std::mem::take(&mut self.clauses)
    }

    /// Gives a formula that has no clauses these.
    pub(crate) fn set_clauses(&mut self, clauses: Clauses) {
        self.clauses = clauses;
    }

    /// Removes the linear constraints and returns them.
    pub(crate) fn take_linears(&mut self) -> Vec<Linear> {
        self.sums = FxHashSet::default();
        std::mem::take(&mut self.linears)
    }
}

/// Hints for the search, which change no solution.
impl Formula {
    /// Names literals of which few hold in a solution, and from which the rest of it follows.
    pub fn add_choices(&mut self, lits: impl IntoIterator<Item = Lit>) {
        self.choices.extend(lits.into_iter().filter(|lit| !lit.is_constant()));
    }

    /// The literals of [`Self::add_choices`].
    pub fn choices(&self) -> &[Lit] {
        &self.choices
    }

    /// Asks solvers to make their decisions by `directive`.
    pub fn add_directive(&mut self, directive: Directive) {
        if !directive.lit.is_constant() && directive.condition != Lit::FALSE {
            self.directives.push(directive);
        }
    }

    /// The directives of [`Self::add_directive`] that can have an effect.
    pub fn directives(&self) -> &[Directive] {
        &self.directives
    }
}

/// Reading.
impl Formula {
    /// The number of variables, which is also the largest index.
    pub fn var_count(&self) -> usize {
        self.var_count
    }

    /// The clauses.
    pub fn clauses(&self) -> &Clauses {
        &self.clauses
    }

    /// The clauses, without the rest of the formula.
    pub fn into_clauses(self) -> Clauses {
        self.clauses
    }

    /// The linear constraints.
    pub fn linears(&self) -> &[Linear] {
        &self.linears
    }

    /// The sums of the linear constraints, each once and in no fixed order.
    pub(crate) fn distinct_sums(&self) -> impl Iterator<Item = &[Term]> {
        self.sums.iter().map(|terms| &terms[..])
    }

    /// Whether `var` did not come from [`Self::add_redundant`].
    pub fn is_essential(&self, var: Var) -> bool {
        !self.redundant.iter().any(|stretch| stretch.vars.contains(&var.index()))
    }

    /// Whether the clause at a position did not come from [`Self::add_redundant`].
    pub fn is_essential_clause(&self, index: usize) -> bool {
        !self.redundant.iter().any(|stretch| stretch.clauses.contains(&index))
    }

    /// Whether the linear constraint at a position did not come from [`Self::add_redundant`].
    pub fn is_essential_linear(&self, index: usize) -> bool {
        !self.redundant.iter().any(|stretch| stretch.linears.contains(&index))
    }

    /// The number of clauses that came from [`Self::add_redundant`].
    #[doc(hidden)]
    pub fn redundant_clause_count(&self) -> usize {
        self.redundant.iter().map(|stretch| stretch.clauses.len()).sum()
    }

    /// The literals of all essential clauses, and the terms of all linear constraints.
    #[doc(hidden)]
    pub fn coefficient_count(&self) -> usize {
        let lits = |it: &Stretch| {
            self.clauses.start(it.clauses.end) - self.clauses.start(it.clauses.start)
        };
        let terms: usize = self.linears.iter().map(|linear| linear.terms.len()).sum();
        self.clauses.lit_count() - self.redundant.iter().map(lits).sum::<usize>() + terms
    }

    /// The essential clauses after the first `count` of all clauses.
    pub fn essential_clauses(&self, count: usize) -> impl Iterator<Item = &[Lit]> {
        let essential = (count..self.clauses.len()).filter(|&it| self.is_essential_clause(it));
        essential.map(|index| self.clauses.get(index))
    }

    /// The objectives, highest priority first.
    pub fn objectives(&self) -> &[Objective] {
        &self.objectives
    }

    /// Whether all clauses and linear constraints hold.
    pub fn is_satisfied_by(&self, assignment: &Assignment) -> bool {
        self.clauses.iter().all(|clause| clause.iter().any(|&lit| assignment.satisfies(lit)))
            && self.linears.iter().all(|linear| linear.is_satisfied_by(assignment))
    }

    /// The value of each objective.
    pub fn cost(&self, assignment: &Assignment) -> Vec<i64> {
        self.objectives.iter().map(|objective| objective.value(assignment)).collect()
    }
}

impl ClauseSink for Formula {
    fn new_lit(&mut self) -> Lit {
        Formula::new_lit(self)
    }

    fn add_clause(&mut self, clause: &[Lit]) {
        Formula::add_clause(self, clause);
    }
}

pub(crate) fn gcd(mut a: i64, mut b: i64) -> i64 {
    while a != 1 && b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
