//! Lower bounds on sums, propagated by counting.
//!
//! The *slack* of a sum is the weight that it can still lose. A term that is heavier must hold,
//! and a negative slack refutes the condition. Reasons are only worked out when they are needed.
//! These are clasp's weight constraints (Gebser et al., 2009), but in one direction only, and with a
//! bound that can move.

use std::cmp::Reverse;
use std::mem;

use maxasp_formula::{Lit, Term};

use super::trail::{Conflict, Reason, Trail};

/// A sum with this many terms lists its false ones, since finding them would take too long.
const LONG: usize = 400;

/// What each assignment reads and writes, apart from the rest for the sake of the cache.
#[derive(Clone, Copy, Debug)]
struct Counter {
    /// The slack less the heaviest weight. Nothing follows until this is negative.
    margin: i64,
    condition: Lit,
    is_long: bool,
}

#[derive(Debug, Default)]
struct Sum {
    /// Heaviest first, and without those that were fixed when the sum was last simplified.
    terms: Box<[Term]>,
    heaviest: i64,
    /// The slack where no term is false.
    full_slack: i64,
    /// If the sum is long, the false terms that have been counted, in order.
    lost: Vec<Term>,
    /// The terms before `skipped` have had a value since the trail had `skipped_at` literals. So
    /// enforcing a long sum does not pass over all of its heavy terms again and again.
    skipped: usize,
    skipped_at: usize,
    /// It may get a new condition, so a false one does not end it.
    is_movable: bool,
}

#[derive(Clone, Copy, Debug)]
#[repr(C, packed(4))]
struct Occurrence {
    sum: u32,
    /// 0 for the condition.
    weight: i64,
}

#[derive(Debug, Default)]
pub(super) struct Sums {
    counters: Vec<Counter>,
    sums: Vec<Sum>,
    /// By the literal whose holding takes weight away or puts a sum in force: its place in
    /// `occurrences`, or 0. Most literals are in no sum.
    lists: Vec<u32>,
    occurrences: Vec<Vec<Occurrence>>,
    /// The literals of the trail that have been counted.
    head: usize,
    /// Sums whose bound has changed, each with the lowest level on which it has been enforced
    /// since. What it implies on lower levels is yet to be assigned.
    tightened: Vec<(usize, usize)>,
    /// Each earlier `skipped` and `skipped_at` of a long sum, latest last.
    skips: Vec<(usize, usize, usize)>,
    sorted: Vec<Term>,
    /// Counters and terms visited, as a measure of time.
    pub(super) ticks: u64,
}

impl Sums {
    pub(super) fn grow(&mut self, var_count: usize) {
        self.lists.resize(2 * var_count, 0);
        self.occurrences.resize_with(self.occurrences.len().max(1), Vec::new);
    }

    /// Adds a sum on the root level, where all literals have been counted, and returns its number.
    pub(super) fn add(
        &mut self,
        condition: Lit,
        mut terms: Vec<Term>,
        bound: i64,
        is_movable: bool,
        trail: &Trail,
    ) -> usize {
        terms.sort_by_key(|term| Reverse(term.weight));
        let full_slack = terms.iter().map(|term| term.weight).sum::<i64>() - bound;
        self.counters.push(Counter { margin: 0, condition, is_long: false });
        self.sums.push(Sum { terms: terms.into(), full_slack, is_movable, ..Sum::default() });
        let sum = self.sums.len() - 1;
        self.index(sum, trail);
        self.tightened.push((sum, usize::MAX));
        sum
    }

