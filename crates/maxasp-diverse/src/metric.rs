//! The Hamming distance, turned so that more is always better.
//!
//! The *merit* of two solutions is the number of features on which they differ, or on which they
//! agree if they are to be similar. Every method maximizes the least merit of a pair.

use fixedbitset::FixedBitSet;
use maxasp_formula::{Assignment, Lit, Term, Var};

/// A solution, packed since a method may hold many.
#[derive(Debug)]
pub(crate) struct Solution {
    /// The value of each variable from 1 on.
    values: FixedBitSet,
    /// The value of each feature of the [`Metric`].
    features: FixedBitSet,
}

impl Solution {
    pub(crate) fn satisfies(&self, lit: Lit) -> bool {
        let value = lit.var().index().checked_sub(1).is_none_or(|it| self.values.contains(it));
        value == lit.is_positive()
    }

    /// The literal that holds, for each variable.
    pub(crate) fn lits(&self) -> impl Iterator<Item = Lit> {
        (1..=self.values.len()).map(|index| self.phase(Var::from_index(index).positive()))
    }

    /// Whichever of `lit` and its negation holds.
    pub(crate) fn phase(&self, lit: Lit) -> Lit {
        lit.negated_if(!self.satisfies(lit))
    }

    pub(crate) fn distance(&self, other: &Self) -> usize {
        self.features.symmetric_difference_count(&other.features)
    }

    pub(crate) fn model(&self) -> Assignment {
        Assignment::from_values((0..self.values.len()).map(|index| self.values.contains(index)))
    }
}

#[derive(Debug)]
pub(crate) struct Metric {
    /// Without the constant ones.
    features: Vec<Lit>,
    var_count: usize,
    is_similar: bool,
}

impl Metric {
    /// A metric on solutions that keep the first `var_count` variables.
    pub(crate) fn new(features: &[Lit], var_count: usize, is_similar: bool) -> Self {
        let features = features.iter().copied().filter(|lit| !lit.is_constant()).collect();
        Self { features, var_count, is_similar }
    }

    pub(crate) fn features(&self) -> &[Lit] {
        &self.features
    }

    /// The bytes that one solution takes, roughly.
    pub(crate) fn solution_size(&self) -> usize {
        size_of::<Solution>() + (self.var_count + self.features.len()) / 8
    }

    pub(crate) fn pack(&self, model: &Assignment) -> Solution {
        let vars = (1..self.var_count + 1).map(|index| Var::from_index(index).positive());
        Solution { values: pack(vars, model), features: pack(self.features.iter().copied(), model) }
    }

    pub(crate) fn merit(&self, first: &Solution, second: &Solution) -> usize {
        let distance = first.distance(second);
        if self.is_similar { self.features.len() - distance } else { distance }
    }

    /// The literal that earns merit beside a solution in which `lit` holds.
    pub(crate) fn beside(&self, lit: Lit) -> Lit {
        lit.negated_if(!self.is_similar)
    }

    /// The merit beside `solution`, as a sum.
    pub(crate) fn terms<'a>(&'a self, solution: &'a Solution) -> impl Iterator<Item = Term> + 'a {
        self.features.iter().map(|&lit| Term::new(self.beside(solution.phase(lit)), 1))
    }

    /// An upper bound on the least merit among `count` solutions. It rests on the fact that a
    /// feature separates the most pairs if it holds in half of the solutions.
    pub(crate) fn plotkin_bound(&self, count: usize) -> usize {
        if self.is_similar {
            return self.features.len();
        }
        let half = count.div_ceil(2) as u128;
        (self.features.len() as u128 * half / (2 * half - 1)) as usize
    }
}

fn pack(lits: impl ExactSizeIterator<Item = Lit>, model: &Assignment) -> FixedBitSet {
    let mut bits = FixedBitSet::with_capacity(lits.len());
    lits.enumerate().for_each(|(index, lit)| bits.set(index, model.satisfies(lit)));
    bits
}
