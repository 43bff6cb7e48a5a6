//! The atoms of the steps, and what has become of each.

use maxasp_program::{Atom, Interpretation, Literal};

/// What the steps so far have made of an atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AtomState {
    /// It is external, and a later step may define it.
    External,
    /// Its rules are final, and its value is not known to be fixed.
    Defined,
    /// It has this value in all answer sets, now and after any later step.
    Fixed(bool),
}

/// The atoms of the steps. The program that is solved has more, and so numbers them otherwise.
#[derive(Clone, Debug, Default)]
pub struct Atoms {
    /// For each atom of the steps, the program's atom and its state.
    pub(super) entries: Vec<(Atom, AtomState)>,
}

impl Atoms {
    /// The state of `atom`, if the steps have it.
    pub fn state(&self, atom: Atom) -> Option<AtomState> {
        self.entries.get(atom.index()).map(|&(_, state)| state)
    }

    /// Whether `literal` of the steps holds where the program has the true atoms `model`. An atom
    /// that the steps do not have is false.
    pub fn holds(&self, model: &Interpretation, literal: Literal) -> bool {
        self.in_program(literal).map_or(!literal.is_positive(), |it| model.satisfies(it))
    }

    /// The program's literal for one of the steps.
    pub(super) fn in_program(&self, literal: Literal) -> Option<Literal> {
        self.entries.get(literal.atom().index()).map(|&(atom, _)| literal.renamed(|_| atom))
    }
}
