//! Being preferred as a constraint, so that any search can treat preferred models as its solutions.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use maxasp_formula::{Assignment, Decider, Formula, Lit, Refiner, Stopped, Verdict};
use maxasp_maxsat::Optimizer;
use maxasp_program::Relation;
use rustc_hash::FxHashSet;

use super::state::SearchState;
use crate::Error;

impl SearchState {
    pub(super) fn restrict(
        &mut self,
        optimizer: &mut Optimizer,
        fault: Arc<OnceLock<Error>>,
    ) -> Result<(), Error> {
        self.fix_shared_stages(optimizer, &mut |_| ())?;
        if self.criterion.stages.as_ref().is_none_or(|stages| !stages.rest.is_empty()) {
            let (state, preferred) = (self.clone(), FxHashSet::default());
            let judge = Mutex::new(Judge { state, optimizer: optimizer.fork(), preferred });
            optimizer.add_refiner(Arc::new(Preferred { judge, fault }));
        }
        Ok(())
    }
}

/// Accepts preferred models. For any other it finds a preferred one, and excludes all that
/// this one beats.
#[derive(Debug)]
struct Preferred {
    judge: Mutex<Judge>,
    fault: Arc<OnceLock<Error>>,
}

#[derive(Debug)]
struct Judge {
    state: SearchState,
    optimizer: Optimizer,
    /// The features of models that are known to be preferred.
    preferred: FxHashSet<Vec<Lit>>,
}

impl Judge {
    fn judge(&mut self, candidate: &Assignment, formula: &mut Formula) -> Result<Verdict, Error> {
        let Self { state, optimizer, preferred } = self;
        let features = state.alike(candidate);
        if preferred.contains(&features) {
            return Ok(Verdict::Accepted);
        }
        let Some(best) = state.improve(optimizer, candidate)? else {
            preferred.insert(features);
            return Ok(Verdict::Accepted);
        };
        preferred.insert(state.alike(&best));
        state.exclude(Lit::TRUE, &best, Relation::Better, formula)?;
        if state.criterion.stages.is_none() {
            // The end of a chain need not beat its start.
            state.block(Lit::TRUE, candidate, formula);
        }
        Ok(Verdict::Refined)
    }
}

impl Refiner for Preferred {
    fn refine(
        &self,
        candidate: &Assignment,
        formula: &mut Formula,
        _: &dyn Decider,
    ) -> Result<Verdict, Stopped> {
        if self.fault.get().is_some() {
            return Err(Stopped);
        }
        let mut judge = self.judge.lock().unwrap_or_else(PoisonError::into_inner);
        judge.judge(candidate, formula).map_err(|error| {
            if !matches!(error, Error::Stopped(_)) {
                self.fault.get_or_init(|| error);
            }
            Stopped
        })
    }
}
