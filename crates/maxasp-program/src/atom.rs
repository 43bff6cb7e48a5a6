//! Atoms and default literals.

use std::fmt;
use std::ops::Not;

/// A ground atom. The atoms of a program are numbered densely from 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Atom(u32);

impl Atom {
    /// The atom with the given number.
    ///
    /// # Panics
    /// If `index` is 2^31 or more.
    pub fn from_index(index: usize) -> Self {
        assert!(index < 1 << 31, "a program has fewer than 2^31 atoms");
        Self(index as u32)
    }

    /// The number of the atom, for indexing tables.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The literal `a`.
    pub fn positive(self) -> Literal {
        Literal(self.0 << 1)
    }

    /// The literal `not a`.
    pub fn negative(self) -> Literal {
        !self.positive()
    }
}

impl fmt::Debug for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "x{}", self.0)
    }
}

/// An atom or its default negation. Literals sort by atom, the positive one first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal(u32);

impl Literal {
    /// The atom of the literal.
    pub fn atom(self) -> Atom {
        Atom(self.0 >> 1)
    }

    /// Whether this is `a` rather than `not a`.
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// The literal with the same sign, and its atom as `rename` gives it.
    pub fn renamed(self, rename: impl FnOnce(Atom) -> Atom) -> Self {
        let atom = rename(self.atom());
        if self.is_positive() { atom.positive() } else { atom.negative() }
    }
}

/// The complement. In a rule body, the complement of `not a` is stronger than `not not a`: it adds
/// a positive dependency.
impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl fmt::Debug for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_positive() { "" } else { "not " };
        write!(f, "{sign}{:?}", self.atom())
    }
}
