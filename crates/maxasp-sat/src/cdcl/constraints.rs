//! Giving the solver constraints and hints, between two calls.

use std::sync::Arc;

use maxasp_formula::{Directive, Lit, Propagator, Term};

use super::clauses::Usage;
use super::exchange::{ClausePool, Exchange};
use super::short_clauses::ShortClauses;
use super::solver::{Cdcl, Guide};

/// The rank of a variable that is decided when all others have a value.
const LAST_RANK: i16 = i16::MIN;

impl Cdcl {
    /// Takes what it has in common with other solvers, before any other constraint. All of them
    /// mean the same by the variables that this one has now.
    pub(crate) fn join(&mut self, short: Arc<ShortClauses>, pool: Arc<ClausePool>) {
        self.short = short;
        self.exchange = Some(Exchange::new(pool, self.trail.var_count()));
    }

    /// Ends the trade of learnt clauses.
    pub(crate) fn isolate(&mut self) {
        self.exchange = None;
    }

    /// Adds a clause, which may have constants and repeated variables. It leaves `lits` changed.
    pub(crate) fn add_clause(&mut self, lits: &mut Vec<Lit>) {
        lits.sort_unstable();
        lits.dedup();
        if !lits.windows(2).any(|pair| pair[0] == !pair[1]) {
            self.attach(lits, Usage::default());
        }
    }

    /// Requires `terms` to add up to `bound` or more where `condition` holds. The weights are
    /// positive, and no variable occurs twice in `terms`.
    pub(crate) fn add_sum(&mut self, condition: Lit, terms: Vec<Term>, bound: i64) {
        // To guess that a sum is above one bound and below the next is to pose a subset sum problem.
        if terms.iter().any(|term| term.weight > 1) {
            self.order.set_rank(condition.var(), LAST_RANK);
        }
        self.return_to_root();
        self.sums.add(condition, terms, bound, false, &self.trail);
    }

    /// Adds a sum with the bound 0 for [`Self::restate`] to raise, and returns its number.
    /// `condition` is a new variable.
    pub(crate) fn add_movable_sum(&mut self, condition: Lit, terms: Vec<Term>) -> usize {
        self.order.set_rank(condition.var(), LAST_RANK);
        self.return_to_root();
        self.sums.add(condition, terms, 0, true, &self.trail)
    }

    /// Lowers the bound of a movable sum by `ease`. If that is positive, what has been learnt from
    /// the sum no longer follows, so `condition` must be a new variable. Otherwise it is the old
    /// one, and the decisions stay.
    pub(crate) fn restate(&mut self, sum: usize, condition: Lit, ease: i64) {
        if ease > 0 {
            self.order.set_rank(condition.var(), LAST_RANK);
            self.return_to_root();
        }
        self.phases.reset_target();
        self.sums.restate(sum, condition, ease);
    }

    /// Drops a movable sum whose condition is false for good.
    pub(crate) fn remove_sum(&mut self, sum: usize) {
        self.return_to_root();
        self.sums.remove(sum);
    }

    pub(crate) fn add_propagator(&mut self, propagator: Box<dyn Propagator>) {
        self.backtrack(0);
        self.propagators.add(propagator);
    }

    /// Makes the decisions follow `directives`, in place of any earlier ones.
    pub(crate) fn set_directives(&mut self, directives: Vec<Directive>) {
        self.backtrack(0);
        self.domain.set(directives, &mut self.order, &mut self.phases);
    }

    /// Makes every decision on the variable of `lit` choose `lit`.
    pub(crate) fn pin(&mut self, lit: Lit) {
        self.phases.pin(lit);
    }

    /// Lets every variable save its phase again.
    pub(crate) fn unpin(&mut self) {
        // Backtracking saves phases, and must not undo the pinned ones.
        self.backtrack(self.assumptions.len());
        self.phases.unpin();
    }

    /// Makes decisions choose `lits`. If they come first, that is before all else and in order.
    pub(crate) fn guide(&mut self, lits: Vec<Lit>, comes_first: bool) {
        self.guide.lits.iter().for_each(|lit| self.phases.guide(lit.var(), None));
        lits.iter().rev().for_each(|lit| self.phases.guide(lit.var(), Some(lit.is_positive())));
        self.guide = Guide { lits, comes_first, ..Guide::default() };
    }

    /// Lets the next call go on from the decisions of the last, if it has the same assumptions.
    pub(crate) fn resume(&mut self) {
        self.resumes = true;
    }
}
