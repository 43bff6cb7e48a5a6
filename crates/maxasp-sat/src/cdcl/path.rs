//! Where an [enumeration](super::enumeration) stands.

use maxasp_formula::Lit;

#[derive(Clone, Copy, Debug)]
pub(super) struct Branch {
    pub(super) lit: Lit,
    /// All models with the other value have been found.
    pub(super) is_flipped: bool,
}

#[derive(Debug, Default)]
pub(super) struct Enumeration {
    /// By variable. Those past the end are not in the key.
    pub(super) is_key: Vec<bool>,
    /// The branches have the decision levels after the assumptions.
    pub(super) path: Vec<Branch>,
    pub(super) is_exhausted: bool,
}

impl Enumeration {
    pub(super) fn has(&self, lit: Lit) -> bool {
        self.is_key.get(lit.var().index()) == Some(&true)
    }
}
