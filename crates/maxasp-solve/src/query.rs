//! The atom that a query asks for.

use maxasp_prefer::QueryMethod;
use maxasp_program::{Literal, Program};

/// The question whether some optimal or preferred model contains an atom.
#[derive(Clone, Debug)]
#[must_use]
pub struct Query {
    atom: String,
    pub(crate) method: QueryMethod,
}

impl Query {
    /// Asks for a ground atom, shown or not, or for a shown term. It is written as gringo prints
    /// it, though it may have spaces.
    pub fn new(atom: &str) -> Self {
        let (mut is_quoted, mut is_escaped) = (false, false);
        let counts = |&character: &char| {
            is_quoted ^= character == '"' && !is_escaped;
            is_escaped = character == '\\' && !is_escaped;
            is_quoted || !character.is_whitespace()
        };
        Self { atom: atom.chars().filter(counts).collect(), method: QueryMethod::default() }
    }

    /// Sets the method.
    pub fn method(self, method: QueryMethod) -> Self {
        Self { method, ..self }
    }

    /// Whether `program` knows the atom. If it does not, no model contains it.
    pub fn occurs_in(&self, program: &Program) -> bool {
        !self.conditions(program).is_empty()
    }

    /// A model contains the atom if it satisfies one of these conjunctions.
    pub(crate) fn conditions(&self, program: &Program) -> Vec<Vec<Literal>> {
        let atoms = program.atoms().filter(|&atom| program.name(atom) == Some(&self.atom));
        let outputs = program.outputs().filter(|output| output.name == self.atom);
        let shown = outputs.map(|output| output.condition.to_vec());
        atoms.map(|atom| vec![atom.positive()]).chain(shown).collect()
    }
}
