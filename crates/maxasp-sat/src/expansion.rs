//! Small sums as plain clauses, which cost nothing on backtracking and need no explanation.

use std::cmp::Reverse;

use maxasp_formula::{Linear, Lit, Term};

/// The clauses that propagate exactly as `linear` does, unless they are more than `limit`. There is
/// one for each minimal set of terms without which the sum misses its bound.
pub(crate) fn clauses(linear: &Linear, limit: usize) -> Option<Vec<Vec<Lit>>> {
    // A sum that is no clause has about as many such sets as terms, or more.
    if linear.terms.len() > limit {
        return None;
    }
    let (terms, bound) = linear.at_least();
    let mut terms: Vec<Term> = terms.collect();
    terms.sort_by_key(|term| Reverse(term.weight));
    let slack = terms.iter().map(|term| term.weight).sum::<i64>() - bound;
    let mut clauses = Vec::new();
    extend(&mut vec![!linear.condition], &terms, slack, limit, &mut clauses).then_some(clauses)
}

/// Adds each way to complete `clause` by some of `terms` that weigh more than `slack`. Returns
/// `false` once there are more than `limit` clauses.
fn extend(
    clause: &mut Vec<Lit>,
    terms: &[Term],
    slack: i64,
    limit: usize,
    clauses: &mut Vec<Vec<Lit>>,
) -> bool {
    if slack < 0 {
        clauses.push(clause.clone());
        return clauses.len() <= limit;
    }
    let mut remaining: i64 = terms.iter().map(|term| term.weight).sum();
    for (position, term) in terms.iter().enumerate() {
        if remaining <= slack {
            break;
        }
        remaining -= term.weight;
        clause.push(term.lit);
        if !extend(clause, &terms[position + 1..], slack - term.weight, limit, clauses) {
            return false;
        }
        clause.pop();
    }
    true
}
