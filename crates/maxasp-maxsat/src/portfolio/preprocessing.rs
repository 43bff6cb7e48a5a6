//! Preprocessing once for all native solvers, when a search has turned out not to be easy.
//!
//! The search then starts again with new solvers. The native ones have the preprocessed clauses in
//! place of the formula's first ones. The formula does not change, and CaDiCaL and HiGHS read it as
//! it is.
//!
//! Until the search ends, all that the formula gains is either over frozen variables, or
//! holds in each solution that is still wanted. So a model of the preprocessed clauses extends to a
//! solution. After that, callers may use any variable, and the solvers get the removed clauses
//! back.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use maxasp_formula::{Clauses, Lit, Preprocessor, Reconstruction, Stopped};
use maxasp_sat::{CommonClauses, Monitor};

use super::scheduler::TimeSlicer;
use super::shared_formula::SharedFormula;
use crate::params::Params;
use crate::settings::Settings;

/// The typical time of a step of preprocessing, for the scheduler's deterministic clock.
pub(crate) const WORK_PER_STEP: Duration = Duration::from_nanos(10);

/// The clauses that stand for the formula's first `replaced` ones.
#[derive(Debug)]
pub(crate) struct Preprocessed {
    pub(crate) common: CommonClauses,
    /// Those that are not in `common`.
    pub(crate) long: Clauses,
    pub(crate) replaced: usize,
    pub(crate) reconstruction: Reconstruction,
    is_over: AtomicBool,
}

impl Preprocessed {
    /// Preprocesses `shared` for a search that assumes or decides `used`. Gives `None` if a refiner
    /// does not name its variables, or the gain is not worth a new start.
    pub(crate) fn new(
        shared: &SharedFormula,
        used: &[Lit],
        settings: &Settings,
        slicer: &TimeSlicer,
    ) -> Result<Option<Self>, Stopped> {
        let (result, time) =
            slicer.measure(|| Self::compute(shared, used, &settings.params, slicer));
        settings.recorder.preprocessing().lock().loading += time;
        result
    }

    fn compute(
        shared: &SharedFormula,
        used: &[Lit],
        params: &Params,
        monitor: &dyn Monitor,
    ) -> Result<Option<Self>, Stopped> {
        let refined = shared.refiners().iter().map(|refiner| refiner.variables());
        let Some(refined) = refined.collect::<Option<Vec<Vec<Lit>>>>() else { return Ok(None) };

        let formula = shared.read();
        let (replaced, takes_all) = (formula.clauses().len(), params.takes_all(&formula));
        let mut clauses = Clauses::default();
        for (index, clause) in formula.clauses().iter().enumerate() {
            if takes_all || formula.is_essential_clause(index) {
                clauses.push(clause.iter().copied());
            }
        }
        let size = clauses.len();
        let frozen = refined.iter().flatten().chain(formula.choices()).chain(used).copied();
        let preprocessor = Preprocessor::new(clauses, &formula, frozen);
        drop(formula);

        let (clauses, reconstruction) =
            preprocessor.run(&mut |steps| monitor.report_work(WORK_PER_STEP * steps as u32))?;
        if clauses.len() as f64 > size as f64 * (1.0 - params.preprocess_min_gain) {
            return Ok(None);
        }
        let (common, long) = CommonClauses::replacing(&shared.read(), takes_all, &clauses);
        Ok(Some(Self { common, long, replaced, reconstruction, is_over: false.into() }))
    }

    /// Notes that the search has ended.
    pub(crate) fn end(&self) {
        self.is_over.store(true, Ordering::Relaxed);
    }

    /// Whether the solvers need the removed clauses again.
    pub(crate) fn is_over(&self) -> bool {
        self.is_over.load(Ordering::Relaxed)
    }
}
