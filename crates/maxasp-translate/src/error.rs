//! Why a program has no file.

use maxasp_formula::files::ExportError;

/// A program that cannot be written in the chosen way.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Its loops have no complete translation of a bearable size.
    #[error(transparent)]
    Loops(#[from] maxasp_encode::Error),
    /// It has costs, and the format is CNF.
    #[error("the program has costs, which CNF cannot hold; use `--format wcnf` or `--format opb`")]
    CostsInCnf,
    /// Its priority levels do not fit into one objective.
    #[error(
        "a file has one objective, and with all priority levels in it the weights add up to \
         2^63 - 1 or more; use `maxasp solve`, which takes one level at a time"
    )]
    WeightsTooLarge,
    /// It has preferences, and the format is CNF.
    #[error(
        "the program has preferences, which CNF cannot hold; use `--format wcnf` or `--format opb`"
    )]
    PreferencesInCnf,
    /// Its preferences have no objective whose optima are preferred models.
    #[error("{0}; use `maxasp solve`")]
    Preferences(maxasp_prefer::Error),
    /// It is the guess of a guess and check pair.
    #[error(
        "a guess and check pair asks that no counterexample exists, which no formula of \
         polynomial size is known to say; use `--format aspif`, or `maxasp solve`"
    )]
    Check,
}

impl Error {
    pub(crate) fn from_export(error: ExportError) -> Self {
        match error {
            ExportError::ObjectiveInCnf => Self::CostsInCnf,
            ExportError::WeightsTooLarge => Self::WeightsTooLarge,
        }
    }
}
