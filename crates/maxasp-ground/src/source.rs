//! Where a program comes from.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

use maxasp_parse::Position;

pub(crate) use crate::file::File;
use crate::{Error, Mark};

/// A file, standard input or a text, in any of the formats, encodings and compressions. Nothing is
/// read before it is loaded.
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
        let (name, path, bytes) = match &self.0 {
            Kind::File(path) => {
                let bytes = fs::File::open(path).and_then(maxasp_text::read);
                (path.display().to_string(), Some(path.clone()), bytes)
            }
            Kind::Stdin => ("-".into(), None, maxasp_text::read(io::stdin())),
            Kind::Text { name, text } => (name.clone(), None, Ok(text.as_bytes().to_vec())),
        };
        let invalid = |cause| io::Error::new(io::ErrorKind::InvalidData, cause);
        match bytes.and_then(|bytes| maxasp_text::decode(bytes).map_err(invalid)) {
            Ok(content) => Ok(File { name, path, content: content.into() }),
            Err(cause) => Err(Error::Read { file: name, cause }),
        }
    }
}

impl File {
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub(crate) fn text(&self) -> &[u8] {
        self.content.as_str().as_bytes()
    }

    pub(crate) fn encoding_warning(&self) -> Option<String> {
        self.content.warning(&self.name)
    }

    /// The line of `start`, marked from there up to `end` or else for one word.
    pub(crate) fn mark(&self, start: Position, end: Option<Position>) -> Mark {
        Mark::new(self.content.as_str(), start, end)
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
            mark: self.mark(position, None),
        }
    }
}
