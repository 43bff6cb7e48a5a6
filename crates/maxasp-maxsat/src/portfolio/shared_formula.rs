//! The formula and its refiners, as all workers share them.

use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use maxasp_formula::{Assignment, Decider, Formula, Lit, Refiner, Stopped, Verdict};

/// The formula only grows. What one worker adds, the others load before they next solve.
#[derive(Debug, Default)]
pub(crate) struct SharedFormula {
    formula: RwLock<Formula>,
    refiners: Vec<Arc<dyn Refiner>>,
}

impl SharedFormula {
    pub(crate) fn new(formula: Formula, refiners: &[Arc<dyn Refiner>]) -> Self {
        Self { formula: formula.into(), refiners: refiners.to_vec() }
    }

    pub(crate) fn into_formula(self) -> Formula {
        self.formula.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn refiners(&self) -> &[Arc<dyn Refiner>] {
        &self.refiners
    }

    pub(crate) fn read(&self) -> RwLockReadGuard<'_, Formula> {
        self.formula.read().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn write(&self) -> RwLockWriteGuard<'_, Formula> {
        self.formula.write().unwrap_or_else(PoisonError::into_inner)
    }

    /// Accepts a model of the formula if all refiners do, but for those that are `skipped`.
    pub(crate) fn refine(
        &self,
        candidate: &Assignment,
        skipped: &[bool],
        decider: &dyn Decider,
    ) -> Result<Verdict, Stopped> {
        for (position, refiner) in self.refiners.iter().enumerate() {
            if skipped.get(position) != Some(&true)
                && let Some(refinement) = refiner.examine(candidate, decider)?
                && refinement(&mut self.write())? == Verdict::Refined
            {
                return Ok(Verdict::Refined);
            }
        }
        Ok(Verdict::Accepted)
    }

    /// Lets all refiners add cuts that a solution of the linear relaxation violates.
    pub(crate) fn separate(&self, point: &dyn Fn(Lit) -> f64) {
        self.refiners.iter().for_each(|refiner| refiner.separate(point, &mut self.write()));
    }
}
