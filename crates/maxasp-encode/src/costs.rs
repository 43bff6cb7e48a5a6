//! Minimize statements and soft rules as objectives.

use std::collections::BTreeMap;

use maxasp_formula::{Objective, Term};
use maxasp_program::{Priority, Program};

use crate::Encoding;

/// One objective for each level of `program`, highest priority first.
pub(crate) fn objectives(program: &Program, encoding: &Encoding) -> Vec<Objective> {
    let mut levels: BTreeMap<Priority, Vec<Term>> =
        program.priorities().map(|priority| (priority, Vec::new())).collect();
    for penalty in program.penalties() {
        let term = Term::new(encoding.lit(penalty.literal), penalty.weight.into());
        levels.entry(penalty.priority).or_default().push(term);
    }
    for &(rule, violated) in encoding.violations() {
        if let Some(softness) = program.rule(rule).softness {
            let term = Term::new(violated, softness.weight.into());
            levels.entry(softness.priority).or_default().push(term);
        }
    }
    levels.into_values().rev().map(|terms| Objective::new(terms, 0)).collect()
}
