//! Unit propagation.

use maxasp_formula::{Clauses, Lit};
use maxasp_graph::Lists;

/// Maps each variable that unit propagation decides to its constant. Returns their number, or
/// `None` on a conflict.
pub(super) fn assign(clauses: &Clauses, images: &mut [Lit]) -> Option<usize> {
    let mut pending: Vec<usize> =
        (0..clauses.len()).filter(|&it| clauses.get(it).len() < 2).collect();
    if pending.is_empty() {
        return Some(0);
    }
    let occurrences = clauses
        .iter()
        .zip(0u32..)
        .flat_map(|(clause, number)| clause.iter().map(move |lit| (lit.index(), number)));
    let occurrences = Lists::grouped(2 * images.len(), occurrences);
    let mut not_false: Vec<u32> = clauses.iter().map(|clause| clause.len() as u32).collect();

    let mut assigned = 0;
    while let Some(number) = pending.pop() {
        let &lit = clauses.get(number).iter().find(|lit| lit.through(images) != Lit::FALSE)?;
        if lit.through(images) == Lit::TRUE {
            continue;
        }
        images[lit.var().index()] = Lit::TRUE.negated_if(!lit.is_positive());
        assigned += 1;
        for &number in occurrences.get((!lit).index()) {
            not_false[number as usize] -= 1;
            if not_false[number as usize] == 1 {
                pending.push(number as usize);
            }
        }
    }
    Some(assigned)
}
