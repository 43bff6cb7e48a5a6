//! What a solver is asked, and what it answers.

use maxasp_formula::Lit;

/// What a model must satisfy in one call only, and what the call may cost.
#[derive(Clone, Copy, Debug, Default)]
pub struct Query<'a> {
    /// Literals that must all hold.
    pub assumptions: &'a [Lit],
    /// Literals of which one must hold.
    pub clause: Option<&'a [Lit]>,
    /// The conflicts after which the call gives up.
    pub conflicts: Option<u32>,
    /// The free decisions after which it gives up.
    pub decisions: Option<u32>,
}

/// The result of one call.
#[derive(Debug)]
pub enum Answer<Model> {
    /// The query has this model.
    Model(Model),
    /// These assumptions cannot hold together.
    Core(Vec<Lit>),
    /// The call ran out of conflicts or decisions.
    Unknown,
}
