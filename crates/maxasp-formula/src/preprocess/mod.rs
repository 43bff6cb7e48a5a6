//! Preprocessing as in SatELite (Eén and Biere, 2005): unit propagation, subsumption,
//! strengthening and bounded variable elimination.
//!
//! Only clauses change. A variable that anything else mentions is *frozen*, which means that it is
//! not eliminated, so sums and objectives keep their meaning. Each new clause follows from the old
//! ones.

mod elimination;
mod equivalences;
mod reconstruction;
mod store;
mod subsumption;

pub use self::equivalences::merge_equivalent;
pub use self::reconstruction::Reconstruction;

use self::store::Store;
use crate::{Clauses, Formula, Lit, Stopped};

/// The steps that preprocessing may take for each literal of the clauses, and in any case.
const STEPS_PER_LIT: usize = 60;
const FREE_STEPS: usize = 2_000_000;

impl Formula {
    /// Replaces the clauses by fewer ones, over fewer variables.
    ///
    /// The models stay the same on the variables of `frozen`, of the linear constraints, of the
    /// objectives and of the directives. Another variable keeps its number but may no longer occur,
    /// so later constraints and assumptions must not use it. Redundant constraints become essential.
    /// The time is about linear in the size of the clauses, and equal input gives equal output.
    pub fn preprocess(&mut self, frozen: impl IntoIterator<Item = Lit>) -> Reconstruction {
        let preprocessor = Preprocessor::new(self.take_clauses(), self, frozen);
        let result = preprocessor.run(&mut |_| Ok(()));
        let (clauses, reconstruction) = result.expect("nothing stops it");
        self.set_clauses(clauses);
        reconstruction
    }
}

/// [`Formula::preprocess`] on a copy of some clauses, while the formula stays in use.
#[doc(hidden)]
#[derive(Debug)]
pub struct Preprocessor {
    clauses: Clauses,
    is_frozen: Vec<bool>,
}

impl Preprocessor {
    /// Prepares for `clauses`, which are over the variables of `formula`.
    pub fn new(clauses: Clauses, formula: &Formula, frozen: impl IntoIterator<Item = Lit>) -> Self {
        let mut is_frozen = vec![false; formula.var_count() + 1];
        let mut freeze = |lit: Lit| is_frozen[lit.var().index()] = true;
        let sums = formula.objectives().iter().map(|it| it.terms()).chain(formula.distinct_sums());
        sums.flatten().for_each(|term| freeze(term.lit));
        formula.linears().iter().for_each(|linear| freeze(linear.condition));
        formula.directives().iter().flat_map(|it| [it.lit, it.condition]).for_each(&mut freeze);
        frozen.into_iter().for_each(freeze);
        Self { clauses, is_frozen }
    }

    /// The new clauses. While it runs, it tells `report` of its steps.
    pub fn run(
        self,
        report: &mut dyn FnMut(usize) -> Result<(), Stopped>,
    ) -> Result<(Clauses, Reconstruction), Stopped> {
        let steps = FREE_STEPS + STEPS_PER_LIT * self.clauses.lit_count();
        let mut store = Store::new(self.clauses, self.is_frozen, steps, report)?;
        subsumption::run(&mut store)?;
        while elimination::round(&mut store)? {}
        Ok(store.finish())
    }
}
