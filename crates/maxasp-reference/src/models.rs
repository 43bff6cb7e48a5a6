//! Definitions 1 and 3: Max-ASP models and their costs.
//!
//! Definition 1 is the case of Definition 3 in which every weight is 1. As in Section 4, an
//! interpretation that costs ⊤ is no model, so only the subsets Π′ with all hard rules are tried.

use std::collections::BTreeSet;

use maxasp_program::Interpretation;

use crate::error::Limit;
use crate::normal::{Atoms, NormalProgram, Rule};
use crate::subsets::subsets;
use crate::weighted::Weight;
use crate::{Error, WeightedProgram};

/// Each set of atoms is tried with each set of soft rules.
const SEARCH: Limit = Limit(24, "atoms and soft rules together when it lists models");

/// A Max-ASP model of a [`WeightedProgram`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Model {
    /// M, with the atoms that the reduction to normal rules added.
    pub atoms: Interpretation,
    /// The sum of W(r) over Π \ Π′.
    pub cost: u64,
}

impl WeightedProgram {
    /// All Max-ASP models.
    pub fn models(&self) -> Result<Vec<Model>, Error> {
        let (mut hard, mut soft) = (Vec::new(), BTreeSet::new());
        for (r, &weight) in &self.weights {
            match weight {
                Weight::Top => hard.push(r),
                Weight::Finite(w) => soft.extend([(r, w)]),
            }
        }
        let atoms = self.rules().atoms();
        SEARCH.check(atoms.len() + soft.len())?;
        let mut models = Vec::new();
        for m in subsets(atoms).filter(|m| hard.iter().all(|r| r.is_satisfied_by(m))) {
            for kept in maximal_subsets(&m, &hard, &soft) {
                let cost = soft.difference(&kept).map(|(_, w)| w).sum();
                models.push(Model { atoms: m.iter().copied().collect(), cost });
            }
        }
        Ok(models)
    }

    /// MaxSM(𝒫): the models of minimum cost.
    pub fn optimal_models(&self) -> Result<Vec<Model>, Error> {
        let mut models = self.models()?;
        let minimum = models.iter().map(|model| model.cost).min();
        models.retain(|model| Some(model.cost) == minimum);
        Ok(models)
    }
}

/// Pairs (r; w) with a finite weight.
type SoftRules<'a> = BTreeSet<(&'a Rule, u64)>;

/// The soft rules of each subset-maximal Π′ with M ∈ SM(Π′).
fn maximal_subsets<'a>(m: &Atoms, hard: &[&'a Rule], soft: &SoftRules<'a>) -> Vec<SoftRules<'a>> {
    let stable: Vec<_> = subsets(soft.iter().copied())
        .filter(|kept| {
            let pi_prime = hard.iter().copied().chain(kept.iter().map(|&(r, _)| r));
            NormalProgram(pi_prime.collect()).has_stable_model(m)
        })
        .collect();
    // Larger subsets come later, so looking from the back soon finds one.
    let is_maximal = |kept: &&SoftRules<'a>| {
        !stable.iter().rev().any(|other| other != *kept && other.is_superset(kept))
    };
    stable.iter().filter(is_maximal).cloned().collect()
}
