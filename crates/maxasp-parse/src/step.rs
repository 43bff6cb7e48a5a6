//! What a multi-shot program gains between two searches.

use std::collections::BTreeMap;

use maxasp_program::{Atom, Body, Head, Literal, Program, Rule};

use crate::External;

/// The statements of one step. All steps of a program number their atoms alike.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Step {
    /// The rules, costs and outputs that it adds.
    pub program: Program,
    /// The atoms that it declares external, or gives another value.
    pub externals: BTreeMap<Atom, External>,
    /// What must hold in the search that follows it, and in no later one.
    pub assumptions: Vec<Literal>,
    /// Whether an earlier atom that is known to be false counts as a new one if this step defines
    /// it, as it does after clingo's `cleanup`. Otherwise it stays false.
    pub renews_false_atoms: bool,
}

impl Step {
    /// Declares `atom` external, or gives it another value. Once released, it stays so.
    pub fn set_external(&mut self, atom: Atom, value: External) {
        let current = self.externals.entry(atom).or_insert(value);
        if *current != External::Released {
            *current = value;
        }
    }

    /// The program that has this step alone. It has a constraint for each assumption, and a fact
    /// for each true external atom and a choice for each free one, unless a rule defines it.
    pub(crate) fn into_program(self) -> Program {
        let Self { mut program, mut externals, assumptions, .. } = self;
        for literal in assumptions {
            program.add_rule(Rule::new(Head::Disjunction(&[]), Body::Conjunction(&[!literal])));
        }
        externals.retain(|_, value| matches!(value, External::Free | External::True));
        for rule in program.rules() {
            if rule.head.atoms().iter().any(|atom| externals.contains_key(atom)) {
                for atom in rule.derivable_atoms() {
                    externals.remove(&atom);
                }
            }
        }
        for (atom, value) in externals {
            let atom = [atom];
            let is_free = value == External::Free;
            let head = if is_free { Head::Choice(&atom) } else { Head::Disjunction(&atom) };
            program.add_rule(Rule::new(head, Body::EMPTY));
        }
        program
    }
}

impl From<Program> for Step {
    fn from(program: Program) -> Self {
        Self { program, ..Self::default() }
    }
}
