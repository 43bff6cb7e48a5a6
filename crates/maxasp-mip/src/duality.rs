//! Exact bounds from inexact duals (Neumaier and Shcherbina, 2004).
//!
//! Any non-negative multipliers of the rows give a valid bound. So the duals are rounded to fixed
//! point, and the bound and the reduced costs are computed from them in integers.

/// The number 1 in fixed point.
const ONE: i128 = 1 << 30;

/// Larger duals are cut off, which keeps all sums within 128 bits.
const MAX_DUAL: f64 = 1e12;

/// Each solution costs at least `bound` plus the reduced costs of the columns that it sets against
/// their sign.
#[derive(Debug)]
pub(crate) struct DualBound {
    bound: i128,
    reduced_costs: Vec<i128>,
    /// The multiplier of each row.
    duals: Vec<i128>,
}

impl DualBound {
    /// For the objective `constant + costs · x`, and rows as coefficients and lower bounds.
    pub(crate) fn new<'a>(
        constant: i64,
        costs: &[i64],
        rows: impl Iterator<Item = (&'a [(usize, i64)], i64)>,
        duals: &[f64],
    ) -> Self {
        let mut bound = i128::from(constant) * ONE;
        let mut reduced_costs: Vec<i128> = costs.iter().map(|&it| i128::from(it) * ONE).collect();
        let duals =
            Vec::from_iter(duals.iter().map(|it| (it.clamp(0.0, MAX_DUAL) * ONE as f64) as i128));
        for ((entries, least), &dual) in rows.zip(&duals) {
            bound += dual * i128::from(least);
            for &(column, coefficient) in entries {
                reduced_costs[column] -= dual * i128::from(coefficient);
            }
        }
        bound += reduced_costs.iter().map(|&cost| cost.min(0)).sum::<i128>();
        Self { bound, reduced_costs, duals }
    }

    /// The least value of an integer objective that is never negative.
    pub(crate) fn least(&self) -> i64 {
        ((self.bound.max(0) + ONE - 1) / ONE) as i64
    }

    /// What it costs at least to set a column against the sign of its reduced cost.
    pub(crate) fn price(&self, column: usize) -> i128 {
        self.reduced_costs.get(column).map_or(0, |cost| cost.abs())
    }

    /// The bound in `parts` of a unit, rounded down.
    pub(crate) fn base(&self, parts: i64) -> i64 {
        (self.bound * i128::from(parts)).div_euclid(ONE).max(i64::MIN.into()) as i64
    }

    /// Each column with the value that costs more than the other, and by how many `parts`.
    pub(crate) fn column_prices(&self, parts: i64) -> impl Iterator<Item = (bool, i64)> {
        self.reduced_costs.iter().map(move |cost| (*cost > 0, in_parts(cost.abs(), parts)))
    }

    /// For each row, the `parts` that each unit above its bound costs.
    pub(crate) fn row_prices(&self, parts: i64) -> impl Iterator<Item = i64> {
        self.duals.iter().map(move |&dual| in_parts(dual, parts))
    }

    /// The columns that have one value in all solutions of cost `most` or less.
    pub(crate) fn fixed(&self, most: i64) -> impl Iterator<Item = (usize, bool)> {
        let gap = i128::from(most) * ONE - self.bound;
        let costs = self.reduced_costs.iter().enumerate();
        costs.filter(move |(_, cost)| cost.abs() > gap).map(|(column, &cost)| (column, cost < 0))
    }
}

/// Rounds down, and caps a price so that millions of them add up within 63 bits.
fn in_parts(price: i128, parts: i64) -> i64 {
    (price * i128::from(parts) / ONE).min(1 << 38) as i64
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Minimize 2x + 7y where x + y ≥ 1.
    fn bound(dual: f64) -> DualBound {
        DualBound::new(0, &[2, 7], [(&[(0, 1), (1, 1)][..], 1)].into_iter(), &[dual])
    }

    #[test]
    fn wrong_duals_never_overestimate() {
        assert_eq!(bound(2.0 - 1e-7).least(), 2);
        for dual in [-5.0, 0.0, 2.5, 1e300, f64::NAN] {
            assert!(bound(dual).least() <= 2, "{dual}");
        }
    }

    #[test]
    fn fixing_keeps_solutions_that_tie() {
        assert_eq!(bound(2.0).fixed(6).collect::<Vec<_>>(), [(1, false)]);
        assert_eq!(bound(2.0).fixed(7).count(), 0);
    }
}
