//! What a search is for. Each goal is a loop over a [`Session`] that reports what it finds.

mod branch_and_bound;
mod consequences;
mod diversity;
mod enumeration;
mod optimum;
mod ranking;

use maxasp_formula::Stopped;
use maxasp_maxsat::Stop;
use maxasp_program::Program;
use maxasp_reference::BranchAndBound;

pub(crate) use branch_and_bound::Tracer;

use crate::answer::Role;
use crate::findings::Reporter;
use crate::session::Session;
use crate::{Engine, Error, Optimization, Solver};

/// What the options of a solver come to for one program: first minimize, then list.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    ranks: bool,
    minimizes: bool,
    lists: bool,
    /// The search ends after this many answer sets that [count](Self::counts).
    pub(crate) limit: Option<u64>,
}

impl Plan {
    pub(crate) fn new(solver: &Solver, program: &Program) -> Self {
        let has_costs = program.priorities().len() > 0;
        if solver.diversity.is_some() {
            return Self { ranks: false, minimizes: has_costs, lists: true, limit: None };
        }
        if let Some(count) = solver.top {
            let limit = Some(count).filter(|&count| count > 0);
            return Self { ranks: has_costs, minimizes: false, lists: true, limit };
        }
        let minimizes = has_costs
            && matches!(solver.optimization, Optimization::Optimum | Optimization::AllOptima);
        let reasons = solver.reasoning.is_some();
        let lists = !minimizes || reasons || solver.optimization == Optimization::AllOptima;
        let default = if minimizes || reasons { 0 } else { 1 };
        let limit = Some(solver.models.unwrap_or(default)).filter(|&count| count > 0);
        Self { ranks: false, minimizes, lists, limit }
    }

    /// Whether an answer set counts towards the limit.
    pub(crate) fn counts(self, role: Role) -> bool {
        role != Role::Improving || !self.lists
    }

    /// Searches, and reports the end unless it is stopped.
    pub(crate) fn run(self, solver: &Solver, program: &Program, stop: Stop, reporter: &Reporter) {
        // The end is reported before the session is freed, which takes a while.
        let mut session = None;
        match self.pursue(solver, program, stop, reporter, &mut session) {
            Ok(()) => reporter.end(Ok(())),
            Err(Halt::Failed(error)) => reporter.end(Err(error)),
            Err(Halt::Stopped) => {}
        }
    }

    fn pursue<'a>(
        self,
        solver: &Solver,
        program: &'a Program,
        stop: Stop,
        reporter: &Reporter,
        session: &mut Option<Session<'a>>,
    ) -> Result<(), Halt> {
        if solver.engine == Engine::Bnb && (solver.top.is_some() || solver.diversity.is_some()) {
            return Err(Error::Unsupported("the bnb engine only finds an optimum").into());
        }
        if let Some(diversity) = &solver.diversity {
            let session = session.insert(Session::new(program, solver, stop)?);
            session.note_size(&reporter.board);
            session.bound(&solver.bound);
            let mut start = None;
            if self.minimizes {
                let Some(optimum) = optimum::find(session, false, reporter)? else { return Ok(()) };
                start = Some(optimum);
            }
            return diversity::select(session, diversity, solver.projection, start, reporter);
        }
        if self.ranks {
            let session = session.insert(Session::new(program, solver, stop)?);
            session.note_size(&reporter.board);
            session.bound(&solver.bound);
            // At the limit, the audit ends the search.
            let is_exhausted = ranking::list(session, solver, self.limit, reporter)?;
            return if is_exhausted { Ok(()) } else { Err(Halt::Stopped) };
        }
        let mut optimum = None;
        if solver.engine == Engine::Bnb {
            let algorithm = BranchAndBound::new(program).map_err(Error::from)?;
            reporter.board.note_translation();
            if self.minimizes || program.priorities().len() == 0 {
                let found = branch_and_bound::find(&algorithm, solver, &stop, reporter)?;
                let Some((model, cost)) = found.filter(|_| self.lists) else { return Ok(()) };
                if !self.minimizes && self.limit == Some(1) && solver.reasoning.is_none() {
                    return Ok(reporter.list(model, cost, Role::Listed, None)?);
                }
                optimum = Some(cost);
            }
        }

        let session = session.insert(Session::new(program, solver, stop)?);
        session.note_size(&reporter.board);
        if let Some(optimum) = optimum {
            session.bound(optimum.levels());
        } else {
            if solver.optimization != Optimization::Ignore {
                session.bound(&solver.bound);
            }
            if self.minimizes && optimum::find(session, true, reporter)?.is_none() || !self.lists {
                return Ok(());
            }
        }
        let role = if self.minimizes { Role::Optimal } else { Role::Listed };
        Ok(match solver.reasoning {
            Some(reasoning) => consequences::narrow(session, reasoning, role, reporter),
            None => enumeration::list(session, solver.projection, role, reporter),
        }?)
    }
}

/// Why a goal was not reached.
enum Halt {
    Stopped,
    Failed(Error),
}

impl From<Stopped> for Halt {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}

impl From<maxasp_diverse::Error> for Halt {
    fn from(error: maxasp_diverse::Error) -> Self {
        match error {
            maxasp_diverse::Error::Stopped(_) => Self::Stopped,
            error => Self::Failed(Error::Diversity(error)),
        }
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}
