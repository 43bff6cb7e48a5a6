//! A limit on the conflicts and restarts of all workers together, as clingo's `--solve-limit`.
//!
//! A SAT solver tells its counts only between calls. So under a limit, a long call is made in
//! parts, each so short that the workers together cannot pass the limit by much.

use crate::stats::Recorder;

/// A part takes at most what is left divided by this, since other workers run their own meanwhile.
const PARTS: u64 = 8;

/// The conflicts of the shortest part, below which a solver would do little but start again.
const MIN_PART: u64 = 100;

/// The largest limit on conflicts that CaDiCaL takes.
pub(crate) const MAX_CONFLICTS: u32 = i32::MAX as u32;

#[derive(Clone, Copy, Debug)]
pub(crate) struct SolveLimit {
    pub(crate) conflicts: u64,
    pub(crate) restarts: u64,
}

impl SolveLimit {
    /// The conflicts that the next part of a call may take, or `None` if the limit is reached.
    pub(crate) fn next_part(self, recorder: &Recorder) -> Option<u32> {
        let (conflicts, restarts) = recorder.conflicts_and_restarts();
        let conflicts = self.conflicts.saturating_sub(conflicts);
        // Each restart takes a conflict, so a bound on the conflicts bounds the restarts too.
        let left = conflicts.min(self.restarts.saturating_sub(restarts));
        let part = (left / PARTS).clamp(MIN_PART, MAX_CONFLICTS.into()).min(conflicts);
        (left > 0).then_some(part as u32)
    }
}
