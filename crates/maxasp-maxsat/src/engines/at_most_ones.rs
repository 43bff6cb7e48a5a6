//! Sets of soft literals of which at most one can be satisfied, as in RC2 (Ignatiev, Morgado and
//! Marques-Silva, 2019).
//!
//! Such a set of n literals is worth n - 1 cores, which a SAT solver would find slowly and nest
//! deeply. Two literals conflict if satisfying one falsifies the other, and the sets are greedy
//! cliques in the graph of conflicts. RC2 finds conflicts by unit propagation in its SAT solver.
//! We follow only binary clauses and "at most one" constraints, which needs no solver.

use maxasp_formula::{Formula, Lit, Term};
use rustc_hash::{FxHashMap, FxHashSet};

/// Storing a pair of literals takes about as long as following this many implications.
const STEPS_PER_PAIR: usize = 10;

/// Disjoint sets of the literals of `terms`, in each of which at most one literal is false. The
/// search follows about `max_steps` implications.
pub(super) fn find(formula: &Formula, terms: &[Term], max_steps: usize) -> Vec<Vec<Lit>> {
    let neighbours = conflicts(formula, terms, max_steps);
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
    cliques
}

/// For each term, the terms that must hold where it does not.
fn conflicts(formula: &Formula, terms: &[Term], max_steps: usize) -> Vec<FxHashSet<usize>> {
    let implied = implications(formula, max_steps / STEPS_PER_PAIR);
    let positions: FxHashMap<Lit, usize> = terms.iter().map(|term| term.lit).zip(0..).collect();
    let mut neighbours = vec![FxHashSet::default(); terms.len()];
    let mut seen_from = vec![usize::MAX; implied.len()];
    let mut steps = 0;
    for (start, term) in terms.iter().enumerate() {
        let mut stack = vec![!term.lit];
        while let Some(lit) = stack.pop().filter(|_| steps < max_steps) {
            steps += implied[lit.index()].len();
            for &next in &implied[lit.index()] {
                if std::mem::replace(&mut seen_from[next.index()], start) == start {
                    continue;
                }
                stack.push(next);
                if let Some(&other) = positions.get(&next).filter(|&&other| other != start) {
                    neighbours[start].insert(other);
                    neighbours[other].insert(start);
                    steps += STEPS_PER_PAIR;
                }
            }
        }
    }
    neighbours
}

/// The literals that each literal implies directly. "At most one" constraints add no more than
/// `max_pairs` implications.
fn implications(formula: &Formula, max_pairs: usize) -> Vec<Vec<Lit>> {
    let mut implied = vec![Vec::new(); 2 * formula.var_count() + 2];
    let mut add_clause = |a: Lit, b: Lit| {
        implied[(!a).index()].push(b);
        implied[(!b).index()].push(a);
    };
    for clause in formula.clauses().iter() {
        if let [a, b] = *clause {
            add_clause(a, b);
        }
    }
    let mut pairs = 0;
    for lits in formula.linears().iter().filter_map(|linear| linear.at_most_one()) {
        if pairs + lits.len().pow(2) <= max_pairs {
            pairs += lits.len().pow(2);
            for (position, &a) in lits.iter().enumerate() {
                lits[..position].iter().for_each(|&b| add_clause(!a, !b));
            }
        }
    }
    implied
}
