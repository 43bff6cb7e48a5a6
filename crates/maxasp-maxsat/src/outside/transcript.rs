//! What is kept of a solver's output, in memory that is bounded by the size of the formula.
//!
//! Only `s`, `o` and `v` lines count. A model that an `o` line follows is handed on at once, and
//! forgotten when the next one starts.

use std::mem;

/// The bytes for each variable that the lines of a few models may take, and those for all else.
const BYTES_PER_VAR: usize = 64;
const SPARE_BYTES: usize = 1 << 20;

/// How much is kept of any other line, and of standard error.
const QUOTE_LENGTH: usize = 200;

#[derive(Debug, Default)]
pub(super) struct Transcript {
    limit: usize,
    /// The line that has not ended yet.
    line: Vec<u8>,
    kept: Vec<u8>,
    /// The first letters of the last two lines that were kept, and where the last one starts.
    letters: [u8; 2],
    last_start: usize,
    /// The length of what has been handed on.
    handed_on: usize,
    /// The first line that is not even a comment, to quote if there is no answer.
    stray: Vec<u8>,
    errors: Vec<u8>,
}

impl Transcript {
    pub(super) fn new(var_count: usize) -> Self {
        Self { limit: SPARE_BYTES + BYTES_PER_VAR * var_count, ..Self::default() }
    }

    /// Takes the next bytes of standard output, and returns the text of each model that they end.
    pub(super) fn add_output(&mut self, bytes: &[u8]) -> Vec<Vec<u8>> {
        let mut models = Vec::new();
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.line.extend(if self.line.is_empty() { piece.trim_ascii_start() } else { piece });
            if letter(&self.line).is_none() {
                self.line.truncate(QUOTE_LENGTH);
            }
            if piece.ends_with(b"\n") {
                models.extend(self.end_line());
            }
        }
        models
    }

    /// Takes the next bytes of standard error.
    pub(super) fn add_errors(&mut self, bytes: &[u8]) {
        self.errors.extend(bytes);
        self.errors.drain(..self.errors.len().saturating_sub(QUOTE_LENGTH));
    }

    /// Whether there is more than any answer needs.
    pub(super) fn overflows(&self) -> bool {
        self.kept.len() + self.line.len() > self.limit
    }

    /// Whether a model has been printed in whole lines.
    pub(super) fn has_model(&self) -> bool {
        self.kept.split(|&byte| byte == b'\n').any(|line| line.starts_with(b"v"))
    }

    /// Takes the current line as it is, and returns the text of the model that it ends.
    pub(super) fn end_line(&mut self) -> Option<Vec<u8>> {
        let line = mem::take(&mut self.line);
        let Some(letter) = letter(&line) else {
            if self.stray.is_empty() && !line.starts_with(b"c") {
                self.stray = line;
            }
            return None;
        };
        match (self.letters, letter) {
            // Of a row of costs, only the first and the last can belong to a model.
            ([b'o', b'o'], b'o') => self.kept.truncate(self.last_start),
            (_, b'v') => drop(self.kept.drain(..mem::take(&mut self.handed_on))),
            _ => {}
        }
        (self.letters, self.last_start) = ([self.letters[1], letter], self.kept.len());
        self.kept.extend(line.trim_ascii_end().iter().chain(b"\n"));
        (self.letters == *b"vo").then(|| {
            self.handed_on = self.last_start;
            self.kept.clone()
        })
    }

    /// The lines that make up the final answer.
    pub(super) fn answer(&self) -> Vec<u8> {
        [&self.kept[..], &self.stray].concat()
    }

    /// The last line of standard error, without control characters.
    pub(super) fn last_words(&self) -> String {
        let errors = String::from_utf8_lossy(self.errors.trim_ascii());
        errors.lines().last().unwrap_or_default().trim().replace(char::is_control, " ")
    }
}

/// The first word of `line`, if that is `s`, `o` or `v`.
fn letter(line: &[u8]) -> Option<u8> {
    let is_word = line.get(1).is_none_or(u8::is_ascii_whitespace);
    line.first().copied().filter(|first| is_word && b"sov".contains(first))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn models_are_handed_on_and_forgotten_however_the_output_is_cut() {
        let output = b"c start\no 9\nv 11\no 8\no 7\no 6\no 5\ns OPTIMUM FOUND\n v 01\r\n";
        for size in 1..output.len() {
            let mut transcript = Transcript::new(2);
            let models: Vec<_> =
                output.chunks(size).flat_map(|chunk| transcript.add_output(chunk)).collect();
            assert_eq!(models, [b"o 9\nv 11\no 8\n"]);
            assert_eq!(transcript.answer(), b"o 8\no 5\ns OPTIMUM FOUND\nv 01\n");
        }
    }

    #[test]
    fn only_an_endless_answer_overflows() {
        for (piece, overflows) in [("c talk\n", false), ("o 1\nv 1\n", false), ("v 1 ", true)] {
            let mut transcript = Transcript::new(1);
            transcript.add_output(piece.repeat(SPARE_BYTES / 3).as_bytes());
            assert_eq!(transcript.overflows(), overflows, "{piece}");
        }
    }
}
