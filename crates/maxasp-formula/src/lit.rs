//! Variables and literals.

use std::fmt;
use std::ops::Not;

/// A Boolean variable. Its index is its DIMACS number; index 0 is the constant true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(u32);

impl Var {
    /// The variable with the given index.
    ///
    /// # Panics
    /// If `index` is 2^31 or more.
    #[inline]
    pub fn from_index(index: usize) -> Self {
        assert!(index < 1 << 31, "a formula has fewer than 2^31 variables");
        Self(index as u32)
    }

    /// The number of the variable, for indexing tables.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The literal that holds where the variable is true.
    #[inline]
    pub fn positive(self) -> Lit {
        Lit(self.0 << 1)
    }
}

/// A variable, its negation, or a constant. Literals sort by variable, the constants first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(u32);

impl Lit {
    /// Holds in every assignment.
    pub const TRUE: Self = Self(0);
    /// Holds in none.
    pub const FALSE: Self = Self(1);

    /// The literal with a DIMACS number, or `None` for 0 and past 31 bits.
    pub fn from_dimacs(number: i64) -> Option<Self> {
        let index = number.unsigned_abs();
        let is_valid = (1..1 << 31).contains(&index);
        is_valid.then(|| Var(index as u32).positive().negated_if(number < 0))
    }

    /// The DIMACS number. Constants have none, and give 0.
    #[inline]
    pub fn to_dimacs(self) -> i32 {
        let number = self.var().0 as i32;
        if self.is_positive() { number } else { -number }
    }

    /// The variable of the literal.
    #[inline]
    pub fn var(self) -> Var {
        Var(self.0 >> 1)
    }

    /// Whether the literal is a variable rather than its negation.
    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// Whether this is [`Self::TRUE`] or [`Self::FALSE`].
    #[inline]
    pub fn is_constant(self) -> bool {
        self.0 < 2
    }

    /// The negation if `negate` is set, else the literal itself.
    #[inline]
    pub fn negated_if(self, negate: bool) -> Self {
        Self(self.0 ^ u32::from(negate))
    }

    /// A number for indexing tables: twice the variable's index, plus one for a negation.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The inverse of [`Self::index`].
    #[inline]
    pub fn from_index(index: usize) -> Self {
        Var::from_index(index >> 1).positive().negated_if(index & 1 == 1)
    }

    /// The image of the literal under a table with the image of each variable.
    #[inline]
    pub fn through(self, images: &[Lit]) -> Lit {
        images[self.var().index()].negated_if(!self.is_positive())
    }

    /// The positive literal of each variable in `lits`, once and in order, without the constant.
    pub fn distinct_positive(lits: impl IntoIterator<Item = Lit>) -> Vec<Lit> {
        let lits = lits.into_iter().filter(|lit| !lit.is_constant());
        let mut lits: Vec<Lit> = lits.map(|lit| lit.var().positive()).collect();
        lits.sort_unstable();
        lits.dedup();
        lits
    }
}

impl Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl fmt::Debug for Lit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_constant() { self.is_positive().fmt(f) } else { self.to_dimacs().fmt(f) }
    }
}
