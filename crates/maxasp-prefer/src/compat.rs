//! The names of version 0.1.0 that have changed since.

use crate::search::PreferenceSearch;

/// The former name of [`PreferenceSearch`].
#[deprecated(note = "renamed to `PreferenceSearch`")]
pub type Search = PreferenceSearch;
