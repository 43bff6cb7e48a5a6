//! The grounder's messages, told in terms of the user's files.

use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;
use std::sync::mpsc::Sender;

use maxasp_parse::Position;
use rustc_hash::FxHashSet;

use crate::auxiliary::mentions_auxiliary;
use crate::event::Event;
use crate::hints::hint;
use crate::listing::{Excerpt, Listing};
use crate::{Diagnostic, Error, Mark};

/// What the built-in gringo calls the listing, since it comes from no file.
pub(crate) const LISTING_NAME: &str = "<block>";

/// How many places of one message are marked.
const MOST_MARKS: usize = 8;

/// Passes warnings on, and keeps errors for the end.
pub(crate) struct Messages<'a> {
    listing: &'a Listing,
    /// What the grounder calls the listing.
    name: &'a str,
    events: &'a Sender<Event>,
    errors: RefCell<Vec<Diagnostic>>,
    /// A rewritten rule may draw one message several times.
    seen: RefCell<FxHashSet<String>>,
}

impl<'a> Messages<'a> {
    pub(crate) fn new(listing: &'a Listing, name: &'a str, events: &'a Sender<Event>) -> Self {
        Self { listing, name, events, errors: RefCell::default(), seen: RefCell::default() }
    }

    pub(crate) fn report(&self, message: &str, is_error: bool) {
        // The appendix repeats parts of the user's rules, which draw the same warnings themselves.
        if !is_error && self.is_about_appendix(message) {
            return;
        }
        let (mut message, places) = self.translate(message);
        if message.is_empty() || !self.seen.borrow_mut().insert(message.clone()) {
            return;
        }
        if !is_error {
            return Event::Warning(message).send(self.events);
        }
        let marks = marks(&places);
        let hint = marks.first().and_then(|mark| hint(&message, mark));
        let mut errors = self.errors.borrow_mut();
        // The lexer complains of each byte of a character.
        if let (Some(start), [mark]) =
            (message.strip_suffix(char::REPLACEMENT_CHARACTER), &marks[..])
        {
            message = [
                start.trim_end_matches(char::REPLACEMENT_CHARACTER),
                &mark.text[mark.span.clone()],
            ]
            .concat();
        }
        if marks.is_empty() || errors.last().is_none_or(|it| it.marks != marks || it.hint != hint) {
            errors.push(Diagnostic { message, marks, hint });
        }
    }

    /// The errors so far, if there are any.
    pub(crate) fn error(&self) -> Option<Error> {
        let errors = self.errors.borrow();
        (!errors.is_empty()).then(|| Error::Grounding(errors.clone()))
    }

    fn is_about_appendix(&self, message: &str) -> bool {
        let place = message.split_once(self.name).and_then(|(_, rest)| rest.strip_prefix(':'));
        place.and_then(position).is_some_and(|(start, _)| self.listing.is_in_appendix(start))
    }

    /// The message and its places. Where the grounder quotes a rewritten rule, the user's rule
    /// stands in for it.
    fn translate(&self, message: &str) -> (String, Vec<Place<'a>>) {
        let (mut lines, mut places, mut subject) = (Vec::new(), Vec::new(), None);
        for line in message.trim().lines() {
            let (relocated, place) = self.relocate(line);
            subject = place.map(|place| place.excerpt).or(subject);
            match subject.filter(|_| mentions_auxiliary(line)) {
                Some(_) if place.is_some() => {}
                Some(Excerpt { file, span }) => {
                    let rule = String::from_utf8_lossy(&file.text()[span.clone()]);
                    lines.push(format!("  {rule}"));
                }
                None => {
                    lines.push(relocated);
                    places.extend(place);
                }
            }
        }
        (lines.join("\n"), places)
    }

    /// The line with its place in the listing replaced, and that place.
    fn relocate(&self, line: &str) -> (String, Option<Place<'a>>) {
        let relocated = line.split_once(self.name).and_then(|(before, rest)| {
            let (start, end, after) = range(rest.strip_prefix(':')?)?;
            let place = self.place(start, end)?;
            Some((format!("{before}{place}{after}"), Some(place)))
        });
        relocated.unwrap_or_else(|| (line.into(), None))
    }

    /// A range that does not lie in the user's text shrinks to a point.
    fn place(&self, start: Position, end: Position) -> Option<Place<'a>> {
        let (start, end) = (self.listing.offset(start), self.listing.offset(end));
        let first = self.listing.provenance(start)?;
        let file = &first.excerpt.file;
        let from = Position::of(file.text(), first.offset.unwrap_or(first.excerpt.span.start));
        let last = self.listing.provenance(end.saturating_sub(1));
        let last = last.filter(|last| start < end && Rc::ptr_eq(&last.excerpt.file, file));
        let last = last.and_then(|last| last.offset).filter(|_| first.offset.is_some());
        let to = last.map(|offset| Position::of(file.text(), offset + 1)).filter(|&to| to > from);
        Some(Place { excerpt: first.excerpt, from, to })
    }
}

/// A point or a range in a user's file.
#[derive(Clone, Copy)]
struct Place<'a> {
    excerpt: &'a Excerpt,
    from: Position,
    to: Option<Position>,
}

/// As gringo writes it.
impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = &self.excerpt.file;
        if self.from == Position::of(file.text(), file.text().len()) {
            // gringo has the end of a file on a line of its own, and clients parse only ranges.
            let line = self.from.line + usize::from(self.from.column > 1);
            return write!(f, "{}:{line}:1-2", file.name());
        }
        write!(f, "{}:{}", file.name(), self.from)?;
        match self.to {
            Some(to) if to.line == self.from.line => write!(f, "-{}", to.column),
            Some(to) => write!(f, "-{to}"),
            None => Ok(()),
        }
    }
}

/// The marks of the first places in the first file. A whole rule gives way to a part of it.
fn marks(places: &[Place<'_>]) -> Vec<Mark> {
    let mut marks: Vec<Mark> = Vec::new();
    // A rewritten rule is known only by its start.
    let has_parts = matches!(places, [rule, part, ..]
        if rule.to.is_none() && std::ptr::eq(rule.excerpt, part.excerpt));
    for Place { excerpt, from, to } in places.iter().skip(has_parts.into()).take(MOST_MARKS) {
        if Rc::ptr_eq(&excerpt.file, &places[0].excerpt.file) {
            let mark = excerpt.file.mark(*from, *to);
            marks.retain(|earlier| !earlier.covers(&mark));
            marks.push(mark);
        }
    }
    marks
}

/// Reads `LINE:COLUMN`, `LINE:COLUMN-COLUMN` or `LINE:COLUMN-LINE:COLUMN`, and returns the rest.
fn range(text: &str) -> Option<(Position, Position, &str)> {
    let (start, rest) = position(text)?;
    let end = rest.strip_prefix('-').and_then(|rest| {
        position(rest)
            .or_else(|| number(rest).map(|(column, rest)| (Position { column, ..start }, rest)))
    });
    let (end, rest) = end.unwrap_or((start, rest));
    Some((start, end, rest))
}

fn position(text: &str) -> Option<(Position, &str)> {
    let (line, rest) = number(text)?;
    let (column, rest) = number(rest.strip_prefix(':')?)?;
    Some((Position { line, column }, rest))
}

fn number(text: &str) -> Option<(usize, &str)> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    Some((digits.parse().ok()?, rest))
}
