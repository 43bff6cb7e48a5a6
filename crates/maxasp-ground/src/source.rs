//! Where a program comes from.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use maxasp_parse::{Position, without_byte_order_mark};

use crate::Error;

/// A file, standard input or a text, in any of the formats. Nothing is read before it is loaded.
#[derive(Clone, Debug)]
pub struct Source(Kind);

#[derive(Clone, Debug)]
enum Kind {
    File(PathBuf),
    Stdin,
    Text { name: String, text: Arc<str> },
}

impl Source {
    /// The file at `path`.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self(Kind::File(path.into()))
    }

    /// Standard input, which messages call `-`.
    pub fn stdin() -> Self {
        Self(Kind::Stdin)
    }

    /// A text, which messages call `name`.
    pub fn text(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self(Kind::Text { name: name.into(), text: text.into().into() })
    }

    pub(crate) fn read(&self) -> Result<File, Error> {
        let (name, path, text) = match &self.0 {
            Kind::File(path) => (path.display().to_string(), Some(path.clone()), fs::read(path)),
            Kind::Stdin => ("-".into(), None, read_stdin()),
            Kind::Text { name, text } => (name.clone(), None, Ok(text.as_bytes().to_vec())),
        };
        match text {
            Ok(bytes) => Ok(File { name, path, bytes: with_line_feeds(bytes) }),
            Err(cause) => Err(Error::Read { file: name, cause }),
        }
    }
}

/// Where all lines end in a bare carriage return, the first comment would swallow the file.
fn with_line_feeds(mut bytes: Vec<u8>) -> Vec<u8> {
    if !bytes.contains(&b'\n') {
        bytes.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
    }
    bytes
}

fn read_stdin() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A source that has been read.
pub(crate) struct File {
    name: String,
    path: Option<PathBuf>,
    bytes: Vec<u8>,
}

impl File {
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub(crate) fn text(&self) -> &[u8] {
        without_byte_order_mark(&self.bytes)
    }

    pub(crate) fn error_at(&self, offset: usize, cause: impl Into<String>) -> Error {
        self.error(maxasp_parse::Error::at(self.text(), offset, cause))
    }

    pub(crate) fn warning_at(&self, offset: usize, cause: &str) -> String {
        format!("{}:{}: warning: {cause}", self.name, Position::of(self.text(), offset))
    }

    pub(crate) fn error(&self, error: maxasp_parse::Error) -> Error {
        let maxasp_parse::Error { position, cause, .. } = error;
        Error::Input {
            file: self.name.clone(),
            line: position.line,
            column: position.column,
            cause,
        }
    }
}
