//! An objective that adders sum up in the formula, so that only the bits of its value are soft.
//!
//! Where nearly all weights differ, each core raises the lower bound by almost nothing. Each bit
//! outweighs all lower ones, so on bits a core-guided solver does a binary search instead. Adders
//! propagate little, which makes that pay only for a sum of few numbers.

use rustc_hash::FxHashSet;

use super::summands::Summand;
use crate::clausify::adder::Columns;
use crate::{Formula, Objective, Term};

/// The most numbers that are added up, and the fewest different steps that make it worthwhile.
const MAX_SUMMANDS: usize = 16;
const MIN_STEPS: usize = 32;

/// Whether the sum of `summands` is of the kind that gains by this.
pub(super) fn suits(summands: &[Summand]) -> bool {
    let steps: FxHashSet<i64> = summands.iter().flat_map(Summand::steps).collect();
    summands.len() <= MAX_SUMMANDS && steps.len() >= MIN_STEPS
}

/// An objective that equals the sum of `summands` and `offset`.
pub(super) fn rewrite(summands: Vec<Summand>, offset: i64, formula: &mut Formula) -> Objective {
    let mut columns = Columns::default();
    for summand in summands {
        let values = summand.into_choice(formula);
        for weight in (0..63).map(|power| 1 << power) {
            let with_bit = values.iter().filter(|value| value.weight & weight != 0);
            if with_bit.clone().next().is_some() {
                columns.add_term(Term::new(formula.or(with_bit.map(|value| value.lit)), weight));
            }
        }
    }
    let bits = columns.add_up(formula).into_bits().into_iter();
    Objective::new(bits.enumerate().map(|(power, bit)| Term::new(bit, 1 << power)), offset)
}
