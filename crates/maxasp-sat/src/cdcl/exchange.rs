//! Passing short learnt clauses between the native solvers of one formula.
//!
//! A solver offers a clause if it has little glue and only variables that all solvers have, as in
//! ManySAT and clasp. The others read it at their next restart. This is sound because a solver's
//! own constraints only define its own variables, or else hold for the whole formula.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use maxasp_formula::Lit;

/// The clauses that the pool keeps. A solver that has paused for longer misses the older ones.
const CAPACITY: usize = 20_000;

#[derive(Clone, Debug)]
pub(super) struct SharedClause {
    pub(super) lits: Box<[Lit]>,
    pub(super) glue: usize,
    author: usize,
}

/// The clauses that solvers have offered most recently.
#[derive(Debug, Default)]
pub(crate) struct ClausePool {
    clauses: Mutex<VecDeque<SharedClause>>,
    /// All that were ever offered. It only changes under the lock.
    offered: AtomicUsize,
    members: AtomicUsize,
}

impl ClausePool {
    fn clauses(&self) -> MutexGuard<'_, VecDeque<SharedClause>> {
        self.clauses.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// One solver's access to a pool.
#[derive(Debug)]
pub(super) struct Exchange {
    pool: Arc<ClausePool>,
    member: usize,
    /// The variables below this are common to all members.
    common_vars: usize,
    /// The clauses of the pool that this member has read or missed.
    read: usize,
}

impl Exchange {
    pub(super) fn new(pool: Arc<ClausePool>, common_vars: usize) -> Self {
        let member = pool.members.fetch_add(1, Ordering::Relaxed);
        Self { pool, member, common_vars, read: 0 }
    }

    /// Puts a clause in the pool, unless it has a variable that is not common.
    pub(super) fn offer(&self, lits: &[Lit], glue: usize) {
        if lits.iter().all(|lit| lit.var().index() < self.common_vars) {
            let mut clauses = self.pool.clauses();
            if clauses.len() == CAPACITY {
                clauses.pop_front();
            }
            clauses.push_back(SharedClause { lits: lits.into(), glue, author: self.member });
            self.pool.offered.fetch_add(1, Ordering::Relaxed);
        }
    }

    /// What the other members have offered since the last call.
    pub(super) fn take(&mut self) -> Vec<SharedClause> {
        if self.pool.offered.load(Ordering::Relaxed) == self.read {
            return Vec::new();
        }
        let clauses = self.pool.clauses();
        let offered = self.pool.offered.load(Ordering::Relaxed);
        let new = offered - std::mem::replace(&mut self.read, offered);
        let new = clauses.range(clauses.len().saturating_sub(new)..);
        new.filter(|clause| clause.author != self.member).cloned().collect()
    }
}
