//! The propagators of refiners, and the reasons that they have given.

use maxasp_formula::{Implication, Lit, Propagator};

use super::trail::{Conflict, Reason, Trail};

#[derive(Default)]
pub(super) struct Propagators {
    /// Each with the number of the trail's literals that it has seen.
    propagators: Vec<(Box<dyn Propagator>, usize)>,
    /// Each with its decision level.
    reasons: Vec<(usize, Vec<Lit>)>,
    /// The propagators' steps, as a measure of time.
    pub(super) ticks: usize,
}

impl Propagators {
    pub(super) fn add(&mut self, propagator: Box<dyn Propagator>) {
        self.propagators.push((propagator, 0));
    }

    /// Assigns what one propagator implies, and says whether that was anything.
    pub(super) fn propagate_one(&mut self, trail: &mut Trail) -> Result<bool, Conflict> {
        for (propagator, seen) in &mut self.propagators {
            let partial = trail.since(std::mem::replace(seen, trail.lits().len()));
            if let Some(Implication { mut implied, reason }) =
                propagator.propagate(partial, &mut self.ticks)
            {
                self.reasons.push((trail.level(), reason));
                let reason = Reason::Propagator(self.reasons.len() as u32 - 1);
                // A conflict comes first, so that nothing is assigned in vain.
                implied.sort_by_key(|&lit| !trail.holds(!lit));
                return implied
                    .into_iter()
                    .try_for_each(|lit| trail.imply(lit, reason))
                    .map(|()| true);
            }
        }
        Ok(false)
    }

    pub(super) fn reason(&self, number: u32) -> &[Lit] {
        &self.reasons[number as usize].1
    }

    /// Returns to `level`, which ends at `position`.
    pub(super) fn backtrack(&mut self, level: usize, position: usize) {
        self.reasons.truncate(self.reasons.partition_point(|&(given, _)| given <= level));
        for (propagator, seen) in &mut self.propagators {
            propagator.backtrack(level);
            *seen = position.min(*seen);
        }
    }
}
