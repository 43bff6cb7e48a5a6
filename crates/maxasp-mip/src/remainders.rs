//! Closing the gap that rounded weights leave.
//!
//! A solution's cost is its units, which HiGHS minimizes, plus the remainders of its weights. Once
//! the least number of units is known, a solution can only beat the best one if its remainders are
//! small enough. That is a row with small coefficients. With it, HiGHS finds a better solution or
//! a higher number of units, and the row tightens (the epsilon-constraint method).

use maxasp_formula::{Objective, Term};

use crate::costs::Scale;

/// What earlier runs of branch and bound have proved, in units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Proved {
    /// For all solutions.
    pub(crate) for_all: i64,
    /// For those that are better than the best one.
    pub(crate) for_better: i64,
}

/// A row that all better solutions satisfy. The best one does not, and HiGHS is not trusted to say
/// that there is no solution. So an extra column relaxes the row, at a price that no better
/// solution could pay.
#[derive(Debug)]
pub(crate) struct RemainderRow {
    /// They add up to `most` or less.
    pub(crate) terms: Vec<Term>,
    pub(crate) most: i64,
    /// What the extra column adds to `most`, and its cost in units.
    pub(crate) relief: i64,
    pub(crate) price: i64,
}

impl RemainderRow {
    /// The row for solutions that cost less than `upper`, unless it would have no term or numbers
    /// above `max_weight`.
    pub(crate) fn new(
        objective: &Objective,
        proved: Proved,
        upper: i64,
        max_weight: i64,
    ) -> Option<Self> {
        let scale = Scale::new(objective);
        let terms = objective.terms().iter().map(|&term| scale.remainder(term));
        let terms: Vec<Term> = terms.filter(|term| term.weight > 0).collect();
        let row = Self {
            most: upper - 1 - scale.cost(proved.for_better),
            relief: 1 + scale.cost(proved.for_better) - scale.cost(proved.for_all),
            price: scale.units(upper) + 1 - proved.for_all,
            terms,
        };
        let heaviest = row.terms.iter().map(|term| term.weight).max()?;
        (row.most >= 0 && heaviest.max(row.relief).max(row.price) <= max_weight).then_some(row)
    }
}
