//! Weight tuples, read as asprin's `@get` and `@length` read them.

use maxasp_parse::source::split_arguments;

/// The tuple of an entry that has no weight.
pub(super) const EMPTY: &str = "()";

/// The arguments of a function or a tuple. Numbers, strings, `#inf` and `#sup` have no list.
fn arguments(term: &str) -> Option<Vec<&str>> {
    let first = term.trim_start_matches('-').chars().next()?;
    (!first.is_ascii_digit() && !"\"#".contains(first)).then(|| split_arguments(term))
}

/// An argument, or the term itself if it has no such argument.
pub(super) fn get(term: &str, position: usize) -> &str {
    arguments(term).and_then(|all| all.get(position).copied()).unwrap_or(term)
}

pub(super) fn length(term: &str) -> usize {
    arguments(term).map_or(1, |all| all.len())
}

/// A message that a preference program gives as a tuple of its pieces.
pub(super) fn message(term: &str) -> String {
    let pieces = arguments(term).filter(|pieces| !pieces.is_empty());
    pieces.map_or(term.into(), |pieces| pieces.concat()).replace('"', "")
}
