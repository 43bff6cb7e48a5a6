//! Why a program could not be loaded.

use std::io;

use crate::{Diagnostic, Mark, MultiShotProgram};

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
        /// The line itself.
        mark: Mark,
    },
    /// The grounder refused the program or its options. These are its messages.
    #[error("{}", Vec::from_iter(.0.iter().map(|it| it.message.as_str())).join("\n"))]
    Grounding(Vec<Diagnostic>),
    /// The outside grounder did not run, or wrote no usable ground program.
    #[error("error: the grounder '{command}' {cause}")]
    #[non_exhaustive]
    Grounder {
        /// Its command line.
        command: String,
        /// What went wrong.
        cause: String,
    },
    /// The program has several steps, and so is not one [`Program`](maxasp_program::Program).
    #[error("{refusal}")]
    #[non_exhaustive]
    MultiShot {
        /// The place that makes it so, for a caller that cannot go on.
        refusal: Box<Error>,
        /// What [`Loader::for_each_step`](crate::Loader::for_each_step) takes.
        program: MultiShotProgram,
    },
    /// The program uses the highest priority, which leaves none for relaxed rules.
    #[error("error: relaxing needs a priority above the program's own {}", i32::MAX)]
    NoLevelToRelaxOn,
    /// The system refused a thread for the grounder.
    #[error("error: cannot start a thread for grounding: {0}")]
    Thread(io::Error),
}

impl Error {
    /// The same text in its separate messages, each with the lines that it speaks of.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        match self {
            Self::Grounding(diagnostics) => diagnostics.clone(),
            Self::MultiShot { refusal, .. } => refusal.diagnostics(),
            Self::Input { mark, .. } => {
                vec![Diagnostic { marks: vec![mark.clone()], ..self.to_string().into() }]
            }
            _ => vec![self.to_string().into()],
        }
    }

    /// A refusal that has no place in the input.
    pub(crate) fn grounding(cause: &str) -> Self {
        Self::Grounding(vec![format!("error: {cause}").into()])
    }

    /// An outside grounder has made something unexpected of the rewritten statements.
    pub(crate) fn unlike_gringo() -> Self {
        Self::grounding("the grounder does not ground shown terms the way gringo does")
    }
}
