//! The effort that is left, counted in conflicts so that it does not depend on the machine.

use maxasp_formula::{Formula, Lit, Stopped};

use crate::search::{Attempt, Search};

/// The default budget: distance against waiting time.
const CONFLICTS: u64 = 100_000;

/// Conflicts take longer in a larger formula, so past this size the default shrinks in proportion.
const SMALL_SIZE: u64 = 100_000;

/// A call assigns all variables even if it has no conflict. It counts as one for this many.
const VARS_PER_CONFLICT: u64 = 200;

/// The least that a call counts for.
const CONFLICTS_PER_CALL: u64 = 10;

#[derive(Debug)]
pub(super) struct Budget {
    left: u64,
}

impl Budget {
    pub(super) fn new(conflicts: Option<u64>, formula: &Formula) -> Self {
        let default = || CONFLICTS * SMALL_SIZE / SMALL_SIZE.max(size(formula) as u64);
        Self { left: conflicts.unwrap_or_else(default) }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.left == 0
    }

    /// Sets aside one of so many `parts`.
    pub(super) fn split(&mut self, parts: u64) -> Self {
        let part = self.left / parts;
        self.left -= part;
        Self { left: part }
    }

    /// Takes back what is left of a part.
    pub(super) fn join(&mut self, part: Self) {
        self.left += part.left;
    }

    /// Pays for a search for a new solution, with at most so many `conflicts`.
    pub(super) fn find(
        &mut self,
        search: &mut Search<'_>,
        assumptions: &[Lit],
        conflicts: u32,
    ) -> Result<Attempt, Stopped> {
        let before = search.optimizer.conflicts();
        let limit = u32::try_from(self.left).map_or(conflicts, |left| left.min(conflicts));
        let attempt = search.find(assumptions, Some(limit))?;
        let vars = search.optimizer.formula().var_count() as u64;
        let call = CONFLICTS_PER_CALL + vars / VARS_PER_CONFLICT;
        self.left = self.left.saturating_sub(search.optimizer.conflicts() - before + call);
        Ok(attempt)
    }
}

/// The literals in all constraints.
pub(super) fn size(formula: &Formula) -> usize {
    let in_sums = formula.linears().iter().map(|linear| linear.terms.len());
    formula.clauses().iter().map(<[Lit]>::len).chain(in_sums).sum()
}
