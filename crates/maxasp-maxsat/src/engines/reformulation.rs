//! An objective as cores have rewritten it: a lower bound plus the weights that are left.

use maxasp_formula::{Lit, Objective, Term};
use rustc_hash::FxHashMap;

/// Terms keep their order, so that successive calls of the solver share a prefix of assumptions.
#[derive(Debug)]
pub(super) struct Reformulation {
    pub(super) lower: i64,
    terms: Vec<Term>,
    positions: FxHashMap<Lit, usize>,
}

impl Reformulation {
    pub(super) fn new(objective: &Objective) -> Self {
        let mut this =
            Self { lower: objective.offset(), terms: Vec::new(), positions: FxHashMap::default() };
        objective.terms().iter().for_each(|&term| this.add(term));
        this
    }

    /// The terms that still have weight.
    pub(super) fn terms(&self) -> impl Iterator<Item = Term> + Clone {
        self.terms.iter().copied().filter(|term| term.weight > 0)
    }

    /// The assumptions that no term of weight `least` or more holds.
    pub(super) fn assumptions(&self, least: i64) -> Vec<Lit> {
        self.terms().filter(|term| term.weight >= least).map(|term| !term.lit).collect()
    }

    pub(super) fn weight(&self, lit: Lit) -> i64 {
        self.positions.get(&lit).map_or(0, |&position| self.terms[position].weight)
    }

    pub(super) fn add(&mut self, term: Term) {
        let position = *self.positions.entry(term.lit).or_insert(self.terms.len());
        match self.terms.get_mut(position) {
            Some(known) => known.weight += term.weight,
            None => self.terms.push(term),
        }
    }

    /// Takes the least weight among `lits` from each of them, and returns it.
    pub(super) fn split(&mut self, lits: &[Lit]) -> i64 {
        let weight = lits.iter().map(|&lit| self.weight(lit)).min().unwrap_or(0);
        lits.iter().for_each(|&lit| self.add(Term::new(lit, -weight)));
        weight
    }
}
