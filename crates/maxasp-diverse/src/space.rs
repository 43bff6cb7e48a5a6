//! The solutions to select from.

use maxasp_formula::{Assignment, Lit};
use maxasp_maxsat::Optimizer;
use maxasp_prefer::Order;

/// The solutions of an optimizer, whatever its objectives are, and what tells them apart.
///
/// A selection adds to the formula, but the optimizer keeps these solutions and its objectives.
#[derive(Debug)]
#[must_use]
pub struct Space<'a> {
    pub(crate) optimizer: &'a mut Optimizer,
    pub(crate) identity: &'a [Lit],
    pub(crate) features: &'a [Lit],
    pub(crate) order: Option<&'a Order>,
    pub(crate) start: Option<Assignment>,
}

impl<'a> Space<'a> {
    /// Two solutions are distinct if they differ on a literal of `identity`, and their distance is
    /// the number of `features` on which they differ. Features may repeat or be constant, but
    /// their values must follow from those of `identity`.
    pub fn new(optimizer: &'a mut Optimizer, identity: &'a [Lit], features: &'a [Lit]) -> Self {
        Self { optimizer, identity, features, order: None, start: None }
    }

    /// Admits only the solutions that are preferred under `order`. The optimizer may lose others.
    pub fn preferred(self, order: &'a Order) -> Self {
        Self { order: Some(order), ..self }
    }

    /// Starts from a known solution, which spares the search for one unless it must be preferred.
    /// It must have the right value for each feature, also for one that was defined after it.
    pub fn start(self, solution: Assignment) -> Self {
        Self { start: Some(solution), ..self }
    }
}
