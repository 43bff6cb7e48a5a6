//! An objective in weights that are safe in floating point.

use maxasp_formula::{Objective, Term};

/// The largest weight, and the largest sum of weights. A difference of 1 between two costs is then
/// still a thousand times what rounding errors add up to.
const MAX_WEIGHT: u64 = 1 << 22;
const MAX_RANGE: u64 = 1 << 33;

/// How far a bound of HiGHS may lie above the truth.
const BOUND_ERROR: f64 = 0.1;

/// An objective whose weights are divided by `unit` and rounded down. It never overestimates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    offset: i64,
    unit: i64,
}

impl Scale {
    pub(crate) fn new(objective: &Objective) -> Self {
        let weights = objective.terms().iter().map(|term| term.weight as u64);
        let common = weights.clone().fold(0, num_integer::gcd).max(1);
        let for_weights = (weights.max().unwrap_or(0) / common).div_ceil(MAX_WEIGHT);
        let for_range = (objective.range() as u64 / common).div_ceil(MAX_RANGE);
        let unit = common * for_weights.max(for_range).max(1);
        Self { offset: objective.offset(), unit: unit as i64 }
    }

    pub(crate) fn term(self, term: Term) -> Term {
        Term::new(term.lit, term.weight / self.unit)
    }

    /// What [`Self::term`] rounds away.
    pub(crate) fn remainder(self, term: Term) -> Term {
        Term::new(term.lit, term.weight % self.unit)
    }

    /// The most units that a solution of cost `cost` can have.
    pub(crate) fn units(self, cost: i64) -> i64 {
        (cost - self.offset) / self.unit
    }

    /// The least cost of a solution with `units` units.
    pub(crate) fn cost(self, units: i64) -> i64 {
        self.offset + units * self.unit
    }
}

/// The least integer that a lower bound in floating point allows.
pub(crate) fn round_bound(bound: f64) -> i64 {
    (bound - BOUND_ERROR).ceil() as i64
}
