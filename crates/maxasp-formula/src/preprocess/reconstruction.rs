//! The way back from a model of preprocessed clauses (Järvisalo, Heule and Biere, 2012).

use crate::{Assignment, Clauses, Lit};

/// What [`Formula::preprocess`](crate::Formula::preprocess) has removed.
#[derive(Clone, Debug, Default)]
pub struct Reconstruction {
    clauses: Clauses,
    /// For each clause, the literal of it that is to hold if no other does.
    witnesses: Vec<Lit>,
}

impl Reconstruction {
    pub(super) fn push(&mut self, witness: Lit, clause: &[Lit]) {
        self.clauses.push(clause.iter().copied());
        self.witnesses.push(witness);
    }

    /// The clauses which, together with the preprocessed ones, say all that the original did.
    #[doc(hidden)]
    pub fn removed(&self) -> &Clauses {
        &self.clauses
    }

    /// Turns a model of the preprocessed formula into one of the original. It changes only the
    /// variables that no longer occur.
    pub fn extend(&self, model: &mut Assignment) {
        for (index, &witness) in self.witnesses.iter().enumerate().rev() {
            if !self.clauses.get(index).iter().any(|&lit| model.satisfies(lit)) {
                model.set(witness);
            }
        }
    }
}
