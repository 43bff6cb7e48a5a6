//! The grounder's messages, told in terms of the user's files.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::mpsc::Sender;

use maxasp_parse::Position;
use rustc_hash::FxHashSet;

use crate::Error;
use crate::listing::{Excerpt, Listing};
use crate::soft::mentions_auxiliary;

/// What the grounding thread tells the one that waits for it.
pub(crate) enum Event {
    Warning(String),
    /// The ground program has become large.
    ManyRules,
}

impl Event {
    pub(crate) fn send(self, events: &Sender<Self>) {
        // Without a receiver, nobody wants to know.
        let _ = events.send(self);
    }
}

/// Passes warnings on, and keeps errors for the end.
pub(crate) struct Messages<'a> {
    listing: &'a Listing,
    /// What the grounder calls the listing.
    name: &'a str,
    events: &'a Sender<Event>,
    errors: RefCell<Vec<String>>,
    /// A rewritten rule may draw one message several times.
    seen: RefCell<FxHashSet<String>>,
}

impl<'a> Messages<'a> {
    pub(crate) fn new(listing: &'a Listing, name: &'a str, events: &'a Sender<Event>) -> Self {
        Self { listing, name, events, errors: RefCell::default(), seen: RefCell::default() }
    }

    pub(crate) fn report(&self, message: &str, is_error: bool) {
        let message = self.translate(message);
        if message.is_empty() || !self.seen.borrow_mut().insert(message.clone()) {
            return;
        }
        if is_error {
            self.errors.borrow_mut().push(message);
        } else {
            Event::Warning(message).send(self.events);
        }
    }

    /// The errors so far, if there are any.
    pub(crate) fn error(&self) -> Option<Error> {
        let errors = self.errors.borrow();
        (!errors.is_empty()).then(|| Error::Grounding(errors.join("\n")))
    }

    /// Where the grounder quotes a rewritten rule, the user's rule takes its place.
    fn translate(&self, message: &str) -> String {
        let (mut lines, mut subject) = (Vec::new(), None);
        for line in message.trim().lines() {
            let (relocated, excerpt) = self.relocate(line);
            match (excerpt.or(subject), mentions_auxiliary(line)) {
                (Some(_), true) if excerpt.is_some() => {}
                (Some(Excerpt { file, span }), true) => {
                    lines
                        .push(format!("  {}", String::from_utf8_lossy(&file.text()[span.clone()])));
                }
                _ => lines.push(relocated),
            }
            subject = excerpt.or(subject);
        }
        lines.join("\n")
    }

    /// The line with its place in the listing replaced, and the excerpt that the place is in.
    fn relocate(&self, line: &str) -> (String, Option<&'a Excerpt>) {
        let relocated = line.split_once(self.name).and_then(|(before, rest)| {
            let (start, end, after) = range(rest.strip_prefix(':')?)?;
            let (place, excerpt) = self.place(start, end)?;
            Some((format!("{before}{place}{after}"), Some(excerpt)))
        });
        relocated.unwrap_or_else(|| (line.into(), None))
    }

    /// A range as gringo writes it. One that does not lie in the user's text shrinks to a point.
    fn place(&self, start: Position, end: Position) -> Option<(String, &'a Excerpt)> {
        let (start, end) = (self.listing.offset(start), self.listing.offset(end));
        let first = self.listing.provenance(start)?;
        let file = &first.excerpt.file;
        let from = Position::of(file.text(), first.offset.unwrap_or(first.excerpt.span.start));
        let last = self.listing.provenance(end.saturating_sub(1));
        let last = last.filter(|last| start < end && Rc::ptr_eq(&last.excerpt.file, file));
        let last = last.and_then(|last| last.offset).filter(|_| first.offset.is_some());
        let to = match last.map(|offset| Position::of(file.text(), offset + 1)) {
            Some(to) if to > from && to.line == from.line => format!("-{}", to.column),
            Some(to) if to > from => format!("-{to}"),
            _ => String::new(),
        };
        Some((format!("{}:{from}{to}", file.name()), first.excerpt))
    }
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
