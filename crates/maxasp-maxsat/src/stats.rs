//! Every counter of the search, with one row for each worker.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use maxasp_sat::SolverKind;

use crate::portfolio::worker_id::WorkerId;

/// What one worker has done. Its times leave out the pauses in which others had its core.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct WorkerStatistics {
    /// Its engine and its SAT solver, and a number if several workers have the same. The row
    /// `preprocess` is no worker's, and has that time as `loading`.
    pub name: String,
    /// The time spent loading the formula into its SAT solver.
    pub loading: Duration,
    /// The time spent in refiners, which test its models for unfounded sets and minimality.
    pub refining: Duration,
    /// The rest of its time, in the SAT solver, in HiGHS and in the engine itself.
    pub searching: Duration,
    /// The decisions of its SAT solver.
    pub choices: u64,
    /// The conflicts of its SAT solver.
    pub conflicts: u64,
    /// The restarts of its SAT solver, as far as that tells them.
    pub restarts: u64,
    /// The models that the refiners accepted, whether they were improvements or not.
    pub models: u64,
    /// The queries that ended with an unsatisfiable core.
    pub cores: u64,
    /// The models that a refiner rejected.
    pub refinements: u64,
}

/// The counters of one worker, which other threads may read while it runs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Counters(Arc<Mutex<WorkerStatistics>>);

impl Counters {
    pub(crate) fn lock(&self) -> MutexGuard<'_, WorkerStatistics> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Collects the statistics of some optimizers, and can be read while they run. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Recorder(Arc<Mutex<Vec<Counters>>>);

impl Recorder {
    /// The workers that have had any time. The call of a SAT solver counts once it has returned.
    pub fn workers(&self) -> Vec<WorkerStatistics> {
        let mut workers: Vec<_> = self.rows().iter().map(|row| row.lock().clone()).collect();
        workers.retain(|worker| !(worker.loading + worker.searching).is_zero());
        workers
    }

    pub(crate) fn conflicts_and_restarts(&self) -> (u64, u64) {
        self.rows().iter().fold((0, 0), |(conflicts, restarts), row| {
            let row = row.lock();
            (conflicts + row.conflicts, restarts + row.restarts)
        })
    }

    /// The row of the worker `id`. Forks of an optimizer add to the same rows.
    pub(crate) fn counters(&self, id: WorkerId) -> Counters {
        let solver = if id.solver == SolverKind::Native { "native" } else { "cadical" };
        let number = if id.index == 0 { String::new() } else { format!("-{}", id.index + 1) };
        self.row(&format!("{}/{solver}{number}", id.engine.name()))
    }

    /// The row for the time of preprocessing.
    pub(crate) fn preprocessing(&self) -> Counters {
        self.row("preprocess")
    }

    fn row(&self, name: &str) -> Counters {
        let mut rows = self.rows();
        if let Some(row) = rows.iter().find(|row| row.lock().name == name) {
            return row.clone();
        }
        let row = Counters::default();
        row.lock().name = name.into();
        rows.push(row.clone());
        row
    }

    fn rows(&self) -> MutexGuard<'_, Vec<Counters>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
