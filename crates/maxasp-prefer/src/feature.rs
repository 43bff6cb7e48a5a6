//! What the preference statements read of a model.

/// The position of a literal among
/// [`Statements::features`](crate::statement::Statements::features).
pub(crate) type Feature = usize;
