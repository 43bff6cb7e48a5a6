//! A text file, split into lines and words.

use nom::character::complete::space1;
use nom::combinator::eof;
use nom::sequence::terminated;
use nom::{Parser, branch};

use super::ReadError;

/// How much of an unexpected word a message quotes.
const QUOTE_LENGTH: usize = 24;

/// The content of a file.
#[derive(Debug)]
pub(super) struct Text<'a> {
    name: &'a str,
    content: maxasp_text::Text<'a>,
}

impl<'a> Text<'a> {
    pub(super) fn new(name: &'a str, bytes: &'a [u8]) -> Result<Self, ReadError> {
        let content = maxasp_text::decode(bytes);
        let content = content.map_err(|error| ReadError::new(name, None, error.to_string()))?;
        Ok(Self { name, content })
    }

    pub(super) fn name(&self) -> &'a str {
        self.name
    }

    pub(super) fn len(&self) -> usize {
        self.content.as_str().len()
    }

    /// The lines that are not blank, trimmed.
    pub(super) fn lines(&self) -> impl Iterator<Item = Line<'_>> + Clone {
        let lines = self.content.as_str().as_bytes().split(|&byte| byte == b'\n').zip(1..);
        lines
            .map(|(line, number)| Line { file: self.name, number, rest: line.trim_ascii() })
            .filter(|line| !line.is_done())
    }

    /// A fault in the file as a whole.
    pub(super) fn error(&self, message: impl Into<String>) -> ReadError {
        ReadError::new(self.name, None, message)
    }
}

/// A nom parser of one word. It need not explain a failure: [`Line::expect`] does.
pub(super) trait Word<'a, T>: Parser<&'a [u8], Output = T, Error = ()> {}

impl<'a, T, P: Parser<&'a [u8], Output = T, Error = ()>> Word<'a, T> for P {}

/// The words of a line that have not been read yet.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    file: &'a str,
    pub(super) number: usize,
    pub(super) rest: &'a [u8],
}

impl<'a> Line<'a> {
    pub(super) fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    pub(super) fn starts_with(&self, byte: u8) -> bool {
        self.rest.first() == Some(&byte)
    }

    /// Reads the next word if `word` matches the whole of it.
    #[inline]
    pub(super) fn accept<T>(&mut self, word: impl Word<'a, T>) -> Option<T> {
        let (rest, value) = terminated(word, branch::alt((space1, eof))).parse(self.rest).ok()?;
        self.rest = rest;
        Some(value)
    }

    /// Reads the next word if it is `keyword`.
    #[inline]
    pub(super) fn accept_keyword(&mut self, keyword: &str) -> bool {
        self.accept(nom::bytes::complete::tag(keyword)).is_some()
    }

    /// Reads the next word, which must be `what`.
    #[inline]
    pub(super) fn expect<T>(&mut self, what: &str, word: impl Word<'a, T>) -> Result<T, ReadError> {
        self.accept(word).ok_or_else(|| self.unexpected(what))
    }

    pub(super) fn expect_end(&self) -> Result<(), ReadError> {
        if self.is_done() { Ok(()) } else { Err(self.unexpected("the end of the line")) }
    }

    #[cold]
    pub(super) fn unexpected(&self, expected: &str) -> ReadError {
        if self.is_done() {
            return self.error(format!("expected {expected}, but the line is cut short"));
        }
        let word = self.rest.iter().take_while(|byte| !byte.is_ascii_whitespace());
        let word: Vec<u8> = word.take(QUOTE_LENGTH).copied().collect();
        self.error(format!("expected {expected}, found `{}`", word.escape_ascii()))
    }

    pub(super) fn error(&self, message: impl Into<String>) -> ReadError {
        ReadError::new(self.file, Some(self.number), message)
    }
}
