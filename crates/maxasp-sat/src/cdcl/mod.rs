//! Conflict-driven clause learning with linear constraints as they are, and with propagators.
//!
//! CaDiCaL takes a large sum only as a network of adders, which propagates little and learns less.
//! This solver counts instead, as clasp does, and learns clauses from the counters' reasons. The
//! rest is the textbook solver (Eén and Sörensson, 2003), without any preprocessing.

mod analysis;
mod clauses;
mod order;
mod propagators;
mod restarts;
mod search;
mod sums;
mod trail;

use std::cmp::Reverse;
use std::sync::Arc;

use maxasp_formula::{Lit, Propagator, Stopped, Term, Var};

use self::analysis::Analysis;
use self::clauses::Clauses;
use self::order::Order;
use self::propagators::Propagators;
use self::restarts::Restarts;
use self::sums::Sums;
use self::trail::{Reason, Trail};
use crate::backend::Backend;
use crate::monitor::Monitor;
use crate::params::Params;
use crate::query::{Answer, Query};
use crate::statistics::Statistics;

pub(super) struct Cdcl {
    trail: Trail,
    clauses: Clauses,
    sums: Sums,
    propagators: Propagators,
    order: Order,
    restarts: Restarts,
    analysis: Analysis,
    /// The assumptions of the last call. Each has the decision level after its position.
    assumptions: Vec<Lit>,
    resumes: bool,
    statistics: Statistics,
    /// The constraints have no model, whatever is assumed.
    is_refuted: bool,
}

impl Cdcl {
    pub(super) fn new(seed: u64, params: &Params) -> Self {
        let mut this = Self {
            trail: Trail::default(),
            clauses: Clauses::new(),
            sums: Sums::default(),
            propagators: Propagators::default(),
            order: Order::new(seed, params),
            restarts: Restarts::default(),
            analysis: Analysis::default(),
            assumptions: Vec::new(),
            resumes: false,
            statistics: Statistics::default(),
            is_refuted: false,
        };
        this.reserve(Lit::TRUE.var());
        this.trail.assign(Lit::TRUE, Reason::Decision);
        this
    }

    /// Requires `terms` to add up to `bound` or more where `condition` holds, and returns the
    /// number of the sum. The weights are positive, and no variable occurs twice in `terms`.
    pub(super) fn add_sum(&mut self, condition: Lit, terms: Vec<Term>, bound: i64) -> usize {
        self.return_to_root();
        // To guess that a sum is above one bound and below the next is to pose a subset sum problem.
        self.order.postpone(condition.var());
        let sum = self.sums.add(condition, terms, bound, &self.trail);
        self.is_refuted |= self.sums.enforce(sum, &mut self.trail).is_err();
        sum
    }

    /// Lowers the bound of a sum by `ease`. If that is positive, what has been learnt from the sum
    /// no longer follows, so `condition` must be a new variable; otherwise it is the old one.
    pub(super) fn restate(&mut self, sum: usize, condition: Lit, ease: i64) {
        self.return_to_root();
        self.sums.restate(sum, condition, ease);
        self.is_refuted |= self.sums.enforce(sum, &mut self.trail).is_err();
    }

    pub(super) fn add_propagator(&mut self, propagator: Box<dyn Propagator>) {
        self.backtrack(0);
        self.propagators.add(propagator);
    }

    /// Returns a function that decides one literal after another, and says whether each was still
    /// open. After a conflict, it takes all for open.
    pub(super) fn probe(&mut self) -> impl FnMut(Lit) -> bool {
        self.return_to_root();
        self.assumptions.clear();
        let mut is_consistent = !self.is_refuted;
        move |lit| {
            if is_consistent && self.trail.holds(lit) {
                return false;
            }
            is_consistent = is_consistent && self.trail.is_open(lit) && {
                self.trail.open_level();
                self.trail.assign(lit, Reason::Decision);
                self.propagate().is_ok()
            };
            true
        }
    }

    /// Adds a clause of two or more literals, and undoes no more decisions than its watches need.
    fn attach(&mut self, mut lits: Vec<Lit>) {
        let falsified = |trail: &Trail, lit: Lit| match trail.holds(!lit) {
            true => trail.entry(lit.var()).level as usize,
            false => usize::MAX,
        };
        if self.trail.level() > 0 {
            lits.sort_by_key(|&lit| Reverse(falsified(&self.trail, lit)));
        }
        let [first, second] = [0, 1].map(|at| falsified(&self.trail, lits[at]));
        if second < usize::MAX {
            self.backtrack(second - usize::from(first == second));
        }
        let reason = self.clauses.add(&lits, None);
        if first > second && self.trail.is_open(lits[0]) {
            self.trail.assign(lits[0], reason);
        }
    }

    /// The decisions of the last model after its assumptions, up to the last that gave one of
    /// `lits` its value.
    pub(super) fn decisions_for(&self, lits: impl Iterator<Item = Lit>) -> Vec<Lit> {
        let last = lits.map(|lit| self.trail.entry(lit.var()).level as usize).max().unwrap_or(0);
        let levels = self.assumptions.len() + 1..=last;
        levels.map(|level| self.trail.lits()[self.trail.start_of(level)]).collect()
    }

    /// Lets the next call go on from the decisions of the last, if it has the same assumptions.
    pub(super) fn resume(&mut self) {
        self.resumes = true;
    }

    /// Lets every variable save its phase again.
    pub(super) fn unpin(&mut self) {
        self.order.unpin();
    }

    /// Undoes all decisions, and propagates what remains.
    fn return_to_root(&mut self) {
        self.backtrack(0);
        self.is_refuted = self.is_refuted || self.propagate().is_err();
    }

    fn backtrack(&mut self, level: usize) {
        if level < self.trail.level() {
            let position = self.trail.start_of(level + 1);
            self.clauses.backtrack(position);
            self.sums.backtrack(position, &self.trail);
            self.propagators.backtrack(level, position);
            self.trail.backtrack(level, |lit| self.order.release(lit));
        }
    }
}

impl Backend for Cdcl {
    fn reserve(&mut self, last: Var) {
        let count = last.index() + 1;
        self.trail.grow(count);
        self.clauses.grow(count);
        self.sums.grow(count);
        self.order.grow(count);
        self.analysis.grow(count);
    }

    fn add_clause(&mut self, clause: &[Lit]) {
        if self.trail.level() == 0 {
            self.return_to_root();
        }
        let mut lits: Vec<Lit> =
            clause.iter().copied().filter(|&it| !self.trail.is_fixed(!it)).collect();
        lits.sort_unstable();
        lits.dedup();
        let is_tautology = lits.windows(2).any(|pair| pair[0] == !pair[1]);
        match lits[..] {
            _ if is_tautology || lits.iter().any(|&lit| self.trail.is_fixed(lit)) => {}
            [] => self.is_refuted = true,
            [unit] => {
                self.backtrack(0);
                self.trail.assign(unit, Reason::Decision);
            }
            _ => self.attach(lits),
        }
    }

    fn solve(
        &mut self,
        query: Query<'_>,
        monitor: &Arc<dyn Monitor>,
    ) -> Result<Answer<()>, Stopped> {
        self.search(query, monitor.as_ref())
    }

    fn holds(&self, lit: Lit) -> bool {
        self.trail.holds(lit)
    }

    fn prefer(&mut self, lit: Lit) {
        self.order.prefer(lit);
    }

    fn guide(&mut self, lits: Vec<Lit>, come_first: bool) {
        self.order.guide(lits, come_first);
    }

    fn statistics(&self) -> Statistics {
        self.statistics
    }
}
