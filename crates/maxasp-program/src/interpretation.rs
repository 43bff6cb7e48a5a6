//! Sets of true atoms.

use std::fmt;

use crate::{Atom, Literal};

/// The atoms that are true; all others are false.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Interpretation {
    /// One bit for each atom. The last word is never 0, so that equal sets have equal words.
    words: Vec<u64>,
}

impl Interpretation {
    /// Makes `atom` true.
    pub fn insert(&mut self, atom: Atom) {
        let word = atom.index() / 64;
        if word >= self.words.len() {
            self.words.resize(word + 1, 0);
        }
        self.words[word] |= 1 << (atom.index() % 64);
    }

    /// Whether `atom` is true.
    pub fn contains(&self, atom: Atom) -> bool {
        let word = self.words.get(atom.index() / 64);
        word.is_some_and(|word| word >> (atom.index() % 64) & 1 == 1)
    }

    /// Whether `literal` holds.
    pub fn satisfies(&self, literal: Literal) -> bool {
        self.contains(literal.atom()) == literal.is_positive()
    }

    /// Whether all of `literals` hold.
    pub fn satisfies_all(&self, literals: &[Literal]) -> bool {
        literals.iter().all(|&literal| self.satisfies(literal))
    }

    /// The true atoms, in ascending order.
    pub fn atoms(&self) -> impl Iterator<Item = Atom> + '_ {
        let candidates = (0..self.words.len() * 64).map(Atom::from_index);
        candidates.filter(|&atom| self.contains(atom))
    }
}

impl FromIterator<Atom> for Interpretation {
    fn from_iter<I: IntoIterator<Item = Atom>>(atoms: I) -> Self {
        let mut interpretation = Self::default();
        for atom in atoms {
            interpretation.insert(atom);
        }
        interpretation
    }
}

impl fmt::Debug for Interpretation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.atoms()).finish()
    }
}
