//! The listing: all sources joined into the one text that the grounder reads.
//!
//! It remembers where each byte came from, so that messages can point at the user's files.

use std::ops::Range;
use std::rc::Rc;

use maxasp_parse::Position;
use maxasp_parse::source::Token;

use crate::source::File;

/// A stretch of a file.
#[derive(Clone)]
pub(crate) struct Excerpt {
    pub(crate) file: Rc<File>,
    pub(crate) span: Range<usize>,
}

/// Bytes that stand in the listing as they do in a file.
struct Quotation {
    span: Range<usize>,
    offset_in_file: usize,
}

/// A sequence of sections, each made from one excerpt by quoting it and writing in between.
#[derive(Default)]
pub(crate) struct Listing {
    text: Vec<u8>,
    sections: Vec<(usize, Excerpt)>,
    quotations: Vec<Quotation>,
    /// The offset of the statements that were added for one run of the grounder.
    appendix: Option<usize>,
}

/// Where a byte of a listing comes from.
pub(crate) struct Provenance<'a> {
    pub(crate) excerpt: &'a Excerpt,
    /// Its offset in the file, unless it was written in between.
    pub(crate) offset: Option<usize>,
}

impl Listing {
    pub(crate) fn text(&self) -> &[u8] {
        &self.text
    }

    pub(crate) fn start_section(&mut self, excerpt: Excerpt) {
        self.sections.push((self.text.len(), excerpt));
    }

    pub(crate) fn write(&mut self, text: &str) {
        self.text.extend_from_slice(text.as_bytes());
    }

    /// Runs `action` on the listing with `statements` at its end.
    pub(crate) fn with_appendix<T>(
        &mut self,
        statements: &str,
        action: impl FnOnce(&Self) -> T,
    ) -> T {
        let length = self.text.len();
        self.write(statements);
        self.appendix = Some(length).filter(|_| !statements.is_empty());
        let result = action(self);
        self.text.truncate(length);
        self.appendix = None;
        result
    }

    pub(crate) fn is_in_appendix(&self, position: Position) -> bool {
        self.appendix.is_some_and(|start| self.offset(position) >= start)
    }

    /// Appends bytes of the current section's file.
    pub(crate) fn quote(&mut self, span: Range<usize>) {
        let (section, excerpt) = self.sections.last().expect("a quotation is part of a section");
        let start = self.text.len();
        self.text.extend_from_slice(&excerpt.file.text()[span.clone()]);
        let end = self.text.len();
        match self.quotations.last_mut() {
            // The tokens of a rule mostly keep their distances, and then share one entry.
            Some(last)
                if last.span.start >= *section
                    && last.offset_in_file + (start - last.span.start) == span.start =>
            {
                last.span.end = end;
            }
            _ => self.quotations.push(Quotation { span: start..end, offset_in_file: span.start }),
        }
    }

    /// Appends tokens of the current section's file.
    pub(crate) fn quote_tokens(&mut self, tokens: &[Token<'_>]) {
        for token in tokens {
            self.write(if token.is_spaced { " " } else { "" });
            self.quote(token.span());
        }
    }

    /// The offset of a position, or the length of the text if it lies beyond.
    pub(crate) fn offset(&self, Position { line, column }: Position) -> usize {
        let lines = self.text.split_inclusive(|&byte| byte == b'\n');
        let start: usize = lines.take(line.saturating_sub(1)).map(<[u8]>::len).sum();
        start.saturating_add(column.saturating_sub(1)).min(self.text.len())
    }

    pub(crate) fn provenance(&self, offset: usize) -> Option<Provenance<'_>> {
        let section = self.sections.partition_point(|&(start, _)| start <= offset);
        let excerpt = &self.sections[..section].last()?.1;
        if offset >= self.text.len() {
            return Some(Provenance { excerpt, offset: Some(excerpt.span.end) });
        }
        let next = self.quotations.partition_point(|quotation| quotation.span.end <= offset);
        let quotation = self.quotations.get(next).filter(|q| q.span.contains(&offset));
        let offset = quotation.map(|q| q.offset_in_file + (offset - q.span.start));
        Some(Provenance { excerpt, offset })
    }
}