    /// Drops the terms of a sum that the root level decides, and lists it under the others.
    fn index(&mut self, number: usize, trail: &Trail) {
        let (sum, condition) = (&mut self.sums[number], self.counters[number].condition);
        let condition = if trail.holds(condition) { Lit::TRUE } else { condition };
        let mut terms = Vec::from(mem::take(&mut sum.terms));
        let weight_of = |holds: &dyn Fn(Lit) -> bool| -> i64 {
            terms.iter().filter(|term| holds(term.lit)).map(|term| term.weight).sum()
        };
        sum.full_slack -= weight_of(&|lit| trail.holds(!lit));
        let is_void =
            trail.holds(!condition) || weight_of(&|it| trail.is_open(it)) <= sum.full_slack;
        terms.retain(|term| trail.is_open(term.lit) && (sum.is_movable || !is_void));
        sum.heaviest = terms.first().map_or(0, |term| term.weight);
        (sum.lost, sum.skipped, sum.skipped_at) = (Vec::new(), 0, 0);
        let (margin, is_long) = (sum.full_slack - sum.heaviest, terms.len() >= LONG);
        self.counters[number] = Counter { margin, condition, is_long };

        terms.iter().for_each(|term| self.list(!term.lit, number, term.weight));
        if trail.is_open(condition) {
            self.list(condition, number, 0);
        }
        self.sums[number].terms = terms.into();
    }

    fn list(&mut self, lit: Lit, sum: usize, weight: i64) {
        let list = &mut self.lists[lit.index()];
        if *list == 0 {
            *list = self.occurrences.len() as u32;
            self.occurrences.push(Vec::new());
        }
        self.occurrences[*list as usize].push(Occurrence { sum: sum as u32, weight });
    }

    /// Drops all terms and sums that the root level decides. It is propagated.
    pub(super) fn simplify(&mut self, trail: &Trail) {
        self.occurrences.iter_mut().for_each(Vec::clear);
        self.skips.clear();
        (0..self.sums.len()).for_each(|sum| self.index(sum, trail));
    }

    /// The terms of all sums.
    pub(super) fn size(&self) -> usize {
        self.sums.iter().map(|sum| sum.terms.len()).sum()
    }

    /// Lowers the bound of a sum by `ease`, and gives it `condition`: its old one, or an open one.
    pub(super) fn restate(&mut self, sum: usize, condition: Lit, ease: i64) {
        if mem::replace(&mut self.counters[sum].condition, condition) != condition {
            self.list(condition, sum, 0);
        }
        self.counters[sum].margin += ease;
        self.sums[sum].full_slack += ease;
        self.tightened.retain(|&(other, _)| other != sum);
        self.tightened.push((sum, usize::MAX));
    }

    /// Drops a movable sum whose condition is false for good. All literals of the trail are on the
    /// root level.
    pub(super) fn remove(&mut self, sum: usize) {
        for term in mem::take(&mut self.sums[sum]).terms {
            let list = self.lists[(!term.lit).index()] as usize;
            self.occurrences[list].retain(|occurrence| occurrence.sum != sum as u32);
        }
        self.counters[sum] = Counter { margin: 0, condition: Lit::FALSE, is_long: false };
    }

    /// Counts the literals of the trail until one implies another, and says whether one did.
    pub(super) fn propagate(&mut self, trail: &mut Trail) -> Result<bool, Conflict> {
        let end = trail.lits().len();
        if self.sums.is_empty() {
            self.head = end;
        }
        while self.head < end && trail.lits().len() == end {
            let lit = trail.lits()[self.head];
            self.head += 1;
            let list = self.lists[lit.index()] as usize;
            if list > 0 {
                self.count(lit, list, trail)?;
            }
        }
        if self.head == trail.lits().len() && !self.tightened.is_empty() {
            self.enforce_tightened(trail)?;
        }
        Ok(trail.lits().len() > end)
    }

    fn count(&mut self, lit: Lit, list: usize, trail: &mut Trail) -> Result<(), Conflict> {
        let occurrences = mem::take(&mut self.occurrences[list]);
        self.ticks += 1 + occurrences.len() as u64;
        // Counting goes on after a conflict, so that backtracking can undo all of it.
        let mut result = Ok(());
        for &Occurrence { sum, weight } in &occurrences {
            let counter = &mut self.counters[sum as usize];
            counter.margin -= weight;
            if counter.is_long && weight > 0 {
                self.sums[sum as usize].lost.push(Term::new(!lit, weight));
            }
            if counter.margin < 0 && !trail.holds(!counter.condition) && result.is_ok() {
                result = self.enforce(sum as usize, Term::new(!lit, weight), trail);
            }
        }
        self.occurrences[list] = occurrences;
        result
    }

