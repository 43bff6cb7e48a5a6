//! What is wrong with a text, and where.

use std::fmt;

/// A place in a text, counted from 1. Columns count bytes, as gringo's do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Position {
    /// The place of a byte, or the end of `text` if it is shorter.
    pub fn of(text: &[u8], offset: usize) -> Self {
        let before = &text[..offset.min(text.len())];
        Self {
            line: 1 + line_breaks(before),
            column: 1 + before.iter().rev().take_while(|&&byte| byte != b'\n').count(),
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

pub(crate) fn line_breaks(text: &[u8]) -> usize {
    text.iter().filter(|&&byte| byte == b'\n').count()
}

/// Malformed or unsupported input.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{position}: error: {cause}")]
#[non_exhaustive]
pub struct Error {
    /// Where the trouble starts.
    pub position: Position,
    /// What it is.
    pub cause: String,
}

impl Error {
    /// An error at a byte of `text`.
    #[cold]
    pub fn at(text: &[u8], offset: usize, cause: impl Into<String>) -> Self {
        Self { position: Position::of(text, offset), cause: cause.into() }
    }
}

pub(crate) const THEORY_ATOMS: &str = "theory atoms are not supported";
pub(crate) const SECOND_STEP: &str =
    "a second step starts here: a multi-shot program must be aspif";
