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
    #[inline]
    pub fn insert(&mut self, atom: Atom) {
        self.insert_word(atom.index() / 64, 1 << (atom.index() % 64));
    }

    /// Makes those of `atoms` true that have a true value. It is fastest if they ascend, and has no
    /// branch on a value, which the processor could not predict.
    #[doc(hidden)]
    pub fn insert_true(&mut self, atoms: impl Iterator<Item = (Atom, bool)>) {
        let (mut position, mut word) = (0, 0);
        for (atom, is_true) in atoms {
            if atom.index() / 64 != position {
                self.insert_word(position, word);
                (position, word) = (atom.index() / 64, 0);
            }
            word |= u64::from(is_true) << (atom.index() % 64);
        }
        self.insert_word(position, word);
    }

    #[inline]
    fn insert_word(&mut self, position: usize, word: u64) {
        if word != 0 {
            if position >= self.words.len() {
                self.words.resize(position + 1, 0);
            }
            self.words[position] |= word;
        }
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
        set_bits(self.words.iter().copied())
    }

    /// The atoms that are true in exactly one of the two, in ascending order.
    ///
    /// ```
    /// use maxasp_program::{Atom, Interpretation};
    ///
    /// let set = |atoms: [usize; 3]| Interpretation::from_iter(atoms.map(Atom::from_index));
    /// let (a, b) = (set([0, 63, 64]), set([1, 64, 200]));
    /// assert!(a.symmetric_difference(&b).map(Atom::index).eq([0, 1, 63, 200]));
    /// ```
    pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Atom> + 'a {
        let word = |words: &[u64], at: usize| words.get(at).copied().unwrap_or(0);
        let positions = 0..self.words.len().max(other.words.len());
        set_bits(positions.map(move |at| word(&self.words, at) ^ word(&other.words, at)))
    }
}

fn set_bits(words: impl Iterator<Item = u64>) -> impl Iterator<Item = Atom> {
    words.enumerate().flat_map(|(position, mut word)| {
        std::iter::from_fn(move || {
            let lowest = word.trailing_zeros() as usize;
            word &= word.checked_sub(1)?;
            Some(Atom::from_index(position * 64 + lowest))
        })
    })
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
