//! Lower bounds on sums, propagated by counting.
//!
//! The *slack* of a sum is the weight that it can still lose. A term that is heavier must hold,
//! and a negative slack refutes the condition. Reasons are only worked out when they are needed.

use std::cmp::Reverse;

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

#[derive(Debug)]
struct Sum {
    /// Heaviest first, and without those that were fixed when the sum was added.
    terms: Box<[Term]>,
    heaviest: i64,
    /// The slack where no term is false.
    full_slack: i64,
    /// If the sum is long, the false terms that have been counted, in order.
    lost: Vec<Term>,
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
    /// By the literal whose holding takes weight away, or puts the sum in force.
    occurrences: Vec<Vec<Occurrence>>,
    /// The literals of the trail that have been counted.
    head: usize,
    sorted: Vec<Term>,
    /// Counters and terms visited, as a measure of time.
    pub(super) ticks: usize,
}

impl Sums {
    pub(super) fn grow(&mut self, var_count: usize) {
        self.occurrences.resize_with(2 * var_count, Vec::new);
    }

    /// Adds a sum on the root level, and returns its number.
    pub(super) fn add(
        &mut self,
        condition: Lit,
        mut terms: Vec<Term>,
        bound: i64,
        trail: &Trail,
    ) -> usize {
        let possible = terms.iter().filter(|term| !trail.holds(!term.lit));
        let full_slack = possible.map(|term| term.weight).sum::<i64>() - bound;
        terms.retain(|term| trail.is_open(term.lit) && !trail.holds(!condition));
        terms.sort_by_key(|term| Reverse(term.weight));

        let sum = self.sums.len() as u32;
        let triggers = terms.iter().map(|term| (!term.lit, term.weight)).chain([(condition, 0)]);
        for (lit, weight) in triggers.filter(|&(lit, _)| trail.is_open(lit)) {
            self.occurrences[lit.index()].push(Occurrence { sum, weight });
        }
        let heaviest = terms.first().map_or(0, |term| term.weight);
        self.counters.push(Counter {
            margin: full_slack - heaviest,
            condition,
            is_long: terms.len() >= LONG,
        });
        self.sums.push(Sum { terms: terms.into(), heaviest, full_slack, lost: Vec::new() });
        sum as usize
    }

    pub(super) fn restate(&mut self, sum: usize, condition: Lit, ease: i64) {
        if std::mem::replace(&mut self.counters[sum].condition, condition) != condition {
            self.occurrences[condition.index()].push(Occurrence { sum: sum as u32, weight: 0 });
        }
        self.counters[sum].margin += ease;
        self.sums[sum].full_slack += ease;
    }

    /// Counts the next literal of the trail, and says whether there was one.
    pub(super) fn propagate_one(&mut self, trail: &mut Trail) -> Result<bool, Conflict> {
        let Some(&lit) = trail.lits().get(self.head) else { return Ok(false) };
        self.head += 1;
        let occurrences = std::mem::take(&mut self.occurrences[lit.index()]);
        self.ticks += occurrences.len();
        // Counting goes on after a conflict, so that backtracking can undo all of it.
        let mut result = Ok(());
        for &Occurrence { sum, weight } in &occurrences {
            let counter = &mut self.counters[sum as usize];
            counter.margin -= weight;
            if counter.is_long && weight > 0 {
                self.sums[sum as usize].lost.push(Term::new(!lit, weight));
            }
            if counter.margin < 0 && !trail.holds(!counter.condition) && result.is_ok() {
                result = self.enforce_after(sum as usize, Term::new(!lit, weight), trail);
            }
        }
        self.occurrences[lit.index()] = occurrences;
        result.map(|()| true)
    }

    /// Assigns all that a sum implies.
    pub(super) fn enforce(&mut self, sum: usize, trail: &mut Trail) -> Result<(), Conflict> {
        self.enforce_after(sum, Term::new(Lit::FALSE, 0), trail)
    }

    fn enforce_after(&mut self, sum: usize, lost: Term, trail: &mut Trail) -> Result<(), Conflict> {
        let Counter { margin, condition, .. } = self.counters[sum];
        let Sum { ref terms, heaviest, full_slack, .. } = self.sums[sum];
        let (slack, reason) = (margin + heaviest, Reason::Sum(sum as u32));
        if slack < 0 {
            return trail.imply(!condition, reason);
        }
        if trail.holds(condition) {
            for term in terms.iter().take_while(|term| term.weight > slack) {
                self.ticks += 1;
                if trail.is_open(term.lit) {
                    // As in "at most one", where working the reason out would take a scan.
                    let is_pair = condition == Lit::TRUE && term.weight + lost.weight > full_slack;
                    trail.assign(term.lit, if is_pair { Reason::Binary(lost.lit) } else { reason });
                }
            }
        }
        Ok(())
    }

    /// Takes back the counts from `position` on.
    pub(super) fn backtrack(&mut self, position: usize, trail: &Trail) {
        for lit in trail.lits().get(position..self.head).unwrap_or_default() {
            for &Occurrence { sum, weight } in &self.occurrences[lit.index()] {
                let counter = &mut self.counters[sum as usize];
                counter.margin += weight;
                if counter.is_long && weight > 0 {
                    self.sums[sum as usize].lost.pop();
                }
            }
        }
        self.head = self.head.min(position);
    }

    /// Appends false literals by which `sum` implies `lit`: few heavy ones, from before `lit`.
    pub(super) fn explain(&mut self, sum: u32, lit: Lit, trail: &Trail, reason: &mut Vec<Lit>) {
        let Counter { condition, is_long, .. } = self.counters[sum as usize];
        let Sum { ref terms, ref lost, full_slack: mut slack, .. } = self.sums[sum as usize];
        let end = if trail.holds(lit) { trail.entry(lit.var()).position } else { u32::MAX };
        let is_before = |term: &&Term| trail.entry(term.lit.var()).position < end;
        if lit != !condition {
            reason.push(!condition);
            let own = &self.occurrences[(!lit).index()];
            slack -= own.iter().find(|it| it.sum == sum && it.weight > 0).map_or(0, |it| it.weight);
        }
        if is_long {
            self.sorted.clear();
            self.sorted.extend(lost.iter().take_while(is_before));
            self.sorted.sort_by_key(|term| Reverse(term.weight));
        }
        let candidates = if is_long { &self.sorted[..] } else { terms };
        self.ticks += candidates.len() / 2;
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
