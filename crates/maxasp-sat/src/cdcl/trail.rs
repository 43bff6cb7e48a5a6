//! The partial assignment, in the order in which it was made.

use maxasp_formula::{Lit, Partial, Var};

/// Why a literal holds. Reasons on the root level are never read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Decision,
    /// This other literal of a clause is false.
    Binary(Lit),
    /// These two are.
    Ternary(Lit, Lit),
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

/// When a variable got its value.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Entry {
    pub(super) level: u32,
    pub(super) position: u32,
}

#[derive(Debug, Default)]
pub(super) struct Trail {
    /// By variable: whether it is true, and whether it is false.
    values: Vec<[bool; 2]>,
    /// By variable, and stale for those without a value.
    entries: Vec<Entry>,
    lits: Vec<Lit>,
    /// By position.
    reasons: Vec<Reason>,
    /// Where each level above the root starts.
    starts: Vec<u32>,
}

impl Trail {
    pub(super) fn grow(&mut self, var_count: usize) {
        self.values.resize(var_count, [false; 2]);
        self.entries.resize(var_count, Entry::default());
    }

    pub(super) fn var_count(&self) -> usize {
        self.values.len()
    }

    #[inline]
    pub(super) fn holds(&self, lit: Lit) -> bool {
        self.values.as_flattened()[lit.index()]
    }

    #[inline]
    pub(super) fn is_open(&self, lit: Lit) -> bool {
        self.values[lit.var().index()] == [false; 2]
    }

    /// Whether `lit` holds on the root level, and so for good.
    pub(super) fn is_fixed(&self, lit: Lit) -> bool {
        self.holds(lit) && self.entry(lit.var()).level == 0
    }

    /// The number of variables that have a value on the root level.
    pub(super) fn fixed_count(&self) -> usize {
        self.starts.first().map_or(self.lits.len(), |&start| start as usize)
    }

    pub(super) fn is_complete(&self) -> bool {
        self.lits.len() == self.values.len()
    }

    #[inline]
    pub(super) fn entry(&self, var: Var) -> Entry {
        self.entries[var.index()]
    }

    /// The level on which the variable of `lit` got its value.
    #[inline]
    pub(super) fn level_of(&self, lit: Lit) -> usize {
        self.entry(lit.var()).level as usize
    }

    #[inline]
    pub(super) fn reason(&self, entry: Entry) -> Reason {
        self.reasons[entry.position as usize]
    }

    #[inline]
    pub(super) fn lits(&self) -> &[Lit] {
        &self.lits
    }

    /// The assignment, with the literals from `position` on as its changes.
    pub(super) fn since(&self, position: usize) -> Partial<'_> {
        let (holds, changes) = (self.values.as_flattened(), &self.lits[position..]);
        Partial { holds, changes, level: self.level() }
    }

    #[inline]
    pub(super) fn level(&self) -> usize {
        self.starts.len()
    }

    /// The position at which a level above the root starts.
    pub(super) fn start_of(&self, level: usize) -> usize {
        self.starts[level - 1] as usize
    }

    /// The decision of a level above the root. An assumption that held already has a level
    /// without one.
    pub(super) fn decision(&self, level: usize) -> Option<Lit> {
        self.lits.get(self.start_of(level)).copied().filter(|&lit| self.level_of(lit) == level)
    }

    /// Opens a level on which `lit` holds. It is not false.
    pub(super) fn decide(&mut self, lit: Lit) {
        self.starts.push(self.lits.len() as u32);
        if !self.holds(lit) {
            self.assign(lit, Reason::Decision);
        }
    }

    /// Makes an open literal hold.
    #[inline(always)]
    pub(super) fn assign(&mut self, lit: Lit, reason: Reason) {
        let (level, position) = (self.level() as u32, self.lits.len() as u32);
        self.values.as_flattened_mut()[lit.index()] = true;
        self.entries[lit.var().index()] = Entry { level, position };
        self.lits.push(lit);
        self.reasons.push(reason);
    }

    /// Makes any literal hold.
    #[inline(always)]
    pub(super) fn imply(&mut self, lit: Lit, reason: Reason) -> Result<(), Conflict> {
        if self.is_open(lit) {
            self.assign(lit, reason);
        } else if !self.holds(lit) {
            return Err(Conflict { lit, reason });
        }
        Ok(())
    }

    /// Undoes the levels above `level`, of which there is one.
    pub(super) fn backtrack(&mut self, level: usize, mut release: impl FnMut(Lit)) {
        let start = self.starts[level] as usize;
        for lit in self.lits.drain(start..) {
            self.values[lit.var().index()] = [false; 2];
            release(lit);
        }
        self.reasons.truncate(start);
        self.starts.truncate(level);
    }
}
