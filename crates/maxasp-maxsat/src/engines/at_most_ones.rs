//! Sets of soft literals of which at most one can be satisfied, as in RC2 (Ignatiev, Morgado and
//! Marques-Silva, 2019).
//!
//! Such a set of n literals is worth n - 1 cores, which a SAT solver would find slowly and nest
//! deeply. Two literals conflict if satisfying one falsifies the other, and the sets are greedy
//! cliques in the graph of conflicts. Conflicts are found by propagating each literal alone.

use std::time::Duration;

use maxasp_formula::{Lit, Stopped};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::portfolio::worker::Worker;

/// Disjoint sets of the objective's literals, in each of which at most one literal is false.
pub(super) fn find(worker: &mut Worker<'_>) -> Result<Vec<Vec<Lit>>, Stopped> {
    let terms = worker.level.objective().terms();
    let neighbours = conflicts(worker);
    worker.check_stop()?;
    let mut order: Vec<usize> = (0..terms.len()).filter(|&it| !neighbours[it].is_empty()).collect();
    order.sort_by_key(|&it| (-terms[it].weight, neighbours[it].len()));
    let mut is_taken = vec![false; terms.len()];
    let mut cliques = Vec::new();
    for first in order {
        if is_taken[first] {
            continue;
        }
        let mut clique = vec![first];
        let mut candidates: Vec<usize> =
            neighbours[first].iter().copied().filter(|&it| !is_taken[it]).collect();
        candidates.sort_by_key(|&it| (terms[it].weight, usize::MAX - neighbours[it].len(), it));
        while let Some(next) = candidates.pop() {
            candidates.retain(|it| neighbours[next].contains(it));
            clique.push(next);
        }
        if clique.len() > 1 {
            clique.iter().for_each(|&it| is_taken[it] = true);
            cliques.push(clique.into_iter().map(|it| terms[it].lit).collect());
        }
    }
    Ok(cliques)
}

/// For each term, the terms that must hold where it does not.
fn conflicts(worker: &mut Worker<'_>) -> Vec<FxHashSet<usize>> {
    let terms = worker.level.objective().terms();
    let positions: FxHashMap<Lit, usize> = terms.iter().map(|term| term.lit).zip(0..).collect();
    let mut neighbours = vec![FxHashSet::default(); terms.len()];
    let unpaid: Vec<Lit> = terms.iter().map(|term| !term.lit).collect();
    let effort = Duration::from_millis(worker.params().probing_millis);
    let mut pairs_left = worker.params().at_most_one_pairs;
    worker.oracle.with_prober(worker.level.formula, |prober| {
        prober.probe_each(&unpaid, effort, |start, implied| {
            let others = implied.into_iter().flatten().filter_map(|lit| positions.get(&lit));
            for &other in others.take(pairs_left) {
                neighbours[start].insert(other);
                neighbours[other].insert(start);
                pairs_left -= 1;
            }
        });
    });
    neighbours
}
