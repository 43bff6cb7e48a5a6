//! Unfounded sets inside a solver's search: source pointers after each change, and minimality
//! tests for head cycles on total assignments and on some partial ones.

use maxasp_formula::{Implication, Lit, Partial, Propagator, Stopped};

use super::component::Component;
use super::minimality::MinimalityTest;
use super::source_pointers::SourcePointers;

/// The decisions before the first test of a partial assignment.
const FIRST_INTERVAL: u64 = 16;

pub(super) struct LoopPropagator {
    sources: SourcePointers,
    tests: Vec<MinimalityTest>,
    /// The decisions between two tests of partial assignments. It halves after each that finds a
    /// set and doubles after any other. There are none until a total assignment has failed.
    interval: Option<u64>,
    decisions: u64,
}

impl LoopPropagator {
    /// For a solver that knows each literal as `rename` gives it.
    pub(super) fn new(components: &[Component], rename: &dyn Fn(Lit) -> Lit) -> Self {
        let cyclic = components.iter().filter(|component| component.has_head_cycle());
        let test = |component| {
            MinimalityTest::new(Component::union(std::slice::from_ref(component), rename))
        };
        Self {
            sources: SourcePointers::new(Component::union(components, rename)),
            tests: cyclic.map(test).collect(),
            interval: None,
            decisions: 0,
        }
    }
}

impl Propagator for LoopPropagator {
    fn propagate(&mut self, partial: Partial<'_>, steps: &mut usize) -> Option<Implication> {
        self.sources.propagate(partial, steps)
    }

    fn backtrack(&mut self, level: usize) {
        self.sources.backtrack(level);
    }

    fn check(
        &mut self,
        partial: Partial<'_>,
        is_total: bool,
        report: &mut dyn FnMut(usize) -> Result<(), Stopped>,
    ) -> Result<Vec<Implication>, Stopped> {
        self.decisions += 1;
        if !is_total && self.interval.is_none_or(|interval| self.decisions < interval) {
            return Ok(Vec::new());
        }
        let mut found = Vec::new();
        for test in &mut self.tests {
            found.extend(test.unfounded_set(partial.holds, is_total, report)?.map(|it| it.nogood));
        }
        if !is_total {
            self.decisions = 0;
            let next =
                |it: u64| if found.is_empty() { it.saturating_mul(2) } else { it.div_ceil(2) };
            self.interval = self.interval.map(next);
        } else if !found.is_empty() {
            self.interval.get_or_insert(FIRST_INTERVAL);
        }
        Ok(found)
    }

    fn is_complete(&self) -> bool {
        true
    }
}
