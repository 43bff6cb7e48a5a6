//! Equivalent literals, from pairs of binary clauses.

use maxasp_graph::Lists;

use crate::{Clauses, Lit, Var};

/// Maps each variable to the first literal that is equivalent to it, given the constants in
/// `images`. Returns how many changed, or `None` if one is equivalent to its negation.
#[doc(hidden)]
pub fn merge_equivalent(clauses: &Clauses, images: &mut [Lit]) -> Option<usize> {
    let binaries: Vec<(Lit, Lit)> = clauses.iter().filter_map(|it| as_binary(it, images)).collect();
    let seconds = Lists::grouped(2 * images.len(), binaries.iter().map(|&(a, b)| (a.index(), b)));
    drop(binaries);
    // `a ∨ b` and `¬a ∨ ¬b` say that `a` is `¬b`. Clauses are sorted, so `a` is first in both.
    let mut pairs = Vec::new();
    let mut last_seen_with = vec![Lit::TRUE; 2 * images.len()];
    for a in (1..images.len()).map(|index| Var::from_index(index).positive()) {
        let with_a = seconds.get(a.index());
        if !with_a.is_empty() {
            seconds.get((!a).index()).iter().for_each(|b| last_seen_with[b.index()] = a);
            let both = with_a.iter().filter(|&&b| last_seen_with[(!b).index()] == a);
            pairs.extend(both.map(|&b| (a, !b)));
        }
    }

    let mut merged = 0;
    for (a, b) in pairs {
        let (a, b) = (find(a, images), find(b, images));
        if a == !b {
            return None;
        }
        if a != b {
            let (root, child) = (a.min(b), a.max(b));
            images[child.var().index()] = root.negated_if(!child.is_positive());
            merged += 1;
        }
    }
    // Parents come before their children, so one pass leads every variable to its root.
    for index in 1..images.len() {
        images[index] = images[index].through(images);
    }
    Some(merged)
}

/// The two open literals of a clause that has no others and no true one.
fn as_binary(clause: &[Lit], images: &[Lit]) -> Option<(Lit, Lit)> {
    let mut open = clause.iter().map(|lit| lit.through(images)).filter(|&lit| lit != Lit::FALSE);
    let (a, b) = (open.next()?, open.next()?);
    (open.next().is_none() && a != Lit::TRUE && b != Lit::TRUE).then_some((a, b))
}

/// The root of `lit` in the union-find forest `parents`, with path halving.
fn find(mut lit: Lit, parents: &mut [Lit]) -> Lit {
    while lit.through(parents) != lit {
        let index = lit.var().index();
        parents[index] = parents[index].through(parents);
        lit = lit.through(parents);
    }
    lit
}
