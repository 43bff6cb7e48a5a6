//! Core minimization by deletion, with clause-set refinement (Marques-Silva and Lynce, 2011).
//!
//! A smaller core gives a smaller counter and a stronger bound. Each step leaves out one assumption
//! and asks again; if the rest is still unsatisfiable, its core replaces the old one. Unlike the
//! extraction of a minimal core, every test has a limit on conflicts, and an assumption whose test
//! runs out stays.

use maxasp_formula::{Lit, Stopped};
use rustc_hash::FxHashSet;

use crate::portfolio::worker::Worker;

/// A subset of `core` that is still a core. Light assumptions are tested first, since the lightest
/// one that stays limits what the core adds to the bound.
pub(super) fn minimize(
    worker: &mut Worker<'_>,
    mut core: Vec<Lit>,
    weight: impl Fn(Lit) -> i64,
) -> Result<Vec<Lit>, Stopped> {
    core.sort_by_key(|&lit| -weight(lit));
    let params = worker.params();
    let budget = worker.oracle.sat.conflicts() + u64::from(params.core_conflicts);
    let mut needed = Vec::new();
    let mut failures = 0;
    while needed.len() + core.len() > 1
        && failures < params.core_patience
        && worker.oracle.sat.conflicts() < budget
        && let Some(candidate) = core.pop()
    {
        if let Some(smaller) =
            worker.refute(&[&needed[..], &core].concat(), params.core_test_conflicts)?
        {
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
