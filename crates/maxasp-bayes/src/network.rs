//! Discrete Bayesian networks.

use rustc_hash::FxHashMap;

/// A Bayesian network: an acyclic graph of discrete variables, each with a table of its
/// probabilities given its parents. It comes from [`Network::from_bif`].
#[derive(Clone, Debug)]
pub struct Network {
    pub(crate) variables: Vec<Variable>,
    pub(crate) positions: FxHashMap<String, usize>,
}

impl Network {
    /// The variables, in the order of their declarations.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &Variable> {
        self.variables.iter()
    }

    /// The variable of this name.
    pub fn variable(&self, name: &str) -> Option<&Variable> {
        self.positions.get(name).map(|&position| &self.variables[position])
    }
}

/// A random variable of a [`Network`].
#[derive(Clone, Debug)]
pub struct Variable {
    pub(crate) name: String,
    pub(crate) states: Vec<String>,
    pub(crate) parents: Vec<usize>,
    pub(crate) table: Vec<f64>,
}

impl Variable {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The names of its states. There is at least one.
    pub fn states(&self) -> impl ExactSizeIterator<Item = &str> {
        self.states.iter().map(String::as_str)
    }

    /// The positions of its parents in [`Network::variables`].
    pub fn parents(&self) -> impl ExactSizeIterator<Item = usize> {
        self.parents.iter().copied()
    }

    /// Its distribution for each combination of its parents' states. The last parent varies fastest.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        self.table.chunks(self.states.len())
    }
}
