//! Variables for ranges of the literals of an "at most one" constraint.
//!
//! Such literals mostly stand for the values of one quantity, as the places of a robot at one time
//! do, and gringo numbers them in order. One clause learnt about a range of values then replaces
//! one for each value, and serves all later steps of a plan. clasp gets such variables by
//! translating small cardinality constraints.

use maxasp_formula::{ClauseSink, Lit};

/// Halves `lits` again and again, and says that a literal of one half excludes the other half.
/// Returns a literal that holds exactly where one of `lits` does.
pub(crate) fn add(lits: &[Lit], sink: &mut dyn ClauseSink) -> Lit {
    if let [lit] = *lits {
        return lit;
    }
    let (left, right) = lits.split_at(lits.len() / 2);
    let (left, right, either) = (add(left, sink), add(right, sink), sink.new_lit());
    sink.add_clause(&[!left, !right]);
    sink.add_clause(&[!left, either]);
    sink.add_clause(&[!right, either]);
    sink.add_clause(&[left, right, !either]);
    either
}
