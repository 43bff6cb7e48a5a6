//! Core minimization: dropping the assumptions that a core does not need, one at a time.

use maxasp_formula::{Lit, Stopped};
use rustc_hash::FxHashSet;

use crate::search::Search;

/// The conflicts that the test of one assumption may take.
const CONFLICTS_PER_TEST: u32 = 300;

/// The conflicts that all tests on one core may take.
const CONFLICTS_PER_CORE: u64 = 5_000;

/// After this many failed tests in a row, the rest of a core is taken to be needed as well.
const PATIENCE: usize = 40;

/// A subset of `core` that is still a core. Light assumptions go first, since the lightest one
/// that stays limits what the core adds to the bound.
pub(super) fn minimize(
    search: &mut Search<'_>,
    mut core: Vec<Lit>,
    weight: impl Fn(Lit) -> i64,
) -> Result<Vec<Lit>, Stopped> {
    core.sort_by_key(|&lit| -weight(lit));
    let budget = search.oracle.sat.conflicts() + CONFLICTS_PER_CORE;
    let mut needed = Vec::new();
    let mut failures = 0;
    while needed.len() + core.len() > 1
        && failures < PATIENCE
        && search.oracle.sat.conflicts() < budget
        && let Some(candidate) = core.pop()
    {
        if let Some(smaller) = search.refute(&[&needed[..], &core].concat(), CONFLICTS_PER_TEST)? {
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
