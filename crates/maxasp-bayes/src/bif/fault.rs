//! An error in the text of a network, before its line is known.

/// `at` is a slice of the text, which gives the place.
#[derive(Debug)]
pub(super) struct Fault<'a> {
    pub(super) at: &'a str,
    pub(super) cause: String,
}

impl<'a> Fault<'a> {
    pub(super) fn new(at: &'a str, cause: impl Into<String>) -> Self {
        Self { at, cause: cause.into() }
    }
}
