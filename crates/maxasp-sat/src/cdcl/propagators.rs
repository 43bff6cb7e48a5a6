//! The propagators of refiners, and the reasons that they have given.

use maxasp_formula::{Implication, Lit, Propagator, Stopped};

use super::trail::{Reason, Trail};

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

    /// What the first propagator with anything to say implies, and whether that is worth storing.
    pub(super) fn propagate(&mut self, trail: &Trail) -> Option<(Implication, bool)> {
        self.propagators.iter_mut().find_map(|(propagator, seen)| {
            let partial = trail.since(std::mem::replace(seen, trail.lits().len()));
            Some((propagator.propagate(partial, &mut self.ticks)?, propagator.is_worth_storing()))
        })
    }

    /// Has the propagators run their costly tests on a trail that is propagated. `report` takes
    /// the steps of a test while it runs.
    pub(super) fn check(
        &mut self,
        trail: &Trail,
        report: &mut dyn FnMut(usize) -> Result<(), Stopped>,
    ) -> Result<Vec<Implication>, Stopped> {
        let partial = trail.since(trail.lits().len());
        let mut found = Vec::new();
        for (propagator, _) in &mut self.propagators {
            found.append(&mut propagator.check(partial, trail.is_complete(), report)?);
        }
        Ok(found)
    }

    /// Keeps the false literals of a reason until `level` is undone.
    pub(super) fn keep_reason(&mut self, level: usize, lits: Vec<Lit>) -> Reason {
        self.reasons.push((level, lits));
        Reason::Propagator(self.reasons.len() as u32 - 1)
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
