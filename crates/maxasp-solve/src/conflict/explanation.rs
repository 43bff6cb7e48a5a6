//! Why a program has no answer set, as far as that is known.

use std::fmt;
use std::sync::Arc;

use maxasp_program::Program;

use crate::{GroundRule, Interruption};

/// The result of [`Solver::explain`](crate::Solver::explain).
#[derive(Clone, Debug)]
pub enum Explanation {
    /// The program has an answer set.
    Satisfiable,
    /// It has none.
    Conflict(Conflict),
    /// The search was cut short before it knew which.
    Unknown(Interruption),
}

/// Ground integrity constraints that leave the other rules of a program no answer set.
#[derive(Clone)]
pub struct Conflict {
    pub(super) program: Arc<Program>,
    pub(super) rules: Vec<usize>,
    pub(super) interruption: Option<Interruption>,
}

impl Conflict {
    /// The constraints, by file and line. There are none if the other rules have no answer set by
    /// themselves.
    pub fn constraints(&self) -> impl ExactSizeIterator<Item = GroundRule<'_>> {
        self.rules.iter().map(|&index| GroundRule::new(&self.program, index))
    }

    /// What cut the search short. If nothing did, no proper subset is a conflict.
    pub fn interruption(&self) -> Option<Interruption> {
        self.interruption
    }
}

impl fmt::Debug for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.constraints()).finish()
    }
}
