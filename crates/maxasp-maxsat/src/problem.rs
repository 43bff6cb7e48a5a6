//! The formula and its refiners, as all engines share them.

use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use maxasp_formula::{Assignment, Decider, Formula, Lit, Refiner, Stopped, Verdict};

use crate::oracle::Oracle;
use crate::scheduler::Pacer;
use maxasp_sat::{Answer, Query, SolverKind};

/// What one engine adds to the formula, the others read when they next catch up.
#[derive(Debug, Default)]
pub(crate) struct Problem {
    formula: RwLock<Formula>,
    refiners: Vec<Arc<dyn Refiner>>,
}

impl Problem {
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

    /// Accepts a model of the formula if all refiners do.
    pub(crate) fn refine(&self, candidate: &Assignment, pacer: &Pacer) -> Result<Verdict, Stopped> {
        for refiner in &self.refiners {
            if refiner.refine(candidate, &mut self.write(), &Lender(pacer))? == Verdict::Refined {
                return Ok(Verdict::Refined);
            }
        }
        Ok(Verdict::Accepted)
    }

    /// Lets all refiners cut off a fractional point.
    pub(crate) fn separate(&self, point: &dyn Fn(Lit) -> f64) {
        self.refiners.iter().for_each(|refiner| refiner.separate(point, &mut self.write()));
    }
}

/// Lends refiners a new solver for each question.
struct Lender<'a>(&'a Pacer);

impl Decider for Lender<'_> {
    fn decide(&self, formula: &Formula) -> Result<Option<Assignment>, Stopped> {
        let problem = Problem::new(formula.clone(), &[]);
        match Oracle::new(SolverKind::Cadical, 0).solve(
            &problem,
            Query::default(),
            &self.0.without_turns(),
        )? {
            Answer::Model(model) => Ok(Some(model)),
            Answer::Core(_) => Ok(None),
            Answer::Unknown => unreachable!("the query has no limit"),
        }
    }
}
