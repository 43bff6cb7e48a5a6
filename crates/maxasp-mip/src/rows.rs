//! Constraints in the one form that an integer program takes.

use maxasp_formula::{Linear, Lit, Term};

/// The largest weight in a row. Times the tolerance for integrality, it is far below 1.
pub(crate) const MAX_WEIGHT: u64 = 1 << 16;

/// The weights of the literals that hold add up to `bound` or more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    pub(crate) terms: Vec<Term>,
    pub(crate) bound: i64,
}

impl Row {
    /// One of `lits` holds.
    pub fn clause(lits: impl IntoIterator<Item = Lit>) -> Self {
        Self::at_least(1, lits)
    }

    pub(crate) fn at_least(bound: i64, lits: impl IntoIterator<Item = Lit>) -> Self {
        Self { terms: lits.into_iter().map(|lit| Term::new(lit, 1)).collect(), bound }
    }

    /// A row that `linear` implies, and that is equivalent to it unless its weights are large.
    /// Dividing both sides and rounding up is a Chvátal-Gomory cut, so no solution is lost.
    pub fn linear(linear: &Linear) -> Self {
        let (terms, bound) = linear.at_least();
        let escape = (linear.condition != Lit::TRUE).then(|| Term::new(!linear.condition, bound));
        let mut terms: Vec<Term> = terms.chain(escape).collect();
        let heaviest = terms.iter().map(|term| term.weight.min(bound)).max().unwrap_or(1);
        let divisor = (heaviest as u64).div_ceil(MAX_WEIGHT);
        let scaled = |weight: i64| (weight.min(bound) as u64).div_ceil(divisor) as i64;
        terms.iter_mut().for_each(|term| term.weight = scaled(term.weight));
        Self { terms, bound: scaled(bound) }
    }

    /// The literals of the row.
    pub fn lits(&self) -> impl Iterator<Item = Lit> {
        self.terms.iter().map(|term| term.lit)
    }
}
