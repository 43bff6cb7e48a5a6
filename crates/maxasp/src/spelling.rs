//! The one spelling of clingo's that clap does not read.

use std::ffi::OsString;

/// Turns `-q1` into `-q=1`.
///
/// The values of `-q`, `-s` and `-V` are optional, and in `-q 1` the number is not one. Clap can
/// only tell the two apart by an equals sign.
pub(crate) fn for_clap(word: OsString) -> OsString {
    match word.to_str().and_then(|word| word.split_at_checked(2)) {
        Some((flag @ ("-q" | "-s" | "-V"), value)) if value.starts_with(char::is_numeric) => {
            format!("{flag}={value}").into()
        }
        _ => word,
    }
}
