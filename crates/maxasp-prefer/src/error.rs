//! Why a preference has no answer.

use maxasp_formula::Stopped;

/// A preference that cannot be used in the way that was asked for, or a search that was stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The search was told to stop.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// Improving a model has led back to it.
    #[error(
        "preference `{name}` is cyclic: a model is better than itself, directly or by way of others"
    )]
    #[non_exhaustive]
    Cyclic {
        /// The statement that is optimized.
        name: String,
    },
    /// The program of the users' types has no translation.
    #[error("the preference program cannot be translated")]
    Comparison(#[from] maxasp_encode::Error),
    /// A rank was asked for, and a statement has a user's own type.
    #[error("preference `{name}` has a type of its own, for which no objective is known")]
    #[non_exhaustive]
    UserType {
        /// The statement.
        name: String,
    },
    /// A rank was asked for, and `#reoptimize` chooses among models that cannot all be compared.
    #[error(
        "`#reoptimize` chooses among all preferred models of `{name}`, and no objective has just \
         those as its optima"
    )]
    #[non_exhaustive]
    Reoptimization {
        /// The statement that `#optimize` names.
        name: String,
    },
    /// A rank was asked for, and the atoms of a CP-net depend on each other in a circle.
    #[error("the CP-net `{name}` has a cycle of conditions, and no objective is known for that")]
    #[non_exhaustive]
    CyclicNet {
        /// The statement.
        name: String,
    },
    /// Models were to be compared under a connected part of a CP-net that is large and no tree.
    #[error("a connected part of a CP-net that is no tree may have at most {limit} atoms")]
    #[non_exhaustive]
    NetTooLarge {
        /// The greatest number of atoms.
        limit: usize,
    },
    /// A rank was asked for, and its weights add up to 2^63 or more.
    #[error("as one objective, preference `{name}` needs weights that add up to 2^63 or more")]
    #[non_exhaustive]
    RankTooLarge {
        /// The statement.
        name: String,
    },
}
