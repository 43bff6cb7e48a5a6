//! Sums to minimize.

use std::sync::Arc;

use crate::linear::{evaluate, normalize, total};
use crate::{Assignment, Term};

/// A constant plus the weights of the literals that hold. Cloning is cheap.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Objective {
    terms: Arc<[Term]>,
    offset: i64,
}

impl Objective {
    /// The sum of `terms` and `offset`. Weights may be negative, and literals repeated or constant.
    pub fn new(terms: impl IntoIterator<Item = Term>, offset: i64) -> Self {
        let (terms, constant) = normalize(terms);
        Self { terms: terms.into(), offset: offset + constant }
    }

    /// The terms: positive weights on distinct, ascending variables.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The value where no term holds, which is the least.
    pub fn offset(&self) -> i64 {
        self.offset
    }

    /// How much more than the offset the value can be.
    pub fn range(&self) -> i64 {
        total(&self.terms)
    }

    /// The value under an assignment.
    pub fn value(&self, assignment: &Assignment) -> i64 {
        self.offset + evaluate(&self.terms, assignment)
    }
}
