//! Statements other than rules and costs.

use crate::Literal;

/// A `#show` statement. Several outputs may have the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Output<'a> {
    /// The text to show.
    pub name: &'a str,
    /// The name is shown where all of these hold.
    pub condition: &'a [Literal],
}

/// An `#edge` statement. The edges that are present in an answer set form no cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge<'a> {
    /// The node that the edge leaves. Node numbers may be sparse.
    pub from: u32,
    /// The node that it enters.
    pub to: u32,
    /// The edge is present where all of these hold.
    pub condition: &'a [Literal],
}
