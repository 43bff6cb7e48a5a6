//! Lists of names: the states of a variable, the key of a row, and a variable with its parents.
//!
//! The format separates names by white space, and wants quotes around one that has any. pgmpy and
//! bnlearn instead write each name as it is, and join them by commas. So `high school` may be one
//! name or two, and `(30, 60]` has a comma that separates nothing. A list therefore keeps its text,
//! and is read once it is known what it must be: a certain number of names, or declared ones.

use super::token::{blanks, names, quoted};

/// The text between the brackets of a list.
#[derive(Clone, Copy)]
pub(super) struct List<'a>(pub(super) &'a str);

/// Which commas separate names.
#[derive(Clone, Copy)]
struct Commas {
    /// Not those in brackets or quotes, as in `(30,60]`.
    only_outside: bool,
    /// Not those without white space after them, as in `1,000`.
    only_spaced: bool,
}

const COMMAS: [Commas; 4] = [
    Commas { only_outside: true, only_spaced: false },
    Commas { only_outside: true, only_spaced: true },
    Commas { only_outside: false, only_spaced: true },
    Commas { only_outside: false, only_spaced: false },
];

impl<'a> List<'a> {
    /// The ways to read the list, the format's own first.
    pub(super) fn readings(self) -> impl Iterator<Item = Vec<&'a str>> {
        self.by_the_format().into_iter().chain(self.by_commas())
    }

    /// The same for `CHILD | PARENT, ...`. The format's own reading comes last, because a name such
    /// as `age group` is likelier than a child `age` whose parent `group` follows without a bar.
    pub(super) fn family_readings(self) -> impl Iterator<Item = Vec<&'a str>> {
        let (child, parents) = self.0.split_once('|').map_or((self.0, None), |(a, b)| (a, Some(b)));
        let parents = parents.map_or(vec![Vec::new()], |text| Self(text).by_commas().collect());
        let families = parents.into_iter().filter_map(move |mut family| {
            family.insert(0, verbatim(child).filter(|name| !name.is_empty())?);
            Some(family)
        });
        families.chain(self.by_the_format()).filter(|family| !family.is_empty())
    }

    fn by_the_format(self) -> Option<Vec<&'a str>> {
        let (rest, names) = names(self.0).ok()?;
        matches!(blanks(rest), Ok(("", _))).then_some(names)
    }

    fn by_commas(self) -> impl Iterator<Item = Vec<&'a str>> {
        COMMAS.into_iter().filter_map(move |it| self.split(it).into_iter().map(verbatim).collect())
    }

    fn split(self, commas: Commas) -> Vec<&'a str> {
        let (mut pieces, mut start, mut depth, mut is_quoted) = (Vec::new(), 0, 0_usize, false);
        for (at, character) in self.0.char_indices() {
            match character {
                '"' => is_quoted = !is_quoted,
                '(' | '[' if !is_quoted => depth += 1,
                ')' | ']' if !is_quoted => depth = depth.saturating_sub(1),
                ',' if commas.only_outside && (is_quoted || depth > 0) => {}
                ',' if commas.only_spaced && !self.0[at + 1..].starts_with(char::is_whitespace) => {
                }
                ',' => {
                    pieces.push(&self.0[start..at]);
                    start = at + 1;
                }
                _ => {}
            }
        }
        pieces.push(&self.0[start..]);
        pieces
    }
}

/// `text` as one name, unless it has a line break or a block comment in it.
pub(super) fn verbatim(text: &str) -> Option<&str> {
    match quoted(text.trim()) {
        Ok(("", name)) => Some(name),
        _ => Some(text.trim()).filter(|name| !name.contains(['\n', '\r']) && !name.contains("/*")),
    }
}
