//! Acyclicity by vertex elimination (Rankooh and Janhunen, 2022): a clause for each shortcut. Unit
//! propagation then finds every cycle, and sparse graphs need few shortcuts.

use maxasp_formula::Formula;
use maxasp_graph::Elimination;

use super::support_graph::{Presence, SupportGraph};

/// Adds the encoding, unless it takes more than about `limit` shortcuts.
pub(super) fn add(support_graph: &SupportGraph<'_>, limit: usize, formula: &mut Formula) -> bool {
    let Some(elimination) =
        Elimination::new(support_graph.atom_count(), support_graph.arcs(), limit)
    else {
        return false;
    };
    let mut presences = support_graph.add(formula);
    presences.resize(elimination.arc_count(), Presence::Never);
    for shortcut in elimination.shortcuts() {
        let first = presences[shortcut.first as usize].lit();
        let second = presences[shortcut.second as usize].lit();
        match shortcut.joined {
            Some(joined) => presences[joined as usize].add_cause(first, second, formula),
            None => formula.add_clause(&[!first, !second]),
        }
    }
    true
}
