//! A program together with its checker, so that many calls share one index of it.

use std::sync::Arc;

use maxasp_check::Checker;
use maxasp_program::Program;

use crate::answer::Candidate;
use crate::{AnswerSet, Error};

/// It is built for the first answer set, since many steps have none.
type LazyChecker<'a> = Option<Checker<'a>>;

self_cell::self_cell!(
    pub(super) struct CheckedProgram {
        owner: Arc<Program>,
        #[covariant]
        dependent: LazyChecker,
    }
);

impl CheckedProgram {
    pub(super) fn of(program: Arc<Program>) -> Self {
        Self::new(program, |_| None)
    }

    pub(super) fn program(&self) -> &Program {
        self.borrow_owner()
    }

    /// Confirms the model and its cost.
    pub(super) fn check(&mut self, candidate: Candidate) -> Result<AnswerSet, Error> {
        self.with_dependent_mut(|program, checker| {
            candidate.check(program, checker.get_or_insert_with(|| Checker::new(program)))
        })
    }
}
