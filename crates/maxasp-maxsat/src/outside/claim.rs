//! A lower bound that an outside solver has stated without proof.

use maxasp_formula::{Assignment, Lit, Objective};

/// No solution under `assumptions` costs less than `bound`. A formula only loses solutions, so this
/// must hold for every solution that is found later too.
#[derive(Clone, Debug)]
pub(super) struct Claim {
    pub(super) assumptions: Vec<Lit>,
    pub(super) objectives: Vec<Objective>,
    pub(super) bound: Vec<i64>,
}

impl Claim {
    /// Fails with a description if `solution` refutes the claim.
    pub(super) fn test(&self, solution: &Assignment) -> Result<(), String> {
        let levels = self.objectives[..self.bound.len()].iter();
        let cost: Vec<i64> = levels.map(|objective| objective.value(solution)).collect();
        if cost < self.bound && self.assumptions.iter().all(|&lit| solution.satisfies(lit)) {
            let bound = &self.bound;
            return Err(format!("claims the optimum {bound:?}, but has a model of cost {cost:?}"));
        }
        Ok(())
    }
}
