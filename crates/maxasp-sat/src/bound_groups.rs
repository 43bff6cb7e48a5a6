//! Several bounds on one sum, as `N = #count { ... }` gives them.
//!
//! Propagated one by one, such bounds know nothing of each other, and to learn that a sum cannot be
//! both above 9 and below 5 takes exponentially many conflicts. So a small count with many bounds
//! becomes one totalizer, and the bounds of any other sum get the clauses that order them.

use maxasp_formula::{Linear, Lit, Relation, Term};
use rustc_hash::FxHashMap;

use crate::params::Params;

/// The constraints on each sum, in order of first appearance.
pub(crate) fn by_sum(linears: &[Linear]) -> Vec<Vec<&Linear>> {
    let mut groups: Vec<Vec<&Linear>> = Vec::new();
    // A formula stores equal sums once, so the address tells them apart.
    let mut positions: FxHashMap<*const Term, usize> = FxHashMap::default();
    for linear in linears {
        let position = *positions.entry(linear.terms.as_ptr()).or_insert(groups.len());
        groups.resize_with(groups.len().max(position + 1), Vec::new);
        groups[position].push(linear);
    }
    groups
}

/// Whether one totalizer serves `group` better than a counter for each of its bounds.
pub(crate) fn suits_totalizer(group: &[&Linear], params: &Params) -> bool {
    let terms = &group[0].terms;
    terms.len() <= params.totalizer_terms_per_bound * group.len()
        && group.len() >= params.totalizer_min_bounds
        && terms.len() <= params.totalizer_max_terms
        && terms.iter().all(|term| term.weight == 1)
}

/// Clauses which say that a lower bound of `group` excludes the nearest upper bound below it.
/// Where each condition stands for a bound in both directions, they imply all other exclusions.
pub(crate) fn exclusions(group: &[&Linear]) -> Vec<[Lit; 2]> {
    let (lower, mut upper): (Vec<&Linear>, Vec<&Linear>) =
        group.iter().partition(|linear| linear.relation == Relation::AtLeast);
    upper.sort_by_key(|linear| linear.bound);
    let exclusion = |least: &Linear| {
        let below = &upper[..upper.partition_point(|most| most.bound < least.bound)];
        let nearest = below.iter().rfind(|most| most.condition != !least.condition)?;
        Some([!least.condition, !nearest.condition])
    };
    lower.into_iter().filter_map(exclusion).collect()
}
