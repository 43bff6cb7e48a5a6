//! What version 0.1.0 had, and nothing uses any more.

use super::trace::{Event, Kind};
use super::transformations::Transformation;

impl Event<'_> {
    /// The rule that was applied, if this is an application.
    #[deprecated(note = "an event displays as a line that starts with the name of its rule")]
    pub fn transformation(&self) -> Option<Transformation> {
        match self.kind {
            Kind::Transformation(name, _) => Some(name),
            _ => None,
        }
    }
}
