//! A graph that the solutions of a formula must connect.

use crate::Lit;

/// In every solution, the arcs whose literals hold lead from [`Self::ROOT`] to each terminal.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Reachability {
    /// The nodes are numbered from 0, the root included.
    pub node_count: usize,
    /// The arcs, which may be parallel.
    pub arcs: Vec<ConditionalArc>,
    /// The nodes that must be reached.
    pub terminals: Vec<u32>,
}

impl Reachability {
    /// The node at which all paths start.
    pub const ROOT: u32 = 0;
}

/// An arc that is present where a literal holds.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct ConditionalArc {
    /// The node that it leaves.
    pub tail: u32,
    /// The node that it enters.
    pub head: u32,
    /// Its condition.
    pub lit: Lit,
}
