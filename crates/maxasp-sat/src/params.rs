//! The tuned constants of the SAT solvers.

use std::fmt;
use std::str::FromStr;

crate::params! {
    /// The parameters of the SAT solvers. No value changes an answer, only the time that it takes.
    pub struct Params {
        /// The value that a decision first gives a variable: auto, pos, neg or rnd.
        default_sign: Sign = Sign::Auto, ..;
        /// The part of the native solver's decisions that are on a random variable.
        random_frequency: f64 = 0.0, 0.0..=1.0;
    }
}

/// The value that a decision gives a variable which has not had one yet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd)]
#[non_exhaustive]
pub enum Sign {
    /// What suits answer sets and the objective.
    #[default]
    Auto,
    /// True.
    Positive,
    /// False.
    Negative,
    /// Either, by the seed.
    Random,
}

impl Sign {
    const NAMES: [(Self, &str); 4] = [
        (Self::Auto, "auto"),
        (Self::Positive, "pos"),
        (Self::Negative, "neg"),
        (Self::Random, "rnd"),
    ];
}

impl FromStr for Sign {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        Self::NAMES.iter().find(|(_, name)| *name == text).map(|&(sign, _)| sign).ok_or(())
    }
}

impl fmt::Display for Sign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(Self::NAMES[*self as usize].1)
    }
}
