//! Holding finished levels at their optimum.

use std::sync::Arc;

use maxasp_formula::{Assignment, Decider, Formula, Lit, Objective, Refiner, Stopped, Verdict};
use maxasp_mip::ReducedObjective;

#[derive(Clone, Debug)]
struct CostBound {
    guard: Lit,
    objective: Objective,
    most: i64,
    /// Another form of the objective, on which the same bound prunes far earlier.
    reduced: Option<Arc<ReducedObjective>>,
}

impl CostBound {
    fn add_to(&self, formula: &mut Formula) {
        let terms = self.objective.terms().iter().copied();
        formula.add_at_most(self.guard, terms, self.most - self.objective.offset());
        if let Some(reduced) = &self.reduced {
            let sum = reduced.encode(formula);
            let limit = reduced.limit(self.most) - sum.offset();
            formula.add_at_most(self.guard, sum.terms().iter().copied(), limit);
        }
    }

    fn excludes(&self, candidate: &Assignment) -> bool {
        candidate.satisfies(self.guard) && self.objective.value(candidate) > self.most
    }
}

/// The bounds are added lazily, as a refiner. Their encoding is large and often never needed: after
/// a proof by cores, the hardened terms already exclude every model that costs more.
#[derive(Clone, Debug, Default)]
pub(crate) struct CostBounds(Vec<CostBound>);

impl CostBounds {
    /// Requires `objective` to be `most` or less where `guard` holds.
    pub(crate) fn add(
        &mut self,
        guard: Lit,
        objective: &Objective,
        most: i64,
        reduced: Option<Arc<ReducedObjective>>,
        to: &mut Formula,
    ) {
        let bound = CostBound { guard, objective: objective.clone(), most, reduced };
        if most == objective.offset() { bound.add_to(to) } else { self.0.push(bound) }
    }

    /// Adds the bounds that are in force under `assumptions`, for an outside solver, where each
    /// refinement would cost a run.
    pub(crate) fn add_assumed(&self, assumptions: &[Lit], to: &mut Formula) {
        let is_assumed = |guard| guard == Lit::TRUE || assumptions.contains(&guard);
        self.0.iter().filter(|bound| is_assumed(bound.guard)).for_each(|bound| bound.add_to(to));
    }

    /// Forgets the bounds under a guard that is false from now on.
    pub(crate) fn remove(&mut self, guard: Lit) {
        self.0.retain(|bound| bound.guard != guard);
    }
}

impl Refiner for CostBounds {
    fn refine(
        &self,
        candidate: &Assignment,
        formula: &mut Formula,
        _: &dyn Decider,
    ) -> Result<Verdict, Stopped> {
        let Some(bound) = self.0.iter().find(|bound| bound.excludes(candidate)) else {
            return Ok(Verdict::Accepted);
        };
        bound.add_to(formula);
        Ok(Verdict::Refined)
    }

    fn variables(&self) -> Option<Vec<Lit>> {
        let terms = self.0.iter().flat_map(|bound| bound.objective.terms()).map(|term| term.lit);
        Some(self.0.iter().map(|bound| bound.guard).chain(terms).collect())
    }
}
