//! Why a program could not be loaded.

use std::io;

/// Why a program could not be loaded. The text is complete by itself, and starts with the place in
/// the input if there is one.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A source is missing or unreadable.
    #[error("{file}: error: cannot read the file: {cause}")]
    #[non_exhaustive]
    Read {
        /// Its name.
        file: String,
        /// What the system says.
        cause: io::Error,
    },
    /// The input is malformed or unsupported.
    #[error("{file}:{line}:{column}: error: {cause}")]
    #[non_exhaustive]
    Input {
        /// The name of the source.
        file: String,
        /// The line, counted from 1.
        line: usize,
        /// The column in bytes, counted from 1.
        column: usize,
        /// What is wrong.
        cause: String,
    },
    /// The grounder refused the program or its options. These are its messages.
    #[error("{0}")]
    Grounding(String),
    /// The outside grounder did not run, or wrote no usable ground program.
    #[error("error: the grounder '{command}' {cause}")]
    #[non_exhaustive]
    Grounder {
        /// Its command line.
        command: String,
        /// What went wrong.
        cause: String,
    },
    /// The program uses the highest priority, which leaves none for relaxed rules.
    #[error("error: relaxing needs a priority above the program's own {}", i32::MAX)]
    NoLevelToRelaxOn,
    /// The system refused a thread for the grounder.
    #[error("error: cannot start a thread for grounding: {0}")]
    Thread(io::Error),
}

impl Error {
    /// An outside grounder has made something unexpected of the rewritten statements.
    pub(crate) fn unlike_gringo() -> Self {
        Self::Grounding(
            "error: the grounder does not ground shown terms the way gringo does".into(),
        )
    }
}
