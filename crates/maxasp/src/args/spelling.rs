//! The spellings of clingo's command line that clap does not read.

use std::ffi::OsString;

use clap::Command;

/// A command line with the default command filled in, and an equals sign where clap needs one.
pub(crate) fn for_clap(words: Vec<OsString>, grammar: &Command) -> Vec<OsString> {
    let mut words = Vec::from_iter(words.into_iter().map(with_equals_sign));
    let first = words.get(1).and_then(|word| word.to_str()).unwrap_or_default();
    if grammar.find_subcommand(first).is_none() && !["help", "--help", "-h"].contains(&first) {
        words.insert(words.len().min(1), "solve".into());
    }
    words
}

/// Turns `-q1` into `-q=1`.
///
/// The values of `-q`, `-s` and `-V` are optional, and in `-q 1` the number is not one. Clap can
/// only tell the two apart by an equals sign.
fn with_equals_sign(word: OsString) -> OsString {
    match word.to_str().and_then(|word| word.split_at_checked(2)) {
        Some((flag @ ("-q" | "-s" | "-V"), value)) if value.starts_with(char::is_numeric) => {
            format!("{flag}={value}").into()
        }
        _ => word,
    }
}
