//! Cores that are minimal also in the strength of their assumptions.
//!
//! Encodings often charge for a value in steps: one term for "at least 10", one for "at least 12",
//! and so on. To assume that it is below 10 then implies that it is below 12. Deletion leaves a
//! core with "below 10" where "below 12" would do, and a hitting set escapes that core for the
//! price of one step. So here an assumption stands for all that it implies, and the strongest are
//! deleted first.

use std::time::Duration;

use maxasp_formula::{Lit, Stopped};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::portfolio::worker::Worker;

/// For the assumption that a term is not paid, those of the others that it implies.
#[derive(Debug, Default)]
pub(super) struct Implications(FxHashMap<Lit, Vec<Lit>>);

impl Implications {
    /// Those that propagation finds.
    pub(super) fn find(worker: &mut Worker<'_>) -> Self {
        let unpaid = Vec::from_iter(worker.level.objective().terms().iter().map(|term| !term.lit));
        let is_unpaid = FxHashSet::from_iter(unpaid.iter().copied());
        let effort = Duration::from_millis(worker.params().ihs_probing_millis);
        let (mut all, mut left) = (FxHashMap::default(), worker.params().at_most_one_pairs);
        worker.oracle.with_prober(worker.level.formula, |prober| {
            prober.probe_each(&unpaid, effort, |start, implied| {
                let others = implied.into_iter().flatten().filter(|&lit| lit != unpaid[start]);
                let others = Vec::from_iter(others.filter(|it| is_unpaid.contains(it)).take(left));
                left -= others.len();
                all.insert(unpaid[start], others);
            });
        });
        Self(all)
    }

    pub(super) fn of(&self, assumption: Lit) -> &[Lit] {
        self.0.get(&assumption).map_or(&[], Vec::as_slice)
    }

    /// `lits`, and all that they imply.
    fn closure(&self, lits: &[Lit]) -> FxHashSet<Lit> {
        lits.iter().flat_map(|&lit| self.of(lit).iter().copied().chain([lit])).collect()
    }

    /// A core of `assumptions` that `core` implies. It does without the late ones where it can, so
    /// each should come after those that it implies. The tests have limits, as in
    /// [core minimization](super::cores).
    pub(super) fn weaken(
        &self,
        worker: &mut Worker<'_>,
        core: &[Lit],
        assumptions: &[Lit],
    ) -> Result<Vec<Lit>, Stopped> {
        let params = worker.params();
        let limit = worker.oracle.sat.conflicts() + u64::from(params.core_conflicts);
        let kept = self.closure(core);
        let mut open = Vec::from_iter(assumptions.iter().copied().filter(|it| kept.contains(it)));
        let (mut needed, mut implied, mut failures) = (Vec::new(), FxHashSet::default(), 0);
        while let Some(candidate) = open.pop() {
            let is_tested =
                failures < params.core_patience && worker.oracle.sat.conflicts() < limit;
            if is_tested {
                open.retain(|lit| !implied.contains(lit));
            }
            if implied.contains(&candidate) {
                // One that is needed stands for it.
            } else if is_tested
                && let Some(smaller) =
                    worker.refute(&[&needed[..], &open].concat(), params.ihs_test_conflicts)?
            {
                let kept = self.closure(&smaller);
                open.retain(|lit| kept.contains(lit));
                failures = 0;
            } else {
                implied.extend(self.of(candidate).iter().copied());
                needed.push(candidate);
                failures += 1;
            }
        }
        Ok(needed)
    }
}
