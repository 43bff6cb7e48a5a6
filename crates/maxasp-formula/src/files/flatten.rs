//! Several priority levels as one objective with the same order.
//!
//! The levels become the digits of a number in a mixed radix. A level counts in units of the
//! greatest common divisor of its weights, and a unit weighs one more than all lower levels
//! together can. A single level keeps its weights, so that a solver prints its true cost.

use super::ExportError;
use crate::formula::gcd;
use crate::{Objective, Term};

/// How the value of a level enters the flat objective: `(value - offset) / unit * multiplier`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Level {
    pub(super) multiplier: i64,
    pub(super) unit: i64,
    pub(super) offset: i64,
}

/// The flat objective and its levels, highest first. The objective's greatest value is below
/// `i64::MAX`, which leaves room for a top weight.
pub(super) fn flatten(objectives: &[Objective]) -> Result<(Objective, Vec<Level>), ExportError> {
    let mut terms = Vec::new();
    let mut levels = Vec::new();
    let mut multiplier: i64 = 1;
    for objective in objectives.iter().rev() {
        let unit = if objectives.len() == 1 { 1 } else { common_divisor(objective) };
        let next = times_radix(multiplier, objective, unit).ok_or(ExportError::WeightsTooLarge)?;
        let scale = |term: &Term| Term::new(term.lit, term.weight / unit * multiplier);
        terms.extend(objective.terms().iter().map(scale));
        levels.push(Level { multiplier, unit, offset: objective.offset() });
        multiplier = next;
    }
    levels.reverse();
    Ok((Objective::new(terms, 0), levels))
}

/// How many of `objectives`, from the first on, [`flatten`] takes.
pub(super) fn fitting(objectives: &[Objective]) -> usize {
    let products = objectives.iter().scan(1, |product, objective| {
        times_radix(*product, objective, common_divisor(objective)).map(|next| *product = next)
    });
    // A single level is not divided.
    objectives.first().and_then(|first| times_radix(1, first, 1)).map_or(0, |_| products.count())
}

fn common_divisor(objective: &Objective) -> i64 {
    objective.terms().iter().fold(0, |divisor, term| gcd(divisor, term.weight)).max(1)
}

/// `product` times the number of values that `objective` can have in steps of `unit`.
fn times_radix(product: i64, objective: &Objective, unit: i64) -> Option<i64> {
    (objective.range() / unit).checked_add(1)?.checked_mul(product)
}

/// The value of each level for a value of the flat objective, or `None` if they do not fit.
pub(super) fn unflatten(levels: &[Level], mut flat: i64) -> Option<Vec<i64>> {
    let values = levels.iter().map(|level| {
        let units = flat.checked_div_euclid(level.multiplier)?;
        flat = flat.rem_euclid(level.multiplier);
        units.checked_mul(level.unit)?.checked_add(level.offset)
    });
    values.collect::<Option<_>>().filter(|_| flat == 0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Assignment, Lit, Var};

    fn level(terms: &[(i64, i64)]) -> Objective {
        let term = |&(lit, weight)| Term::new(Lit::from_dimacs(lit).unwrap(), weight);
        Objective::new(terms.iter().map(term), 0)
    }

    fn multipliers(objectives: &[Objective]) -> Result<Vec<i64>, ExportError> {
        Ok(flatten(objectives)?.1.iter().map(|level| level.multiplier).collect())
    }

    #[test]
    fn common_divisors_and_empty_levels_do_not_widen_weights() {
        let levels = [level(&[(1, 70)]), level(&[]), level(&[(2, 1000), (3, 3000)])];
        assert_eq!(multipliers(&levels), Ok(vec![5, 5, 1]));
        assert_eq!(flatten(&levels).unwrap().0, level(&[(1, 5), (2, 1), (3, 3)]));
    }

    #[test]
    fn the_top_weight_must_fit_63_bits() {
        assert_eq!(multipliers(&[level(&[(1, 1), (2, i64::MAX - 2)])]), Ok(vec![1]));
        let too_large = Err(ExportError::WeightsTooLarge);
        assert_eq!(multipliers(&[level(&[(1, 1), (2, i64::MAX - 1)])]), too_large);

        let bits: Vec<_> = (1..=63).map(|var| level(&[(var, 9)])).collect();
        assert_eq!(multipliers(&bits[1..]).unwrap()[0], 1 << 61);
        assert_eq!(multipliers(&bits), too_large);
        let count = fitting(&bits);
        assert!(flatten(&bits[..count]).is_ok() && flatten(&bits[..=count]).is_err());
    }

    #[test]
    fn flattening_keeps_the_order_and_can_be_undone() {
        const VARS: usize = 4;
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let objectives: Vec<_> = (0..rng.usize(..5))
                .map(|_| {
                    let (count, factor, offset) = (rng.usize(..5), rng.i64(1..50), rng.i64(-9..9));
                    let terms = (0..count).map(|_| {
                        let lit = Var::from_index(rng.usize(1..=VARS)).positive();
                        Term::new(lit.negated_if(rng.bool()), factor * rng.i64(-4..5))
                    });
                    Objective::new(terms, offset)
                })
                .collect();
            let (flat, levels) = flatten(&objectives).unwrap();
            let values: Vec<(i64, Vec<i64>)> = (0..1 << VARS)
                .map(|bits| Assignment::from_values((0..VARS).map(|var| bits >> var & 1 == 1)))
                .map(|a| (flat.value(&a), objectives.iter().map(|o| o.value(&a)).collect()))
                .collect();
            for (flat, cost) in &values {
                assert_eq!(unflatten(&levels, *flat).as_ref(), Some(cost));
                for (other_flat, other_cost) in &values {
                    assert_eq!(flat.cmp(other_flat), cost.cmp(other_cost));
                }
            }
        }
    }
}
