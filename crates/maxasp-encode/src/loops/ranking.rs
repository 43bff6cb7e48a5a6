//! Acyclicity by level ranking (Janhunen, 2004): each atom has a binary number that falls along
//! every arc. It takes O(arcs × log atoms) clauses, and propagates little.

use maxasp_formula::{Formula, Lit};

use super::Selection;

pub(super) fn add(selection: &Selection<'_>, formula: &mut Formula) {
    let presences = selection.add(formula);
    let width = selection.atom_count().next_power_of_two().ilog2() as usize;
    let bits: Vec<Lit> = (0..selection.atom_count() * width).map(|_| formula.new_lit()).collect();
    let rank = |atom: u32| &bits[atom as usize * width..][..width];
    for (&(from, to), presence) in selection.arcs().iter().zip(presences) {
        if presence.lit() != Lit::FALSE {
            require_less(presence.lit(), rank(to), rank(from), formula);
        }
    }
}

/// Makes `lower` less than `higher` where `condition` holds. The most significant bit is first.
fn require_less(mut condition: Lit, lower: &[Lit], higher: &[Lit], formula: &mut Formula) {
    for (position, (&low, &high)) in lower.iter().zip(higher).enumerate() {
        let rest_is_less = if position + 1 < lower.len() { formula.new_lit() } else { Lit::FALSE };
        if rest_is_less != Lit::FALSE {
            formula.add_clause(&[!low, high, !condition]);
        }
        formula.add_clause(&[!low, !condition, rest_is_less]);
        formula.add_clause(&[high, !condition, rest_is_less]);
        condition = rest_is_less;
    }
}
