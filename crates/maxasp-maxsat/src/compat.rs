//! The names of version 0.1.0 that have changed since.

// A re-export, since the variants of an enum cannot be imported through a type alias.
/// The former name of [`EngineKind`](crate::EngineKind).
#[deprecated(note = "renamed to `EngineKind`")]
pub use crate::engines::kind::EngineKind as Engine;
