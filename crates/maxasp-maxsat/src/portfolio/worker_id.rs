//! What tells the workers apart.

use maxasp_sat::SolverKind;

use crate::engines::kind::EngineKind;

/// Names a worker from one level and one query to the next, so that it gets its SAT solver back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WorkerId {
    pub(crate) engine: EngineKind,
    pub(crate) solver: SolverKind,
    /// 0, except for the workers that are added to fill cores, which have their position.
    pub(crate) index: usize,
}

impl WorkerId {
    /// The worker that answers queries without an objective on `solver`. It is a member of the
    /// portfolio too, so that optimization starts from what it has loaded and learnt.
    pub(crate) fn deciding_on(solver: SolverKind) -> Self {
        Self { engine: EngineKind::Oll, solver, index: 0 }
    }
}
