//! Soft rules as they are reported to the user.

use maxasp_program::Priority;

/// A ground soft rule that an answer set violates.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The file and the line of its source rule. Ground input has none.
    pub place: Option<(String, usize)>,
    /// What the violation costs.
    pub weight: u32,
    /// The level that it is paid on.
    pub priority: Priority,
    /// The rule, with its variables filled in.
    pub rule: String,
}
