//! Checking the definitions of constants before a grounder gets them.

use std::sync::mpsc::Sender;

use maxasp_parse::source::statements;

use crate::event::Event;
use crate::listing::Listing;
use crate::{Error, gringo};

/// gringo reads past the end of a malformed `-c` option, so it first parses the definition as a
/// `#const` statement.
pub(crate) fn check(definition: &str, events: &Sender<Event>) -> Result<(), Error> {
    let refusal = |cause: &str| Error::grounding(&format!("in -c {definition}: {cause}"));
    let mut listing = Listing::default();
    listing.write(&format!("#const {definition} ."));
    let parsed: Result<Vec<_>, _> = statements(listing.text()).collect();
    let parsed = parsed.map_err(|error| refusal(&error.cause))?;
    let is_whole = matches!(&parsed[..], [only] if only.span.end == listing.text().len());
    if is_whole && gringo::check_syntax(&listing, events).is_ok() {
        Ok(())
    } else {
        Err(refusal("expected NAME=TERM with a ground term"))
    }
}
