//! Constraints that take part in a solver's propagation without being written down.

use crate::{Lit, Stopped};

/// All of `implied` hold in every solution in which all of `reason` are false.
#[derive(Clone, Debug, Default)]
pub struct Implication {
    /// What follows. At least one of these does not hold yet.
    pub implied: Vec<Lit>,
    /// Literals that are false now.
    pub reason: Vec<Lit>,
}

/// A solver's partial assignment, once its own constraints imply nothing more.
#[derive(Clone, Copy, Debug)]
pub struct Partial<'a> {
    /// Whether each literal holds, by [`Lit::index`].
    pub holds: &'a [bool],
    /// The literals that have come to hold since the propagator last saw the assignment.
    pub changes: &'a [Lit],
    /// The number of decisions.
    pub level: usize,
}

/// Finds early some of what a [`Refiner`](crate::Refiner) would find in a complete assignment.
pub trait Propagator: Send {
    /// Something that follows from `partial`. Adds the steps that it takes to `steps`.
    fn propagate(&mut self, partial: Partial<'_>, steps: &mut usize) -> Option<Implication>;

    /// Notes that all but the first `level` decisions have been undone.
    fn backtrack(&mut self, level: usize);

    /// A test that is too costly to run on every change. It is offered before each decision, and
    /// once more when the assignment `is_total`. While it runs, it tells `report` of its steps.
    /// It returns all that it finds, since each result may undo much of the assignment.
    fn check(
        &mut self,
        _partial: Partial<'_>,
        _is_total: bool,
        _report: &mut dyn FnMut(usize) -> Result<(), Stopped>,
    ) -> Result<Vec<Implication>, Stopped> {
        Ok(Vec::new())
    }

    /// Whether a solver may keep its short implications as clauses.
    #[doc(hidden)]
    fn is_worth_storing(&self) -> bool {
        true
    }

    /// Whether it misses nothing, so that the refiner need not see the solver's models.
    fn is_complete(&self) -> bool {
        false
    }
}
