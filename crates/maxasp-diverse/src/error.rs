//! Why there is no final set.

use maxasp_formula::Stopped;

/// Why a method did not come to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The optimizer was stopped.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// [`Method::Enumerate`](crate::Method::Enumerate) has no room for all solutions.
    #[error("there are more than {0} models, too many for the method `enumerate`")]
    TooManySolutions(usize),
    /// [`Method::Replicate`](crate::Method::Replicate) has no room for the copies.
    #[error("{0} copies of the program are too large for the method `replicate`")]
    TooManyCopies(usize),
}
