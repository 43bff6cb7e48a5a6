//! The constraint that a solution is not dominated by the archive.
//!
//! As sums of the formula, each point would slow every later assignment. The native solver gets a
//! propagator instead, with one counter for each objective however many points there are: once all
//! sums but one have reached a corner, the last must stay below it.

use std::cmp::Reverse;
use std::sync::Arc;

use maxasp_formula::{
    Assignment, Decider, Formula, Implication, Lit, Partial, Propagator, Refiner, Stopped, Term,
    Verdict,
};

use super::archive::{Archive, Corner};

#[derive(Debug)]
pub(super) struct Dominance {
    /// The constraint applies where this holds.
    pub(super) guard: Lit,
    pub(super) archive: Arc<Archive>,
}

impl Refiner for Dominance {
    fn refine(
        &self,
        candidate: &Assignment,
        formula: &mut Formula,
        _: &dyn Decider,
    ) -> Result<Verdict, Stopped> {
        let applies = candidate.satisfies(self.guard);
        let Some(corner) = applies.then(|| self.archive.corner_below(candidate)).flatten() else {
            return Ok(Verdict::Accepted);
        };
        let mut clause = vec![!self.guard];
        for (sum, least) in self.archive.sums.iter().zip(corner) {
            let is_below = formula.new_lit();
            formula.add_at_most(is_below, sum.terms().iter().copied(), least - 1 - sum.offset());
            clause.push(is_below);
        }
        formula.add_clause(&clause);
        Ok(Verdict::Refined)
    }

    fn variables(&self) -> Option<Vec<Lit>> {
        let terms = self.archive.sums.iter().flat_map(|sum| sum.terms());
        Some(terms.map(|term| term.lit).chain([self.guard]).collect())
    }

    fn propagator(&self, rename: &dyn Fn(Lit) -> Lit) -> Option<Box<dyn Propagator>> {
        let mut weights: Vec<Vec<(usize, i64)>> = Vec::new();
        let sums = self.archive.sums.iter().enumerate().map(|(position, sum)| {
            let renamed = sum.terms().iter().map(|term| Term::new(rename(term.lit), term.weight));
            let mut terms = Vec::from_iter(renamed);
            terms.sort_by_key(|term| Reverse(term.weight));
            for term in &terms {
                weights.resize_with(weights.len().max(term.lit.index() + 1), Vec::new);
                weights[term.lit.index()].push((position, term.weight));
            }
            Sum { terms, offset: sum.offset(), value: sum.offset() }
        });
        Some(Box::new(Counters {
            sums: sums.collect(),
            weights,
            guard: rename(self.guard),
            archive: self.archive.clone(),
            counted: Vec::new(),
            corners: Vec::new(),
            version: 0,
            is_settled: false,
        }))
    }
}

struct Sum {
    /// Heaviest first.
    terms: Vec<Term>,
    offset: i64,
    /// The offset and the terms that hold.
    value: i64,
}

struct Counters {
    guard: Lit,
    archive: Arc<Archive>,
    sums: Vec<Sum>,
    /// By literal: its weight in each sum that has it.
    weights: Vec<Vec<(usize, i64)>>,
    /// The terms that hold, each with its decision level.
    counted: Vec<(usize, Lit)>,
    /// The corners of the archive at `version`.
    corners: Vec<Corner>,
    version: usize,
    /// Nothing has changed since nothing followed.
    is_settled: bool,
}

impl Counters {
    fn count(&mut self, lit: Lit, sign: i64) {
        for &(sum, weight) in &self.weights[lit.index()] {
            self.sums[sum].value += sign * weight;
        }
    }

    /// What follows for the sum at `position` from the nearest corner that all others have reached.
    fn bound(&self, position: usize, holds: &[bool], steps: &mut usize) -> Option<Implication> {
        let is_reached = |corner: &&Corner| {
            let mut values = self.sums.iter().zip(*corner).enumerate();
            values.all(|(at, (sum, &least))| at == position || sum.value >= least)
        };
        *steps += self.corners.len() / 4;
        let corner =
            self.corners.iter().filter(is_reached).min_by_key(|corner| corner[position])?;
        let sum = &self.sums[position];
        let room = corner[position] - sum.value;
        let (mut implied, mut lightest) = (Vec::new(), 0);
        if room <= 0 {
            implied.push(!self.guard);
        } else {
            for term in sum.terms.iter().take_while(|term| term.weight >= room) {
                *steps += 1;
                if !holds[term.lit.index()] && !holds[(!term.lit).index()] {
                    implied.push(!term.lit);
                    lightest = term.weight;
                }
            }
        }
        if implied.is_empty() {
            return None;
        }
        let mut reason = Vec::from_iter((room > 0).then_some(!self.guard));
        for (at, (sum, least)) in self.sums.iter().zip(corner).enumerate() {
            let mut missing = least - sum.offset - if at == position { lightest } else { 0 };
            *steps += sum.terms.len() / 4;
            for term in sum.terms.iter().filter(|term| holds[term.lit.index()]) {
                if missing <= 0 {
                    break;
                }
                missing -= term.weight;
                reason.push(!term.lit);
            }
        }
        Some(Implication { implied, reason })
    }
}

impl Propagator for Counters {
    fn propagate(&mut self, partial: Partial<'_>, steps: &mut usize) -> Option<Implication> {
        for &lit in partial.changes {
            self.is_settled &= lit != self.guard;
            if self.weights.get(lit.index()).is_some_and(|weights| !weights.is_empty()) {
                self.count(lit, 1);
                self.counted.push((partial.level, lit));
                self.is_settled = false;
            }
        }
        if !partial.holds[self.guard.index()] {
            return None;
        }
        let version = self.archive.version();
        if version != self.version {
            (self.corners, self.version, self.is_settled) =
                (self.archive.corners(), version, false);
        }
        if self.is_settled {
            return None;
        }
        let found = (0..self.sums.len()).find_map(|sum| self.bound(sum, partial.holds, steps));
        self.is_settled = found.is_none();
        found
    }

    fn backtrack(&mut self, level: usize) {
        while let Some((_, lit)) = self.counted.pop_if(|&mut (given, _)| given > level) {
            self.count(lit, -1);
        }
        self.is_settled = false;
    }

    /// Its reasons are long and many, and would soon take more time than all other clauses.
    fn is_worth_storing(&self) -> bool {
        false
    }

    /// It may miss the latest corners, but then the archive refuses the solution.
    fn is_complete(&self) -> bool {
        true
    }
}
