//! Arguments whose values the libraries name.

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Parses the `name` of one of `values`.
pub(crate) fn one_of<T: Copy + Send + Sync + 'static>(
    values: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values.iter().map(|&value| name(value))).try_map(move |word| {
        values.iter().copied().find(|&value| name(value) == word).ok_or("unknown name")
    })
}
