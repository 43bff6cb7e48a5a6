//! The error of a goal, which tells a stop from a failure.

use maxasp_formula::Stopped;

use crate::Error;

/// Why a goal was not reached.
pub(super) enum Halt {
    Stopped,
    Failed(Error),
}

impl From<Stopped> for Halt {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}

impl From<maxasp_diverse::Error> for Halt {
    fn from(error: maxasp_diverse::Error) -> Self {
        match error {
            maxasp_diverse::Error::Stopped(_) => Self::Stopped,
            error => Self::Failed(Error::Diversity(error)),
        }
    }
}

impl From<maxasp_prefer::Error> for Halt {
    fn from(error: maxasp_prefer::Error) -> Self {
        match error {
            maxasp_prefer::Error::Stopped(_) => Self::Stopped,
            error => Self::Failed(Error::Preference(error)),
        }
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}
