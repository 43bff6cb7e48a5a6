//! Which tables a question depends on, by d-separation.
//!
//! The table of a variable that is no ancestor of the query or the evidence sums to 1. Of the
//! others, those that no chain of unobserved variables links to the query contribute one factor to
//! all of its states. That factor cancels, unless it is 0: see [`possibility`](super::possibility).

use crate::Network;

/// The variables of `seeds` and their ancestors, in ascending order.
pub(super) fn ancestors(network: &Network, seeds: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let parents = |variable: usize| network.variables[variable].parents();
    reachable(network.variables.len(), seeds, parents)
}

/// Those of `tables` that a chain of unobserved variables links to `query`, in ascending order.
pub(super) fn linked(
    network: &Network,
    tables: &[usize],
    observed: &[Option<usize>],
    query: usize,
) -> Vec<usize> {
    let scope = |table: usize| {
        let family = network.variables[table].parents().chain([table]);
        family.filter(|&variable| observed[variable].is_none())
    };
    // The nodes of the factor graph are the variables, and after them the tables.
    let count = network.variables.len();
    let mut neighbours = vec![Vec::new(); 2 * count];
    for &table in tables {
        for variable in scope(table) {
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
