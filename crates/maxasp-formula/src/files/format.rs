//! The formats that formulas are written in.

/// A file format for formulas.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// WCNF as in the MaxSAT Evaluations since 2022: no header, and `h` before a hard clause.
    #[default]
    Wcnf,
    /// WCNF with a `p wcnf` header, whose top weight marks the hard clauses.
    WcnfOld,
    /// DIMACS CNF, which has no objective.
    Cnf,
    /// The linear format of the Pseudo-Boolean Competitions.
    Opb,
}

impl Format {
    /// The character that starts a comment.
    pub(super) fn comment_mark(self) -> u8 {
        if self == Self::Opb { b'*' } else { b'c' }
    }
}
