//! Truth assignments.

use crate::Lit;

/// A value for every variable. One that was never set is false.
#[derive(Clone, Debug)]
pub struct Assignment(Vec<bool>);

impl Default for Assignment {
    fn default() -> Self {
        Self(vec![true])
    }
}

impl Assignment {
    /// The assignment with the given values for the variables 1, 2, and so on.
    pub fn from_values(values: impl IntoIterator<Item = bool>) -> Self {
        Self(std::iter::once(true).chain(values).collect())
    }

    /// Whether `lit` holds.
    #[inline]
    pub fn satisfies(&self, lit: Lit) -> bool {
        self.0.get(lit.var().index()).is_some_and(|&value| value) == lit.is_positive()
    }

    /// Makes `lit` hold, unless it is a constant.
    pub fn set(&mut self, lit: Lit) {
        if lit.is_constant() {
            return;
        }
        let index = lit.var().index();
        if index >= self.0.len() {
            self.0.resize(index + 1, false);
        }
        self.0[index] = lit.is_positive();
    }

    /// Whichever of `lit` and its negation holds.
    #[inline]
    pub fn phase(&self, lit: Lit) -> Lit {
        lit.negated_if(!self.satisfies(lit))
    }
}

impl FromIterator<Lit> for Assignment {
    fn from_iter<I: IntoIterator<Item = Lit>>(lits: I) -> Self {
        let mut assignment = Self::default();
        for lit in lits {
            assignment.set(lit);
        }
        assignment
    }
}
