//! The atoms of a CP-net, with their tables of flips.

use maxasp_program::Flip;

use crate::feature::Feature;

/// An atom of a net.
pub(super) struct Node<'a> {
    pub(super) feature: Feature,
    pub(super) flips: Vec<&'a Flip>,
    pub(super) parents: Vec<usize>,
    /// The feature that holds where the atom is violated.
    pub(super) violation: Feature,
}
