//! Equivalent literals, from pairs of binary clauses.

use maxasp_formula::{Clauses, Lit};

/// Maps each variable to the first literal that is equivalent to it, given the constants in
/// `images`. Returns how many changed, or `None` if one is equivalent to its negation.
pub(super) fn merge(clauses: &Clauses, images: &mut [Lit]) -> Option<usize> {
    // `a ∨ b` and `¬a ∨ ¬b` get one key and differ in the flag, so sorting makes them neighbours.
    let mut halves: Vec<(Lit, Lit, bool)> = clauses
        .iter()
        .filter_map(|clause| as_binary(clause, images))
        .map(|(a, b)| (a.var().positive(), b.negated_if(a.is_positive()), a.is_positive()))
        .collect();
    halves.sort_unstable_by_key(|&(a, b, flag)| {
        (a.var().index() as u64) << 33 | (b.index() as u64) << 1 | u64::from(flag)
    });

    let mut merged = 0;
    for pair in halves.windows(2) {
        let (a, b, flag) = pair[0];
        if pair[1] != (a, b, !flag) {
            continue;
        }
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
