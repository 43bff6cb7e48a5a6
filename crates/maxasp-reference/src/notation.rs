//! Atoms, bodies and rules as text.

use maxasp_program::{Atom, Literal};

use crate::WeightedProgram;
use crate::normal::{Atoms, Body, Rule};

impl WeightedProgram {
    pub(crate) fn atom_text(&self, a: Atom) -> &str {
        &self.names[a.index()]
    }

    pub(crate) fn literal_text(&self, l: Literal) -> String {
        let sign = if l.is_positive() { "" } else { "not " };
        format!("{sign}{}", self.atom_text(l.atom()))
    }

    pub(crate) fn atoms_text(&self, atoms: &Atoms) -> String {
        format!("{{{}}}", self.list(atoms.iter().map(|a| a.positive())))
    }

    pub(crate) fn body_text(&self, b: &Body) -> String {
        format!("{{{}}}", self.list(b.0.iter().copied()))
    }

    /// A fact keeps its `:-`, which tells it from the literal.
    pub(crate) fn rule_text(&self, r: &Rule) -> String {
        let text = format!("{} :- {}", self.atom_text(r.head), self.list(r.body.0.iter().copied()));
        text.trim_end().into()
    }

    fn list(&self, literals: impl Iterator<Item = Literal>) -> String {
        Vec::from_iter(literals.map(|l| self.literal_text(l))).join(", ")
    }
}
