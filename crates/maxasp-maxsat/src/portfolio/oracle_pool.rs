//! The SAT oracles of an optimizer's workers, which keep what they have learnt between queries.

use std::sync::Arc;

use maxasp_mip::ReducedObjective;
use maxasp_sat::SolverKind;

use super::preprocessing::Preprocessed;
use super::worker_id::WorkerId;
use crate::oracle::{Base, Oracle};
use crate::settings::Settings;

pub(crate) struct OraclePool {
    oracles: Vec<(WorkerId, Oracle)>,
    base: Base,
    /// Preprocessing drops all that the solvers have learnt. So it is done once at most, and not
    /// after they have proved an optimum.
    pub(crate) may_preprocess: bool,
    /// The conflicts of the solvers that preprocessing has replaced.
    earlier_conflicts: u64,
    /// The worker that last won a race or raised a lower bound, and so is asked first next time.
    pub(crate) last_winner: WorkerId,
}

impl OraclePool {
    pub(crate) fn new() -> Self {
        Self {
            oracles: Vec::new(),
            base: Base::default(),
            may_preprocess: true,
            earlier_conflicts: 0,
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
                self.oracles.push((id, Oracle::new(id, seed, settings, self.base.clone())));
            }
            self.oracles.swap(position, at);
        }
        self.oracles[..ids.len()].iter_mut().map(|(_, oracle)| oracle).collect()
    }

    /// The oracle of [`Self::last_winner`].
    pub(crate) fn winner(&mut self, settings: &Settings) -> &mut Oracle {
        self.get(&[self.last_winner], settings).remove(0)
    }

    /// Has all oracles count towards the recorder and the limit of `settings` from now on.
    pub(crate) fn set_settings(&mut self, settings: &Settings) {
        self.oracles.iter_mut().for_each(|(id, oracle)| oracle.set_settings(*id, settings));
    }

    /// Takes what relaxations have left, and returns it if it is the last winner's.
    pub(crate) fn take_reduced(&mut self) -> Option<ReducedObjective> {
        let all = self.oracles.iter_mut().map(|(id, oracle)| (*id, oracle.reduced.take()));
        all.fold(None, |kept, (id, reduced)| if id == self.last_winner { reduced } else { kept })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.oracles.is_empty()
    }

    /// Drops all solvers, but not their common clauses.
    pub(crate) fn clear(&mut self) {
        self.oracles.clear();
    }

    /// Takes the result of preprocessing. If there is one, it drops all solvers, and new native
    /// ones start from that.
    pub(crate) fn start_from(&mut self, preprocessed: Option<Preprocessed>) {
        self.may_preprocess = false;
        let Some(preprocessed) = preprocessed else { return };
        self.earlier_conflicts = self.conflicts();
        self.oracles.clear();
        self.base = Base::Preprocessed(Arc::new(preprocessed));
    }

    /// Lets later queries use the variables that preprocessing has eliminated.
    pub(crate) fn restore(&mut self) {
        if let Base::Preprocessed(preprocessed) = &self.base {
            preprocessed.end();
        }
    }

    pub(crate) fn conflicts(&self) -> u64 {
        self.earlier_conflicts
            + self.oracles.iter().map(|(_, oracle)| oracle.sat.conflicts()).sum::<u64>()
    }
}
