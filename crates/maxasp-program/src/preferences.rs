//! Putting preference statements together.

use crate::{Comparison, Preference, Preferences};

impl Preferences {
    /// Optimizes the last of `statements`, and projects on all of their literals.
    ///
    /// # Panics
    /// If there is no statement, or one refers to a statement that is not an earlier one.
    pub fn new(statements: Vec<Preference>) -> Self {
        for (position, statement) in statements.iter().enumerate() {
            assert!(statement.kind.parts().iter().all(|&part| part < position), "parts come first");
        }
        let optimize = statements.len().checked_sub(1).expect("there is a statement");
        let mut formulas = Vec::from_iter(statements.iter().flat_map(|it| it.kind.literals()));
        formulas.sort_unstable();
        formulas.dedup();
        Self { statements, optimize, reoptimize: None, formulas, comparison: None }
    }

    /// The same with other roots.
    pub fn with_roots(self, optimize: usize, reoptimize: Option<usize>) -> Self {
        Self { optimize, reoptimize, ..self }
    }

    /// The same with a program for users' own types, whose formulas are projected on too.
    pub fn with_comparison(mut self, comparison: Comparison) -> Self {
        self.formulas.extend(comparison.formulas.iter().map(|formula| formula.literal));
        self.formulas.sort_unstable();
        self.formulas.dedup();
        Self { comparison: Some(comparison), ..self }
    }
}
