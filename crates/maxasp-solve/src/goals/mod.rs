//! What a search is for. Each goal is a loop over a [`Session`] that reports what it finds.

mod consequences;
mod enumeration;
mod optimum;

use maxasp_formula::Stopped;
use maxasp_maxsat::Stop;
use maxasp_program::Program;

use crate::answer::Role;
use crate::findings::Reporter;
use crate::session::Session;
use crate::{Optimization, Solver};

/// What the options of a solver come to for one program: first minimize, then list.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    minimizes: bool,
    lists: bool,
    /// The search ends after this many answer sets that [count](Self::counts).
    pub(crate) limit: Option<u64>,
}

impl Plan {
    pub(crate) fn new(solver: &Solver, program: &Program) -> Self {
        let minimizes = program.priorities().len() > 0
            && matches!(solver.optimization, Optimization::Optimum | Optimization::AllOptima);
        let reasons = solver.reasoning.is_some();
        let lists = !minimizes || reasons || solver.optimization == Optimization::AllOptima;
        let default = if minimizes || reasons { 0 } else { 1 };
        let limit = Some(solver.models.unwrap_or(default)).filter(|&count| count > 0);
        Self { minimizes, lists, limit }
    }

    /// Whether an answer set counts towards the limit.
    pub(crate) fn counts(self, role: Role) -> bool {
        role != Role::Improving || !self.lists
    }

    /// Translates `program`, searches, and reports the end before it frees the solvers.
    pub(crate) fn run(self, solver: &Solver, program: &Program, stop: Stop, reporter: &Reporter) {
        match Session::new(program, solver, stop) {
            Ok(mut session) => reporter.end(Ok(self.pursue(solver, &mut session, reporter))),
            Err(error) => reporter.end(Err(error)),
        }
    }

    fn pursue(
        self,
        solver: &Solver,
        session: &mut Session<'_>,
        reporter: &Reporter,
    ) -> Result<(), Stopped> {
        session.note_size(&reporter.board);
        if solver.optimization != Optimization::Ignore {
            session.bound(&solver.bound);
        }
        if self.minimizes && !optimum::find(session, reporter)? || !self.lists {
            return Ok(());
        }
        let role = if self.minimizes { Role::Optimal } else { Role::Listed };
        match solver.reasoning {
            Some(reasoning) => consequences::narrow(session, reasoning, role, reporter),
            None => enumeration::list(session, solver.projection, role, reporter),
        }
    }
}
