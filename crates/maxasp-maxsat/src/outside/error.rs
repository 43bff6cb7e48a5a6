//! The ways in which an outside solver fails.

use std::io;
use std::process::ExitStatus;

/// Why an [`OutsideSolver`](crate::OutsideSolver) gave no answer that can be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum OutsideError {
    /// The program is missing, or may not be run.
    #[error("cannot run the solver `{solver}`: {cause}")]
    #[non_exhaustive]
    Launch {
        /// The program.
        solver: String,
        /// What the system says.
        cause: io::Error,
    },
    /// The formula cannot be written, or the output cannot be read.
    #[error("cannot exchange data with the solver `{solver}` by a temporary file: {cause}")]
    #[non_exhaustive]
    Exchange {
        /// The program.
        solver: String,
        /// What the system says.
        cause: io::Error,
    },
    /// The solver ended by a signal, or with a code other than 0, 10, 20 and 30.
    #[error("the solver `{solver}` failed with {status}{}", quote(.last_words))]
    #[non_exhaustive]
    Crash {
        /// The program.
        solver: String,
        /// How it ended.
        status: ExitStatus,
        /// The last line of its standard error.
        last_words: String,
    },
    /// The output breaks the conventions, or has a model that is none.
    #[error("the solver `{solver}` gave a bad answer: {fault}{}", quote(.last_words))]
    #[non_exhaustive]
    BadAnswer {
        /// The program.
        solver: String,
        /// What is wrong.
        fault: String,
        /// The last line of its standard error.
        last_words: String,
    },
    /// The solver ruled out a model that it has found itself.
    #[error("the solver `{solver}` contradicts itself: it {claim}")]
    #[non_exhaustive]
    Contradiction {
        /// The program.
        solver: String,
        /// What it claimed, and what speaks against that.
        claim: String,
    },
    /// The solver ended by itself with `s UNKNOWN`.
    #[error("the solver `{solver}` gave up: it says UNKNOWN")]
    #[non_exhaustive]
    GaveUp {
        /// The program.
        solver: String,
    },
    /// The search was stopped before the solver had given any answer. Unlike the other failures,
    /// this leaves the optimizer usable, and a search for answer sets ends as interrupted.
    #[error("the solver `{solver}` had not answered when it was stopped: it hangs or needs longer")]
    #[non_exhaustive]
    NoAnswer {
        /// The program.
        solver: String,
    },
}

fn quote(last_words: &str) -> String {
    if last_words.is_empty() { String::new() } else { format!("; its last message: {last_words}") }
}
