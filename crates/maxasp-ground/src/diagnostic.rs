//! An error as a person is shown it.

use std::ops::Range;

use maxasp_parse::Position;

/// A mark keeps this many bytes of its line on either side, since a line may be a whole file.
const CONTEXT: usize = 200;

/// One message of an [`Error`](crate::Error).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The text, which starts with the place if there is one.
    pub message: String,
    /// The places that it speaks of, all in one file.
    pub marks: Vec<Mark>,
    /// What the author may have meant.
    pub hint: Option<&'static str>,
}

impl From<String> for Diagnostic {
    fn from(message: String) -> Self {
        Self { message, marks: Vec::new(), hint: None }
    }
}

/// A place in a line of source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mark {
    /// The number of the line, counted from 1.
    pub line: usize,
    /// The line, or of a long one the part around the place.
    pub text: String,
    /// The bytes of `text` that are meant. None are, at its end.
    pub span: Range<usize>,
}

impl Mark {
    /// A place after the last word of `source` moves to the end of that word.
    pub(crate) fn new(source: &str, start: Position, end: Option<Position>) -> Self {
        let lines = (1..=start.line).zip(source.trim_end().split('\n'));
        let (line, text) = lines.last().unwrap_or((1, ""));
        let text = text.trim_end_matches('\r');
        let from = if line == start.line { floor(text, start.column - 1) } else { text.len() };
        let to = match end {
            Some(end) if end.line == line => end.column - 1,
            Some(_) => text.len(),
            None => {
                let is_in_word = |c: char| c.is_alphanumeric() || "_#".contains(c);
                text.len() - text[from..].trim_start_matches(is_in_word).len()
            }
        };
        let first = text[from..].chars().next().map_or(0, char::len_utf8);
        let to = floor(text, to.min(from + CONTEXT)).max(from + first);
        let (left, right) = (floor(text, from.saturating_sub(CONTEXT)), floor(text, to + CONTEXT));
        Self { line, text: text[left..right].into(), span: from - left..to - left }
    }

    /// Whether `other` marks a part of what this does.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        let is_within = self.span.start <= other.span.start && other.span.end <= self.span.end;
        (self.line, &self.text) == (other.line, &other.text) && is_within
    }
}

/// The last boundary of a character at or before `offset`.
fn floor(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
