//! Linear constraints over literals.

use std::sync::Arc;

use crate::{Assignment, Lit};

/// A literal with the weight that it adds to a sum where it holds.
///
/// The absolute weights of one sum must add up to less than 2^63.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term {
    /// The literal.
    pub lit: Lit,
    /// Its weight.
    pub weight: i64,
}

impl Term {
    /// A weighted literal.
    pub fn new(lit: Lit, weight: i64) -> Self {
        Self { lit, weight }
    }
}

/// Rewrites a sum as a constant plus terms with positive weights on distinct, ascending variables.
pub(crate) fn normalize(terms: impl IntoIterator<Item = Term>) -> (Vec<Term>, i64) {
    let mut constant = 0;
    let mut flip = |term: &mut Term| {
        constant += term.weight;
        *term = Term::new(!term.lit, -term.weight);
    };
    let mut terms: Vec<Term> = terms.into_iter().collect();
    terms.iter_mut().filter(|term| !term.lit.is_positive()).for_each(&mut flip);
    terms.sort_unstable_by_key(|term| term.lit);
    terms.dedup_by(|next, kept| {
        let is_same = next.lit == kept.lit;
        if is_same {
            kept.weight += next.weight;
        }
        is_same
    });
    terms.iter_mut().filter(|term| term.weight < 0 || term.lit == Lit::TRUE).for_each(flip);
    terms.retain(|term| term.weight != 0 && !term.lit.is_constant());
    (terms, constant)
}

/// The weight of the terms that hold.
pub(crate) fn evaluate(terms: &[Term], assignment: &Assignment) -> i64 {
    terms.iter().filter(|term| assignment.satisfies(term.lit)).map(|term| term.weight).sum()
}

/// The weight of all terms.
pub(crate) fn total(terms: &[Term]) -> i64 {
    terms.iter().map(|term| term.weight).sum()
}

/// How a sum compares with its bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// The sum is the bound or more.
    AtLeast,
    /// The sum is the bound or less.
    AtMost,
}

/// A bound on a sum that applies where a condition holds.
///
/// The weights are positive and have no common divisor, the variables ascend, and the sum can both
/// meet and miss the bound. Within a formula, equal sums share their `terms`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Linear {
    /// The constraint applies where this holds: always, if it is [`Lit::TRUE`].
    pub condition: Lit,
    /// The sum.
    pub terms: Arc<[Term]>,
    /// Which side of the bound the sum is on.
    pub relation: Relation,
    /// The bound.
    pub bound: i64,
}

impl Linear {
    /// Whether the constraint holds.
    pub fn is_satisfied_by(&self, assignment: &Assignment) -> bool {
        !assignment.satisfies(self.condition)
            || match self.relation {
                Relation::AtLeast => evaluate(&self.terms, assignment) >= self.bound,
                Relation::AtMost => evaluate(&self.terms, assignment) <= self.bound,
            }
    }

    /// The literals, if the constraint always applies and says that at most one of them holds.
    pub fn at_most_one(&self) -> Option<Vec<Lit>> {
        (self.condition == Lit::TRUE).then(|| self.exclusive_lits())?
    }

    /// The literals, if the constraint says that at most one of them holds where it applies.
    pub(crate) fn exclusive_lits(&self) -> Option<Vec<Lit>> {
        let (terms, bound) = self.at_least();
        let is_one = bound + 1 == terms.len() as i64 && terms.clone().all(|term| term.weight == 1);
        is_one.then(|| terms.map(|term| !term.lit).collect())
    }

    /// Terms with positive weights and a positive bound that they must reach where the condition
    /// holds: the same constraint in one form for both relations.
    pub fn at_least(&self) -> (impl ExactSizeIterator<Item = Term> + Clone + '_, i64) {
        let flip = self.relation == Relation::AtMost;
        let bound = if flip { total(&self.terms) - self.bound } else { self.bound };
        (
            self.terms.iter().map(move |term| Term::new(term.lit.negated_if(flip), term.weight)),
            bound,
        )
    }
}
