//! The effort of a search, counted in conflicts so that it does not depend on the machine.

use std::time::Duration;

use maxasp_formula::Formula;
use maxasp_maxsat::Stop;

use crate::Error;
use crate::search::{Attempt, SetSearch};
use crate::source::{Question, Source};

/// The default budget. A larger one finds greater distances, and takes longer.
const CONFLICTS: u64 = 100_000;

/// Conflicts take longer in a larger formula, so past this size the default shrinks in proportion.
const SMALL_SIZE: u64 = 100_000;

/// The time that a conflict stands for, where conflicts cannot bound a call.
const MICROSECONDS_PER_CONFLICT: u64 = 50;

/// A call takes time even if it has no conflict. It counts as this many, and as one more for each
/// so many variables and features.
const CONFLICTS_PER_CALL: u64 = 10;
const VARS_PER_CONFLICT: u64 = 300;

#[derive(Debug)]
pub(super) struct Budget {
    total: u64,
    spent: u64,
    deadline: Option<Stop>,
}

impl Budget {
    pub(super) fn new(conflicts: Option<u64>, source: &Source<'_>) -> Self {
        let size = size(source.optimizer.formula()) as u64;
        let total = conflicts.unwrap_or(CONFLICTS * SMALL_SIZE / SMALL_SIZE.max(size));
        let time = conflicts.unwrap_or(CONFLICTS).saturating_mul(MICROSECONDS_PER_CONFLICT);
        let is_timed = source.has_beaten() || source.optimizer.settings().is_outside();
        Self {
            total,
            spent: 0,
            deadline: is_timed.then(|| Stop::after(Duration::from_micros(time))),
        }
    }

    pub(super) fn total(&self) -> u64 {
        self.total
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent
    }

    /// Whether there is anything left to find, and the means for it.
    pub(super) fn allows(&self, search: &SetSearch<'_>) -> bool {
        let is_late = self.deadline.as_ref().is_some_and(Stop::is_requested);
        !(self.spent >= self.total || is_late || search.is_exhausted || search.is_exact())
    }

    /// Pays for a search for a new solution.
    pub(super) fn find(
        &mut self,
        search: &mut SetSearch<'_>,
        question: Question<'_>,
    ) -> Result<Attempt, Error> {
        let before = search.source.optimizer.conflicts();
        let left = u32::try_from(self.total.saturating_sub(self.spent)).unwrap_or(u32::MAX);
        let conflicts = Some(question.conflicts.map_or(left, |conflicts| conflicts.min(left)));
        let attempt =
            search.find(Question { conflicts, deadline: self.deadline.as_ref(), ..question })?;
        let optimizer = &search.source.optimizer;
        let vars = (optimizer.formula().var_count() + search.metric.features().len()) as u64;
        self.spent +=
            optimizer.conflicts() - before + CONFLICTS_PER_CALL + vars / VARS_PER_CONFLICT;
        Ok(attempt)
    }
}

/// The literals in all constraints.
pub(super) fn size(formula: &Formula) -> usize {
    let in_sums = formula.linears().iter().map(|linear| linear.terms.len());
    formula.clauses().iter().map(<[_]>::len).chain(in_sums).sum()
}
