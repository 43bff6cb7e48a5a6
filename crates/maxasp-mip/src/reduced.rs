//! An objective as the duals of a relaxation rewrite it, for SAT solvers.
//!
//! The cost of a solution is the relaxation's bound, plus the reduced cost of each column that it
//! sets against the relaxation, plus the dual of each row for each unit by which it exceeds that
//! row. Near the optimum, only a little can be spent on all of those. A bound on that sum thus
//! prunes as the relaxation at the root does, where a bound on the cost itself sees nothing until
//! most of a solution is chosen. Reduced-cost fixing is what it implies before any decision.

use maxasp_formula::{ClauseSink, Counter, Lit, Objective, Term};

use crate::costs::Scale;

/// A unit of the scaled objective has this many parts, to which the duals are rounded down.
pub(crate) const PARTS: i64 = 256;

/// The units of a row's excess that are charged for. Leaving out the rest only weakens the sum.
const EXCESS_UNITS: usize = 3;
/// A row is also left out if counting it would take a totalizer for a bound above this.
const MAX_COUNT: usize = 8;

/// A row that says that at least `bound` of `lits` hold, and the price of each further one.
#[derive(Debug)]
pub(crate) struct PricedRow {
    pub(crate) lits: Vec<Lit>,
    pub(crate) bound: usize,
    pub(crate) price: i64,
}

/// A sum that is small in all cheap solutions of the rows that it was made from.
#[derive(Debug)]
pub struct ReducedObjective {
    pub(crate) scale: Scale,
    /// The relaxation's bound, in parts.
    pub(crate) base: i64,
    pub(crate) columns: Vec<Term>,
    pub(crate) rows: Vec<PricedRow>,
}

impl ReducedObjective {
    /// The sum, whose literals for the excess of rows are defined in `sink`.
    pub fn encode(&self, sink: &mut dyn ClauseSink) -> Objective {
        let mut terms = self.columns.clone();
        for PricedRow { lits, bound, price } in &self.rows {
            if bound + 1 == lits.len() {
                let all = sink.new_lit();
                sink.add_clause(&Vec::from_iter(lits.iter().map(|&lit| !lit).chain([all])));
                terms.push(Term::new(all, *price));
            } else if *bound <= MAX_COUNT {
                let mut counter = Counter::new(lits.iter().copied());
                let excesses = (*bound..lits.len()).take(EXCESS_UNITS);
                terms.extend(excesses.map(|most| Term::new(!counter.at_most(most, sink), *price)));
            }
        }
        Objective::new(terms, 0)
    }

    /// The most that the sum need be in a solution that costs `most` or less.
    pub fn limit(&self, most: i64) -> i64 {
        self.scale.units(most).saturating_mul(PARTS).saturating_sub(self.base)
    }
}
