//! Which tables a question depends on, by d-separation.
//!
//! The table of a variable that is no ancestor of the query or the evidence sums to 1. Of the
//! others, those that no chain of unobserved variables links to the query contribute one factor to
//! all of its states. That factor cancels, unless it is 0: see [`possibility`](super::possibility).
//!
//! An arc counts only if, under the evidence, the parent makes a difference to the child's table.
//! Pruning helps the estimate: the K best assignments then differ only in variables that matter.

use super::factor::Factor;
use crate::Network;

/// The variables of `seeds` and their ancestors, in ascending order.
pub(super) fn ancestors(network: &Network, seeds: impl IntoIterator<Item = usize>) -> Vec<usize> {
    reachable(network.variables.len(), seeds, |variable| network.variables[variable].parents())
}

/// The variables whose tables bear on `query`, in ascending order.
pub(super) fn tables(network: &Network, observed: &[Option<usize>], query: usize) -> Vec<usize> {
    let count = network.variables.len();
    let scope = |table| Factor::new(network, table, observed).scope();
    let scopes: Vec<_> = (0..count).map(scope).collect();
    let seeds = (0..count).filter(|&variable| variable == query || observed[variable].is_some());

    // The nodes of the factor graph are the variables, and after them the tables.
    let mut neighbours = vec![Vec::new(); 2 * count];
    for table in reachable(count, seeds, |table| scopes[table].iter().copied()) {
        for &variable in &scopes[table] {
            neighbours[variable].push(count + table);
            neighbours[count + table].push(variable);
        }
    }
    let nodes = reachable(2 * count, [query], |node| neighbours[node].iter().copied());
    nodes.into_iter().filter_map(|node| node.checked_sub(count)).collect()
}

fn reachable<I: Iterator<Item = usize>>(
    count: usize,
    seeds: impl IntoIterator<Item = usize>,
    successors: impl Fn(usize) -> I,
) -> Vec<usize> {
    let (mut is_reached, mut open) = (vec![false; count], Vec::from_iter(seeds));
    while let Some(node) = open.pop() {
        if !std::mem::replace(&mut is_reached[node], true) {
            open.extend(successors(node));
        }
    }
    (0..count).filter(|&node| is_reached[node]).collect()
}
