//! An answer set as states of variables, with its probability from the tables.

use std::fmt;
use std::time::Duration;

use maxasp_program::Atom;
use maxasp_solve::AnswerSet;

use super::event::Event;
use crate::Network;

/// States of variables that agree with the evidence and have a positive probability.
#[derive(Clone)]
pub struct Assignment<'n> {
    network: &'n Network,
    /// `None` for a variable that was pruned.
    states: Vec<Option<usize>>,
    log_probability: f64,
    cost: i64,
    time: Duration,
}

impl<'n> Assignment<'n> {
    /// The names of the variables and of their states, in the order of the network.
    pub fn states(&self) -> impl Iterator<Item = (&'n str, &'n str)> {
        let states = self.states.iter().enumerate();
        states.filter_map(|(variable, &state)| {
            Some(Event { variable, state: state? }.names(self.network))
        })
    }

    /// The product of its entries in the tables. Without a query, this is its joint probability;
    /// with one, it lacks the pruned tables. It is 0 where it is too small for an `f64`.
    pub fn probability(&self) -> f64 {
        self.log_probability.exp()
    }

    /// The natural logarithm of [`Self::probability`], which does not underflow.
    pub fn log_probability(&self) -> f64 {
        self.log_probability
    }

    /// The cost of its answer set: a million times the negated logarithm, less a constant, and
    /// rounded for each table.
    pub fn cost(&self) -> i64 {
        self.cost
    }

    /// When it was found, from the start of the search.
    pub fn time(&self) -> Duration {
        self.time
    }
}

impl fmt::Debug for Assignment<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.states()).finish()
    }
}

/// The way back from the answer sets of an encoding.
pub(super) struct Decoder<'n> {
    network: &'n Network,
    values: Vec<Vec<Atom>>,
    tables: Vec<usize>,
}

impl<'n> Decoder<'n> {
    pub(super) fn new(network: &'n Network, values: Vec<Vec<Atom>>, tables: Vec<usize>) -> Self {
        Self { network, values, tables }
    }

    pub(super) fn decode(&self, answer: &AnswerSet) -> Assignment<'n> {
        let network = self.network;
        let state = |atoms: &Vec<Atom>| atoms.iter().position(|&it| answer.atoms().contains(it));
        let states: Vec<_> = self.values.iter().map(state).collect();
        let entry = |&table: &usize| {
            let family = network.variables[table].parents().chain([table]);
            let position = family.fold(0, |position, variable| {
                // A parent that was pruned makes no difference to the entry.
                let state = states[variable].unwrap_or(0);
                position * network.variables[variable].states.len() + state
            });
            network.variables[table].table[position]
        };
        let log_probability = self.tables.iter().map(entry).fold(0.0, |sum, it| sum + it.ln());
        let cost = answer.cost().levels().iter().sum();
        Assignment { network, states, log_probability, cost, time: answer.time() }
    }
}
