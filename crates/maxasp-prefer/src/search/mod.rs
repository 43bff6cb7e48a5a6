//! The search for preferred models.

mod descent;
mod improvement;
mod listing;
mod query;
mod refiner;
mod state;

use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};

use maxasp_formula::{Assignment, Lit, Stopped};
use maxasp_maxsat::Optimizer;

pub use self::listing::{Distinction, Standing};
pub use self::query::QueryMethod;

use self::state::SearchState;
use crate::{Error, Order};

/// Finds the preferred ones among the solutions of an optimizer: those that no other one beats.
///
/// All calls must get the same optimizer, whose solutions others may narrow by assumptions only.
/// They may discard solutions for good, but never a preferred one, and they clear its
/// [phases](Optimizer::prefer_phases).
#[derive(Debug)]
pub struct PreferenceSearch {
    /// With `#reoptimize`, the search for `#optimize`, until the optimizer has only its results.
    earlier: Option<SearchState>,
    state: SearchState,
    /// The error that has made a refiner stop.
    fault: Arc<OnceLock<Error>>,
    wants_one: bool,
}

impl PreferenceSearch {
    /// A search that has done no work yet.
    pub fn new(order: &Order) -> Self {
        let first = SearchState::new(order.optimize.clone());
        let (earlier, state) = match order.reoptimize.clone() {
            Some(second) => (Some(first), SearchState::new(second)),
            None => (None, first),
        };
        Self { earlier, state, fault: Arc::default(), wants_one: false }
    }

    /// Tunes [`Self::list`] for the time to its first model, and not to its last.
    #[must_use]
    pub fn wanting_one(self, wants_one: bool) -> Self {
        Self { wants_one, ..self }
    }

    /// Visits the preferred models until `visit` breaks. `steps` hears of the models on the way to
    /// each that is [`Standing::New`], which is the last of them.
    pub fn list(
        &mut self,
        optimizer: &mut Optimizer,
        distinction: Distinction<'_>,
        steps: &mut dyn FnMut(&Assignment),
        visit: &mut dyn FnMut(&Assignment, Standing) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, Error> {
        let wants_one = self.wants_one;
        self.run(optimizer, |state, optimizer| {
            state.list(optimizer, distinction, wants_one, steps, visit)
        })
    }

    /// A preferred model in which `assumptions` hold, if there is one.
    pub fn query(
        &mut self,
        optimizer: &mut Optimizer,
        assumptions: &[Lit],
        method: QueryMethod,
    ) -> Result<Option<Assignment>, Error> {
        self.run(optimizer, |state, optimizer| state.query(optimizer, assumptions, method))
    }

    /// `None` if `model` is preferred, or else a preferred model that is reached by improving it.
    /// `model` must be a solution that the optimizer still has, after a first call of this search.
    pub fn improve(
        &mut self,
        optimizer: &mut Optimizer,
        model: &Assignment,
    ) -> Result<Option<Assignment>, Error> {
        self.run(optimizer, |state, optimizer| state.improve(optimizer, model))
    }

    /// Excludes the solutions that are strictly worse than the solution `model`, as far as clauses
    /// can say that, and returns the assumption under which all such exclusions apply. For library
    /// types that is [`Lit::TRUE`].
    pub fn exclude_beaten(
        &mut self,
        optimizer: &mut Optimizer,
        model: &Assignment,
    ) -> Result<Lit, Error> {
        self.run(optimizer, |state, optimizer| state.discard_beaten(optimizer, model))
    }

    /// Leaves the optimizer exactly the preferred models as its solutions, whatever is added to it
    /// later. Unless the order is total, that takes a refiner with a fork of the optimizer.
    pub fn restrict(&mut self, optimizer: &mut Optimizer) -> Result<(), Error> {
        let fault = self.fault.clone();
        self.run(optimizer, |state, optimizer| state.restrict(optimizer, fault))
    }

    /// Why an optimizer has stopped after [`Self::restrict`]: its refiner may have met an error.
    pub fn explain(&self, stopped: Stopped) -> Error {
        self.fault.get().cloned().unwrap_or(stopped.into())
    }

    fn run<T>(
        &mut self,
        optimizer: &mut Optimizer,
        work: impl FnOnce(&mut SearchState, &mut Optimizer) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if let Some(earlier) = &mut self.earlier {
            earlier.stop = optimizer.stop();
            earlier.restrict(optimizer, self.fault.clone())?;
            self.earlier = None;
        }
        self.state.stop = optimizer.stop();
        work(&mut self.state, optimizer).map_err(|error| match error {
            Error::Stopped(stopped) => self.explain(stopped),
            error => error,
        })
    }
}
