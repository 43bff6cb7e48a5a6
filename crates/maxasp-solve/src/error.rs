//! Why there is no result.

use maxasp_check::Fault;
use maxasp_program::{Atom, Cost, Literal};

/// Why a search failed. A program without answer sets is no failure, and neither is a time limit.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is unreadable, malformed or unsupported.
    #[error(transparent)]
    Load(#[from] maxasp_ground::Error),
    /// The chosen treatment of loops cannot translate the program.
    #[error(transparent)]
    Translate(#[from] maxasp_encode::Error),
    /// [`Engine::Bnb`](crate::Engine::Bnb) does not take the program.
    #[error(transparent)]
    BranchAndBound(#[from] maxasp_reference::Error),
    /// The [outside solver](crate::Solver::outside) failed.
    #[error(transparent)]
    Outside(#[from] maxasp_maxsat::OutsideError),
    /// The method of [diversification](crate::Solver::diverse) cannot cope with the program.
    #[error(transparent)]
    Diversity(maxasp_diverse::Error),
    /// The preferences cannot be used.
    #[error(transparent)]
    Preference(maxasp_prefer::Error),
    /// The check program of a guess and check pair cannot be used.
    #[error(transparent)]
    Check(#[from] maxasp_guess::Error),
    /// A [step](crate::multi_shot::Step) has a rule for an atom that an earlier step has defined.
    #[error("redefinition of atom <{}>", name.as_ref().map_or("unnamed".into(), |it| format!("'{it}'")))]
    #[non_exhaustive]
    Redefinition {
        /// The atom, as the steps number it.
        atom: Atom,
        /// Its name, if it is shown.
        name: Option<String>,
    },
    /// The options do not go together, or not with the program.
    #[error("{0}")]
    Unsupported(&'static str),
    /// An engine's model is no answer set. This is a bug in maxasp.
    #[error("internal error: a model failed the check: {0}")]
    NoAnswerSet(Fault),
    /// An engine's model breaks an assumption of a multi-shot call. This is a bug in maxasp.
    #[error("internal error: an answer set breaks the assumption {0:?}")]
    BrokenAssumption(Literal),
    /// An engine's model does not cost what the engine says. This is a bug in maxasp.
    #[error("internal error: an answer set costs [{actual}], but the engine says [{claimed}]")]
    #[non_exhaustive]
    WrongCost {
        /// The engine's figure.
        claimed: Cost,
        /// The checker's.
        actual: Cost,
    },
    /// The system refused a thread.
    #[error("cannot start a thread")]
    Thread(#[source] std::io::Error),
    /// A thread panicked. This is a bug in maxasp.
    #[error("internal error: the search ended without a result")]
    Panicked,
}
