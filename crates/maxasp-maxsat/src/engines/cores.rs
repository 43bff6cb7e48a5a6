//! Core minimization by deletion, with clause-set refinement (Marques-Silva and Lynce, 2011).
//!
//! A smaller core gives a smaller counter and a stronger bound. Each step leaves out one assumption
//! and asks again; if the rest is still unsatisfiable, its core replaces the old one. Unlike the
//! extraction of a minimal core, every test has a limit, and an assumption whose test runs out
//! stays. On a large formula even a short test is costly, so there all tests together have a
//! budget too, which grows with the work of the search itself.

use std::time::Duration;

use maxasp_formula::{Lit, Stopped};
use rustc_hash::FxHashSet;

use crate::portfolio::worker::Worker;

/// Makes the calls that only improve a core, for as long as their budget lasts.
#[derive(Debug)]
pub(super) struct CoreMinimizer {
    /// The solver's work before the engine started. Without it, there is no budget.
    start: Option<Duration>,
    /// The part of its work since then that these calls have taken.
    spent: Duration,
}

impl CoreMinimizer {
    pub(super) fn new(worker: &Worker<'_>) -> Self {
        let is_large =
            worker.level.formula.read().var_count() > worker.params().core_unlimited_vars;
        Self { start: is_large.then(|| worker.work()), spent: Duration::ZERO }
    }

    fn has_budget(&self, worker: &Worker<'_>) -> bool {
        let Some(start) = self.start else { return true };
        let (params, search) = (worker.params(), worker.work() - start - self.spent);
        self.spent
            < Duration::from_millis(params.core_free_millis) + search.mul_f64(params.core_effort)
    }

    /// A core of `assumptions`, if one is found within `conflicts` and the budget.
    pub(super) fn refute(
        &mut self,
        worker: &mut Worker<'_>,
        assumptions: &[Lit],
        conflicts: u32,
    ) -> Result<Option<Vec<Lit>>, Stopped> {
        if !self.has_budget(worker) {
            return Ok(None);
        }
        let before = worker.work();
        let core = worker.refute(assumptions, conflicts);
        self.spent += worker.work() - before;
        core
    }

    /// A subset of `core` that is still a core. Light assumptions are tested first, since the
    /// lightest one that stays limits what the core adds to the bound.
    pub(super) fn minimize(
        &mut self,
        worker: &mut Worker<'_>,
        mut core: Vec<Lit>,
        weight: impl Fn(Lit) -> i64,
    ) -> Result<Vec<Lit>, Stopped> {
        core.sort_by_key(|&lit| -weight(lit));
        let params = worker.params();
        let limit = worker.oracle.sat.conflicts() + u64::from(params.core_conflicts);
        let mut needed = Vec::new();
        let mut failures = 0;
        while needed.len() + core.len() > 1
            && failures < params.core_patience
            && worker.oracle.sat.conflicts() < limit
            && self.has_budget(worker)
            && let Some(candidate) = core.pop()
        {
            let rest = [&needed[..], &core].concat();
            if let Some(smaller) = self.refute(worker, &rest, params.core_test_conflicts)? {
                let smaller: FxHashSet<Lit> = smaller.into_iter().collect();
                core.retain(|lit| smaller.contains(lit));
                needed.retain(|lit| smaller.contains(lit));
                failures = 0;
            } else {
                needed.push(candidate);
                failures += 1;
            }
        }
        needed.extend(core);
        Ok(needed)
    }
}
