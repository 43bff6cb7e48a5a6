//! A set of solutions, and their distances.

use std::sync::Arc;

use maxasp_formula::Assignment;

use crate::metric::Solution;

/// Distinct solutions. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Selection {
    pub(crate) distances: Distances,
}

impl Selection {
    /// The solutions. Those of an approximation without extra ones are in the order of its steps.
    pub fn models(&self) -> impl ExactSizeIterator<Item = Assignment> {
        self.distances.members.iter().map(|member| member.model())
    }

    /// How far apart they are.
    pub fn distances(&self) -> &Distances {
        &self.distances
    }
}

/// The Hamming distances within a set of solutions, and what is proved about them.
#[derive(Clone, Debug)]
pub struct Distances {
    pub(crate) members: Vec<Arc<Solution>>,
    pub(crate) is_exact: bool,
    pub(crate) falls_short: bool,
}

impl Distances {
    /// For each member in order, its distance to each member.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = impl Iterator<Item = usize>> {
        self.members.iter().map(|first| self.members.iter().map(|second| first.distance(second)))
    }

    /// The least distance of two members, or 0 if there are no two.
    pub fn minimum(&self) -> usize {
        self.pairs().min().unwrap_or(0)
    }

    /// The greatest distance of two members, or 0 if there are no two.
    pub fn maximum(&self) -> usize {
        self.pairs().max().unwrap_or(0)
    }

    /// The sum over all unordered pairs.
    pub fn sum(&self) -> u64 {
        self.pairs().map(|distance| distance as u64).sum()
    }

    /// Whether it is proved that no set is better: none has a larger minimum, or a smaller maximum
    /// if the solutions are to be similar.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// Whether it is proved that there are fewer solutions than were asked for. The set then has
    /// them all.
    pub fn falls_short(&self) -> bool {
        self.falls_short
    }

    fn pairs(&self) -> impl Iterator<Item = usize> {
        self.rows().enumerate().flat_map(|(position, row)| row.take(position))
    }
}
