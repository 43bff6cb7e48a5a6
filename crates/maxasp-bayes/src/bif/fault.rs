//! An error in the text of a network, before its line is known.

/// `at` is a slice of the text, which gives the place.
#[derive(Debug)]
pub(super) struct Fault<'a> {
    pub(super) at: &'a str,
    pub(super) cause: String,
}

impl<'a> Fault<'a> {
    pub(super) fn new(at: &'a str, cause: impl Into<String>) -> Self {
        // A name with a no-break space would look like the declared one, so that is spelt out.
        let spell = |character: char| match character {
            _ if character.is_whitespace() && character != ' ' => {
                character.escape_unicode().to_string()
            }
            _ => character.to_string(),
        };
        Self { at, cause: cause.into().chars().map(spell).collect() }
    }
}
