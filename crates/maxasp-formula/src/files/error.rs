//! Why a formula has no file, or a file cannot be read.

use std::fmt;

/// A formula that does not fit a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ExportError {
    /// The formula has an objective and the format is CNF.
    #[error("CNF cannot hold an objective")]
    ObjectiveInCnf,
    /// The weights of the flattened objective, or of a row, do not fit 63 bits.
    #[error("the weights add up to more than 63 bits can hold")]
    WeightsTooLarge,
}

/// A fault in a file or in a solver's output, with its place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    file: String,
    line: Option<usize>,
    message: String,
}

impl ReadError {
    /// A fault on a line of `file`, counted from 1, or in the file as a whole.
    pub fn new(file: &str, line: Option<usize>, message: impl Into<String>) -> Self {
        Self { file: file.into(), line, message: message.into() }
    }

    /// The name of the file.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line, unless the fault is in the file as a whole.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The fault, without its place.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}:{line}: {}", self.file, self.message),
            None => write!(f, "{}: {}", self.file, self.message),
        }
    }
}
