//! Why there is no final set.

use maxasp_formula::Stopped;

/// Why a method did not come to its end.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The optimizer was stopped.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// The preferences cannot be used.
    #[error(transparent)]
    Preferences(maxasp_prefer::Error),
    /// [`Method::Enumerate`](crate::Method::Enumerate) has no room for all solutions.
    #[error("there are more than {0} models, too many for the method `enumerate`")]
    TooManySolutions(usize),
    /// [`Method::Replicate`](crate::Method::Replicate) has no room for the copies.
    #[error("{0} copies of the program are too large for the method `replicate`")]
    TooManyCopies(usize),
}

impl From<maxasp_prefer::Error> for Error {
    fn from(error: maxasp_prefer::Error) -> Self {
        match error {
            maxasp_prefer::Error::Stopped(stopped) => Self::Stopped(stopped),
            error => Self::Preferences(error),
        }
    }
}
