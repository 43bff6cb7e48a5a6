//! Sets of soft literals of which at most one can be satisfied.
//!
//! Such a set of n literals is worth n - 1 cores, which a SAT solver would find slowly and nest
//! deeply. Two literals conflict if binary clauses and "at most one" constraints lead from one to
//! the negation of the other, and the sets are greedy cliques in that graph.

use maxasp_formula::{Formula, Lit, Term};
use rustc_hash::{FxHashMap, FxHashSet};

/// The implications that the search for conflicts may follow in all, about 0.1 s.
const STEP_LIMIT: usize = 20_000_000;

/// Disjoint sets of the literals of `terms`, in each of which at most one literal is false.
pub(super) fn find(formula: &Formula, terms: &[Term]) -> Vec<Vec<Lit>> {
    let neighbours = conflicts(formula, terms);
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
fn conflicts(formula: &Formula, terms: &[Term]) -> Vec<FxHashSet<usize>> {
    let implied = implications(formula);
    let positions: FxHashMap<Lit, usize> = terms.iter().map(|term| term.lit).zip(0..).collect();
    let mut neighbours = vec![FxHashSet::default(); terms.len()];
    let mut seen_from = vec![usize::MAX; implied.len()];
    let mut steps = 0;
    for (start, term) in terms.iter().enumerate() {
        let mut stack = vec![!term.lit];
        while let Some(lit) = stack.pop().filter(|_| steps < STEP_LIMIT) {
            steps += implied[lit.index()].len();
            for &next in &implied[lit.index()] {
                if std::mem::replace(&mut seen_from[next.index()], start) == start {
                    continue;
                }
                stack.push(next);
                if let Some(&other) = positions.get(&next).filter(|&&other| other != start) {
                    neighbours[start].insert(other);
                    neighbours[other].insert(start);
                    steps += 10;
                }
            }
        }
    }
    neighbours
}

/// The literals that each literal implies directly.
fn implications(formula: &Formula) -> Vec<Vec<Lit>> {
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
        if pairs + lits.len().pow(2) <= STEP_LIMIT / 10 {
            pairs += lits.len().pow(2);
            for (position, &a) in lits.iter().enumerate() {
                lits[..position].iter().for_each(|&b| add_clause(!a, !b));
            }
        }
    }
    implied
}
