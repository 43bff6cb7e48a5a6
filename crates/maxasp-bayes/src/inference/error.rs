//! Why a question has no answer.

/// Why an [`Inference`](crate::Inference) failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text has no `=`.
    #[error("expected VARIABLE=STATE, but found `{0}`")]
    NoEvent(String),
    /// The network has no variable of this name.
    #[error("unknown variable `{0}`")]
    UnknownVariable(String),
    /// The variable has no state of this name.
    #[error("unknown state `{state}` of `{variable}`, which has: {}", states.join(", "))]
    #[non_exhaustive]
    UnknownState {
        /// The variable.
        variable: String,
        /// The name that was given.
        state: String,
        /// The names that the variable has.
        states: Vec<String>,
    },
    /// These observations have probability 0 together. None of them can be left out, unless the
    /// search for them was interrupted.
    #[error("impossible evidence: {} has probability 0", .0.join(" with "))]
    ImpossibleEvidence(Vec<String>),
    /// A search failed.
    #[error(transparent)]
    Solve(#[from] maxasp_solve::Error),
}
