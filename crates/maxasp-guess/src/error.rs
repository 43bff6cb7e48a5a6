//! Why a program has no refiner, or no saturated form.

/// A guess and check pair, or a program with preferences, that cannot be translated.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The program that must have no answer set has no formula.
    #[error(transparent)]
    Encode(#[from] maxasp_encode::Error),
    /// The preferences cannot be compiled.
    #[error(transparent)]
    Preference(#[from] maxasp_prefer::Error),
    /// The problem has one more alternation of "there is" and "for all" than saturation has.
    #[error(
        "{0} takes two nested searches for a counterexample, and one disjunctive program can \
         express only one; use `maxasp solve`"
    )]
    TooDeep(&'static str),
}
