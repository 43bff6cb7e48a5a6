//! The Bayesian Interchange Format.

mod fault;
mod graph;
mod list;
mod syntax;
mod table;
mod token;

use nom::Offset;

use crate::Network;

/// What is wrong with a BIF file, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{file}:{line}: error: {cause}")]
#[non_exhaustive]
pub struct BifError {
    /// The name that the file was given.
    pub file: String,
    /// The line, counted from 1.
    pub line: usize,
    /// What is wrong.
    pub cause: String,
}

impl Network {
    /// Reads a network in the Bayesian Interchange Format. `file` names it in errors.
    ///
    /// The contents may be compressed, and in any encoding that `maxasp-text` reads.
    pub fn from_bif(file: &str, contents: impl AsRef<[u8]>) -> Result<Self, BifError> {
        let error = |line, cause| BifError { file: file.into(), line, cause };
        let text = maxasp_text::decode(contents.as_ref());
        let text = text.map_err(|cause| error(1, cause.to_string()))?;
        let text = text.as_str().trim_end();
        syntax::document(text).and_then(|document| graph::network(&document)).map_err(|fault| {
            let before = &text[..text.offset(fault.at)];
            let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
            error(breaks + 1, fault.cause)
        })
    }
}
