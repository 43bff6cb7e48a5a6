//! The partial assignment, in the order in which it was made.

use maxasp_formula::{Lit, Partial, Var};

/// Why a literal holds. Reasons on the root level are never read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Decision,
    /// This other literal is false.
    Binary(Lit),
    Clause(u32),
    Sum(u32),
    Propagator(u32),
}

/// `reason` implies `lit`, which is false.
#[derive(Clone, Copy, Debug)]
pub(super) struct Conflict {
    pub(super) lit: Lit,
    pub(super) reason: Reason,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub(super) reason: Reason,
    pub(super) level: u32,
    pub(super) position: u32,
}

#[derive(Debug, Default)]
pub(super) struct Trail {
    /// By literal.
    holds: Vec<bool>,
    /// By variable, and stale for those without a value.
    entries: Vec<Entry>,
    lits: Vec<Lit>,
    /// Where each level above the root starts.
    starts: Vec<usize>,
}

impl Trail {
    pub(super) fn grow(&mut self, var_count: usize) {
        self.holds.resize(2 * var_count, false);
        self.entries.resize(var_count, Entry { reason: Reason::Decision, level: 0, position: 0 });
    }

    pub(super) fn holds(&self, lit: Lit) -> bool {
        self.holds[lit.index()]
    }

    pub(super) fn is_open(&self, lit: Lit) -> bool {
        !self.holds(lit) && !self.holds(!lit)
    }

    pub(super) fn is_fixed(&self, lit: Lit) -> bool {
        self.holds(lit) && self.entry(lit.var()).level == 0
    }

    pub(super) fn is_complete(&self) -> bool {
        self.lits.len() == self.entries.len()
    }

    pub(super) fn entry(&self, var: Var) -> Entry {
        self.entries[var.index()]
    }

    pub(super) fn lits(&self) -> &[Lit] {
        &self.lits
    }

    /// The assignment, with the literals from `position` on as its changes.
    pub(super) fn since(&self, position: usize) -> Partial<'_> {
        Partial { holds: &self.holds, changes: &self.lits[position..], level: self.level() }
    }

    pub(super) fn level(&self) -> usize {
        self.starts.len()
    }

    /// The position at which a level above the root starts.
    pub(super) fn start_of(&self, level: usize) -> usize {
        self.starts[level - 1]
    }

    pub(super) fn open_level(&mut self) {
        self.starts.push(self.lits.len());
    }

    /// Makes an open literal hold.
    pub(super) fn assign(&mut self, lit: Lit, reason: Reason) {
        let (level, position) = (self.level() as u32, self.lits.len() as u32);
        self.holds[lit.index()] = true;
        self.entries[lit.var().index()] = Entry { reason, level, position };
        self.lits.push(lit);
    }

    /// Makes any literal hold.
    pub(super) fn imply(&mut self, lit: Lit, reason: Reason) -> Result<(), Conflict> {
        if self.holds(!lit) {
            return Err(Conflict { lit, reason });
        }
        if !self.holds(lit) {
            self.assign(lit, reason);
        }
        Ok(())
    }

    /// Undoes the levels above `level`, of which there is one.
    pub(super) fn backtrack(&mut self, level: usize, mut release: impl FnMut(Lit)) {
        for lit in self.lits.drain(self.starts[level]..) {
            self.holds[lit.index()] = false;
            release(lit);
        }
        self.starts.truncate(level);
    }
}
