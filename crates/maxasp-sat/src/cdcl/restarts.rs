//! Restarts at the intervals of the Luby sequence, by Knuth's reluctant doubling.

/// The conflicts of the shortest interval.
const UNIT: u64 = 100;

#[derive(Debug)]
pub(super) struct Restarts {
    round: u64,
    interval: u64,
    conflicts: u64,
}

impl Default for Restarts {
    fn default() -> Self {
        Self { round: 1, interval: 1, conflicts: 0 }
    }
}

impl Restarts {
    /// Counts a conflict, and says whether to restart after it.
    pub(super) fn count(&mut self) -> bool {
        self.conflicts += 1;
        if self.conflicts < self.interval * UNIT {
            return false;
        }
        self.conflicts = 0;
        if self.round & self.round.wrapping_neg() == self.interval {
            (self.round, self.interval) = (self.round + 1, 1);
        } else {
            self.interval *= 2;
        }
        true
    }
}
