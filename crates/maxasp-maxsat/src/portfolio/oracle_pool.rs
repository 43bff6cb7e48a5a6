//! The SAT oracles of an optimizer's workers, which keep what they have learnt between queries.

use std::sync::{Arc, OnceLock};

use maxasp_sat::{CommonClauses, SolverKind};

use super::worker_id::WorkerId;
use crate::oracle::Oracle;
use crate::settings::Settings;

pub(crate) struct OraclePool {
    oracles: Vec<(WorkerId, Oracle)>,
    common: Arc<OnceLock<CommonClauses>>,
    /// The worker that last won a race or raised a lower bound, and so is asked first next time.
    pub(crate) last_winner: WorkerId,
}

impl OraclePool {
    pub(crate) fn new() -> Self {
        Self {
            oracles: Vec::new(),
            common: Arc::default(),
            last_winner: WorkerId::deciding_on(SolverKind::Native),
        }
    }

    /// The oracles of the distinct workers `ids`, in that order. Missing ones are created, each
    /// with another seed.
    pub(crate) fn get(&mut self, ids: &[WorkerId], settings: &Settings) -> Vec<&mut Oracle> {
        for (position, &id) in ids.iter().enumerate() {
            let known = self.oracles.iter().position(|(known, _)| *known == id);
            let at = known.unwrap_or(self.oracles.len());
            if known.is_none() {
                let seed = settings.seed.wrapping_add(at as u64);
                self.oracles.push((id, Oracle::new(id, seed, settings, self.common.clone())));
            }
            self.oracles.swap(position, at);
        }
        self.oracles[..ids.len()].iter_mut().map(|(_, oracle)| oracle).collect()
    }

    /// The oracle of [`Self::last_winner`].
    pub(crate) fn winner(&mut self, settings: &Settings) -> &mut Oracle {
        self.get(&[self.last_winner], settings).remove(0)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.oracles.is_empty()
    }

    /// Drops all solvers, but not their common clauses.
    pub(crate) fn clear(&mut self) {
        self.oracles.clear();
    }

    pub(crate) fn conflicts(&self) -> u64 {
        self.oracles.iter().map(|(_, oracle)| oracle.sat.conflicts()).sum()
    }
}