    fn enforce_tightened(&mut self, trail: &mut Trail) -> Result<(), Conflict> {
        for at in 0..self.tightened.len() {
            let (sum, level) = self.tightened[at];
            if trail.level() < level {
                self.enforce(sum, Term::new(Lit::FALSE, 0), trail)?;
                self.tightened[at].1 = trail.level();
            }
        }
        self.tightened.retain(|&(_, level)| level > 0);
        Ok(())
    }

    /// Assigns all that a sum implies, where `lost` is the term that it has lost last.
    fn enforce(&mut self, number: usize, lost: Term, trail: &mut Trail) -> Result<(), Conflict> {
        let Counter { margin, condition, is_long } = self.counters[number];
        let sum = &mut self.sums[number];
        let (slack, reason) = (margin + sum.heaviest, Reason::Sum(number as u32));
        if slack < 0 {
            return trail.imply(!condition, reason);
        }
        if !trail.holds(condition) {
            return Ok(());
        }
        let mut visited = 0;
        for term in sum.terms[sum.skipped..].iter().take_while(|term| term.weight > slack) {
            visited += 1;
            if trail.is_open(term.lit) {
                // As in "at most one", where working the reason out would take a scan.
                let is_pair = condition == Lit::TRUE
                    && lost.weight > 0
                    && term.weight + lost.weight > sum.full_slack;
                trail.assign(term.lit, if is_pair { Reason::Binary(lost.lit) } else { reason });
            }
        }
        self.ticks += visited as u64 / 2;
        if is_long && visited > 0 {
            self.skips.push((number, sum.skipped, sum.skipped_at));
            (sum.skipped, sum.skipped_at) = (sum.skipped + visited, trail.lits().len());
        }
        Ok(())
    }

    /// Takes back the counts from `position` on.
    pub(super) fn backtrack(&mut self, position: usize, trail: &Trail) {
        let counted = trail.lits().get(position..self.head).filter(|_| !self.sums.is_empty());
        for lit in counted.unwrap_or_default() {
            for &Occurrence { sum, weight } in &self.occurrences[self.lists[lit.index()] as usize] {
                let counter = &mut self.counters[sum as usize];
                counter.margin += weight;
                if counter.is_long && weight > 0 {
                    self.sums[sum as usize].lost.pop();
                }
            }
        }
        self.head = self.head.min(position);
        let sums = &mut self.sums;
        while let Some((sum, skipped, at)) =
            self.skips.pop_if(|it| sums[it.0].skipped_at > position)
        {
            (sums[sum].skipped, sums[sum].skipped_at) = (skipped, at);
        }
    }

    /// Whether working out a reason of `sum` takes long.
    pub(super) fn is_long(&self, sum: u32) -> bool {
        self.counters[sum as usize].is_long
    }

    /// Appends false literals by which `sum` implies `lit`: few heavy ones, from before `lit`.
    pub(super) fn explain(&mut self, sum: u32, lit: Lit, trail: &Trail, reason: &mut Vec<Lit>) {
        let Counter { condition, is_long, .. } = self.counters[sum as usize];
        let Sum { ref terms, ref lost, full_slack: mut slack, .. } = self.sums[sum as usize];
        let end = if trail.holds(lit) { trail.entry(lit.var()).position } else { u32::MAX };
        let is_before = |term: &&Term| trail.entry(term.lit.var()).position < end;
        if lit != !condition {
            reason.push(!condition);
            let own = &self.occurrences[self.lists[(!lit).index()] as usize];
            slack -= own.iter().find(|it| it.sum == sum && it.weight > 0).map_or(0, |it| it.weight);
        }
        if is_long {
            self.sorted.clear();
            self.sorted.extend(lost.iter().take_while(is_before));
            self.sorted.sort_by_key(|term| Reverse(term.weight));
        }
        let candidates = if is_long { &self.sorted[..] } else { terms };
        self.ticks += candidates.len() as u64 / if is_long { 1 } else { 4 };
        for term in candidates.iter().filter(|term| trail.holds(!term.lit)).filter(is_before) {
            if slack < 0 {
                break;
            }
            slack -= term.weight;
            reason.push(term.lit);
        }
        debug_assert!(slack < 0, "the false terms explain the literal");
    }
}
