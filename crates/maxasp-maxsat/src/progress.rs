//! What an optimizer tells its caller while it runs.

use maxasp_formula::Assignment;

use crate::engines::kind::EngineKind;

/// A step towards the optimum.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// A model that is better than all before it.
    #[non_exhaustive]
    Model {
        /// The model.
        model: &'a Assignment,
        /// Its cost on each level.
        cost: &'a [i64],
        /// The engine that found it.
        engine: EngineKind,
    },
    /// A bound that is higher than all before it.
    #[non_exhaustive]
    LowerBound {
        /// The optimum of each finished level, and then a bound on the current one.
        bound: &'a [i64],
        /// The engine that proved it.
        engine: EngineKind,
    },
}
