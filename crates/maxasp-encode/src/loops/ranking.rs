//! Acyclicity by level ranking (Janhunen, 2004): each atom has a binary number that falls along
//! every arc. It takes O(arcs × log atoms) clauses, and propagates little.
//!
//! An atom that needs only one of its many arcs, as in reachability, gets one comparison for all of
//! them: it exceeds an upper bound, which has each set bit of the selected premise's number. An arc then
//! takes one clause for each bit rather than three, and no variable.

use maxasp_formula::{Formula, Lit};
use maxasp_graph::Node;

use super::{SupportGraph, true_atoms};

pub(super) fn add(support_graph: &SupportGraph<'_>, formula: &mut Formula) {
    let ranks = true_atoms::most(support_graph.component, support_graph.arcs().len(), formula);
    let presences = support_graph.add(formula);
    let fans = support_graph.arcs().chunk_by(|a, b| a.0 == b.0);
    let shares_bound =
        |fan: &[(Node, Node)]| fan.len() > 1 && support_graph.needs_one_arc(fan[0].0);
    // A number above an upper bound is never 0.
    let values = ranks.max(2) + usize::from(fans.clone().any(shares_bound));
    let width = values.next_power_of_two().ilog2() as usize;
    let bits: Vec<Lit> =
        (0..support_graph.atom_count() * width).map(|_| formula.new_lit()).collect();
    let rank = |atom: Node| &bits[atom as usize * width..][..width];

    let mut presences = presences.into_iter().map(|presence| presence.lit());
    for fan in fans {
        let own = rank(fan[0].0);
        let arcs = fan.iter().zip(&mut presences).filter(|&(_, presence)| presence != Lit::FALSE);
        if shares_bound(fan) {
            let upper_bound: Vec<Lit> = (0..width).map(|_| formula.new_lit()).collect();
            require_less(Lit::TRUE, &upper_bound, own, formula);
            for (&(_, to), presence) in arcs {
                for (&low, &high) in rank(to).iter().zip(&upper_bound) {
                    formula.add_clause(&[!presence, !low, high]);
                }
            }
        } else {
            arcs.for_each(|(&(_, to), presence)| require_less(presence, rank(to), own, formula));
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
