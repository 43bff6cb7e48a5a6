//! Constraints that are too many to write down, and join a formula as candidates violate them.

use std::fmt::Debug;

use crate::{Assignment, Formula, Lit, Propagator, Reachability, Stopped};

/// What a [`Refiner`] makes of a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The candidate is a solution.
    Accepted,
    /// It is not, and the formula now excludes it.
    Refined,
}

/// A SAT solver that an engine lends to refiners whose own test is NP-hard.
pub trait Decider {
    /// A model of `formula`, if it has one.
    fn decide(&self, formula: &Formula) -> Result<Option<Assignment>, Stopped>;

    /// Fails if the search is to end. A refiner that has a solver of its own asks now and then.
    fn check_stop(&self) -> Result<(), Stopped> {
        Ok(())
    }
}

/// The part of [`Refiner::refine`] that needs the formula.
pub type Refinement<'a> = Box<dyn FnOnce(&mut Formula) -> Result<Verdict, Stopped> + 'a>;

/// Judges the models of a formula that has more models than solutions.
///
/// One refiner may serve several copies of a formula that have grown apart, so it must not
/// remember what it has added to one.
pub trait Refiner: Debug + Send + Sync {
    /// Accepts `candidate`, or adds constraints to `formula` that exclude it and no solution. They
    /// may bring new variables.
    fn refine(
        &self,
        candidate: &Assignment,
        formula: &mut Formula,
        decider: &dyn Decider,
    ) -> Result<Verdict, Stopped>;

    /// Does as much of [`Self::refine`] as needs no formula, and returns the rest, or `None` if it
    /// accepts `candidate`. Other threads can use the formula in the meantime.
    fn examine<'a>(
        &'a self,
        candidate: &'a Assignment,
        decider: &'a dyn Decider,
    ) -> Result<Option<Refinement<'a>>, Stopped> {
        Ok(Some(Box::new(move |formula| self.refine(candidate, formula, decider))))
    }

    /// May add constraints that exclude no solution and cut off a fractional point, which gives
    /// each literal a value from 0 to 1.
    fn separate(&self, _point: &dyn Fn(Lit) -> f64, _formula: &mut Formula) {}

    /// May list the variables that it reads and that its constraints use, but for those that they
    /// bring. Only then can preprocessing eliminate the others.
    #[doc(hidden)]
    fn variables(&self) -> Option<Vec<Lit>> {
        None
    }

    /// May give a graph that every solution connects, from which an engine can bound the cost.
    #[doc(hidden)]
    fn reachability(&self) -> Option<Reachability> {
        None
    }

    /// May give a propagator, for a solver that knows each literal under another name.
    fn propagator(&self, _rename: &dyn Fn(Lit) -> Lit) -> Option<Box<dyn Propagator>> {
        None
    }
}
