//! Definition 2: weighted normal logic programs.

use std::collections::BTreeMap;
use std::ops::Add;

use maxasp_program::{Atom, Cost};

use crate::levels::Levels;
use crate::normal::{NormalProgram, Rule};

/// A weight in [0 … ⊤], where ⊤ exceeds the sum of all finite weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Weight {
    Finite(u64),
    Top,
}

/// w₁ ⊕ w₂
impl Add for Weight {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match (self, other) {
            (Self::Finite(w1), Self::Finite(w2)) => Self::Finite(w1 + w2),
            _ => Self::Top,
        }
    }
}

/// The pair ⟨Π, W⟩ of Definition 2. Hard rules have the weight ⊤.
#[derive(Clone, Debug)]
pub struct WeightedProgram {
    /// The pairs (r; W(r)).
    pub(crate) weights: BTreeMap<Rule, Weight>,
    pub(crate) names: Vec<String>,
    pub(crate) levels: Levels,
}

impl WeightedProgram {
    /// The name of an atom. It starts with `#` if the original program gives it none.
    pub fn name(&self, atom: Atom) -> Option<&str> {
        self.names.get(atom.index()).map(String::as_str)
    }

    /// The cost in the original program that a sum of weights stands for.
    pub fn original_cost(&self, weight: u64) -> Cost {
        self.levels.split(weight)
    }

    /// Π
    pub(crate) fn rules(&self) -> NormalProgram<'_> {
        NormalProgram(self.weights.keys().collect())
    }

    /// Adds (r; w). Π is a set, so the weights of a repeated rule add up.
    pub(crate) fn insert(&mut self, r: Rule, w: Weight) {
        self.weights.entry(r).and_modify(|sum| *sum = *sum + w).or_insert(w);
    }
}
