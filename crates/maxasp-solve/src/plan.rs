//! What the options of a solver come to for one program.

use maxasp_program::Program;

use crate::answer::Role;
use crate::{Optimization, Solver};

/// Who gets to see the answer sets on the way to an optimal one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Steps {
    Shown,
    /// The latest is yielded if the search is interrupted before it has listed any.
    LastResort,
    Hidden,
}

/// First minimize, and then list.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    /// Whether only answer sets of least cost are wanted.
    pub(crate) minimizes: bool,
    /// Whether of those only the preferred ones are.
    pub(crate) prefers: bool,
    /// Whether there is more to do than to minimize.
    pub(crate) lists: bool,
    pub(crate) steps: Steps,
    /// The search ends after this many answer sets that [count](Self::counts).
    pub(crate) limit: Option<u64>,
}

impl Plan {
    pub(crate) fn new(solver: &Solver, program: &Program) -> Self {
        let optimizes =
            matches!(solver.optimization, Optimization::Optimum | Optimization::AllOptima);
        let has_costs = program.priorities().len() > 0;
        let has_preferences = program.preferences().is_some();
        let plan = Self {
            minimizes: optimizes && has_costs,
            prefers: optimizes && has_preferences,
            lists: true,
            steps: Steps::Hidden,
            limit: None,
        };
        let at_most = |count: u64| Some(count).filter(|&count| count > 0);
        if solver.query.is_some() {
            Self { limit: Some(1), ..plan }
        } else if solver.diversity.is_some() {
            plan
        } else if let Some(count) = solver.top {
            Self { minimizes: false, limit: at_most(count), ..plan }
        } else {
            let reasons = solver.reasoning.is_some();
            let improves = plan.minimizes && !plan.prefers;
            let limit = at_most(solver.models.unwrap_or(if improves || reasons { 0 } else { 1 }));
            let lists = !improves || reasons || solver.optimization == Optimization::AllOptima;
            let steps = match (plan.prefers, reasons) {
                (false, _) => Steps::Shown,
                (true, false) => Steps::LastResort,
                (true, true) => Steps::Hidden,
            };
            Self { lists, steps, limit, ..plan }
        }
    }

    /// The role of the answer sets that are listed.
    pub(crate) fn role(self) -> Role {
        if self.minimizes || self.prefers { Role::Optimal } else { Role::Listed }
    }

    /// Whether an answer set counts towards the limit.
    pub(crate) fn counts(self, role: Role) -> bool {
        role != Role::Improving || !self.lists
    }
}
