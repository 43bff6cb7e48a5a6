//! Where a listing has sums.

use std::ops::Range;

use maxasp_parse::source::{Statement, Sum, Token, statements, sums};

use crate::Error;
use crate::listing::{Excerpt, Listing};

/// What the assembly of a listing notes for the treatment of large sums.
#[derive(Default)]
pub(crate) struct Inventory {
    /// The stretches of the listing that have sums, each with the statement that it was made from.
    stretches: Vec<(Range<usize>, Excerpt)>,
    /// Whether the source spells the largest or the smallest integer. Against that bound, gringo
    /// decides a large sum wrongly without writing a rule for it.
    pub(super) mentions_limit: bool,
}

/// An aggregate in a listing. Its position among all of them is its number in reports.
pub(super) struct Occurrence<'a> {
    /// The offsets in `sum` count from the start of `stretch`.
    pub(super) sum: Sum,
    stretch: usize,
    /// The offsets in the listing of the statement that it is in.
    pub(super) statement: Range<usize>,
    origin: &'a Excerpt,
}

impl Inventory {
    /// Takes note of `statement`, and tells whether it has a sum, so that it must be added.
    pub(crate) fn inspect(&mut self, statement: &Statement<'_>) -> bool {
        self.mentions_limit |= mentions_limit(&statement.tokens);
        statement.tokens.iter().any(|token| token.is("#sum") || token.is("#sum+"))
    }

    /// Takes note of a definition `NAME=TERM` from the command line.
    pub(crate) fn inspect_constant(&mut self, definition: &str) {
        for statement in statements(definition.as_bytes()).flatten() {
            self.inspect(&statement);
        }
    }

    /// Adds the `stretch` of the listing that was written for the statement at `origin`.
    pub(crate) fn add(&mut self, stretch: Range<usize>, origin: Excerpt) {
        self.stretches.push((stretch, origin));
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.stretches.is_empty()
    }

    pub(super) fn occurrences(&self, listing: &Listing) -> Vec<Occurrence<'_>> {
        let mut occurrences = Vec::new();
        for (stretch, origin) in &self.stretches {
            let start = stretch.start;
            for statement in statements(&listing.text()[stretch.clone()]).flatten() {
                occurrences.extend(sums(&statement.tokens).into_iter().map(|sum| Occurrence {
                    sum,
                    stretch: start,
                    statement: start + statement.span.start..start + statement.span.end,
                    origin,
                }));
            }
        }
        occurrences
    }
}

impl Occurrence<'_> {
    /// The offsets in the listing of a `span` of the sum.
    pub(super) fn in_listing(&self, span: &Range<usize>) -> Range<usize> {
        self.stretch + span.start..self.stretch + span.end
    }

    /// An error at the user's statement.
    pub(super) fn error(&self, cause: &str) -> Error {
        self.origin.file.error_at(self.origin.span.start, cause)
    }
}

/// Whether `tokens` have 2^31-1 or 2^31, as a number or as a power.
fn mentions_limit(tokens: &[Token<'_>]) -> bool {
    let is_limit = |token: &Token<'_>| token.magnitude() >= Some(i32::MAX.unsigned_abs());
    let is_power = |three: &[Token<'_>]| three[2].is("31") && three[0].is("*") && three[1].is("*");
    tokens.iter().any(is_limit) || tokens.windows(3).any(is_power)
}
