//! How a ranking takes the solutions that workers find.

use maxasp_formula::Lit;

use super::bounds::Solution;

/// Collects the k best solutions for a ranking. Once it has k, the cost of the worst is its
/// *threshold*, which takes the place of the best model's cost as the upper bound.
pub(crate) trait SolutionCollector: Sync {
    /// Two solutions that agree on these literals count as one.
    fn key(&self) -> &[Lit];
    /// Whether it has k solutions, and so a threshold.
    fn is_full(&self) -> bool;
    /// Keeps `solution` if it is new and below the threshold. Also returns the threshold on
    /// `level`.
    fn admit(&self, solution: &Solution, level: usize) -> (Admission, Option<i64>);
    /// A clause that excludes `solution`, and no solution that is still wanted.
    fn blocking_clause(&self, solution: &Solution) -> Vec<Lit>;
    /// The least cost from `lower` on that it has, if it waits for a proof of each of its costs.
    fn least_from(&self, _lower: i64) -> Option<i64> {
        None
    }
}

/// What a [`SolutionCollector`] does with a solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Admission {
    Kept,
    /// It has one with the same key that costs no more.
    Known,
    /// The solution is not below the threshold.
    TooCostly,
}
