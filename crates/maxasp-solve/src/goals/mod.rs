//! What a search is for. Each goal is a loop over a [`Session`] that reports what it finds.

mod branch_and_bound;
pub(crate) mod consequences;
mod diversity;
pub(crate) mod enumeration;
mod halt;
mod optimum;
mod preferred;
mod query;
mod ranking;

use maxasp_maxsat::{Stop, StopCause};
use maxasp_program::Program;
use maxasp_reference::BranchAndBound;

use self::halt::Halt;
use crate::answer::Role;
use crate::plan::Plan;
use crate::reporter::{Ending, Reporter};
use crate::session::Session;
use crate::{Engine, Error, Optimization, Solver};

/// From this many answer sets on, listing them tends to take longer than finding the first.
const MANY: u64 = 1_000;

/// One search, as its thread sees it.
pub(crate) struct Job<'a> {
    pub(crate) plan: Plan,
    pub(crate) solver: &'a Solver,
    pub(crate) program: &'a Program,
    pub(crate) stop: Stop,
    pub(crate) reporter: &'a Reporter,
}

impl<'a> Job<'a> {
    /// Searches, and reports the end.
    pub(crate) fn run(&self) {
        // The end is reported before the session is freed, which takes a while.
        let mut session = None;
        let result = match self.solver.engine {
            Engine::Bnb => self.by_branch_and_bound(&mut session),
            _ => self.open(&mut session).and_then(|session| self.by_maxsat(session)),
        };
        let cause = session.as_ref().and_then(|session| session.optimizer.stop_cause());
        self.reporter.end(match (result, cause) {
            (Ok(()), _) => Ok(Ending::Exhausted),
            (Err(Halt::Failed(error)), _) => Err(error),
            (Err(Halt::Stopped), Some(StopCause::SolveLimit)) => Ok(Ending::SolveLimit),
            (Err(Halt::Stopped), Some(StopCause::NoThread(why))) => Err(Error::Thread(why.into())),
            // The thread that checks has the failure of an outside solver, and ends with that.
            (Err(Halt::Stopped), _) => Ok(Ending::Early),
        });
    }

    fn open<'s>(&self, slot: &'s mut Option<Session<'a>>) -> Result<&'s mut Session<'a>, Halt> {
        let mut settings =
            self.solver.settings(self.stop.clone(), self.reporter.status.recorder.clone());
        if self.lists_many() {
            // Each answer set would need values for the variables of the redundant clauses.
            let mut params = self.solver.params;
            params.native_redundant_clauses = 0;
            settings = settings.params(params);
        }
        let session = slot.insert(Session::new(self.program, self.solver.encoder, settings)?);
        if self.plan.prefers {
            session.add_preferences();
        }
        session.note_size(&self.reporter.status);
        // A query ends at its first answer set, and says nothing about others.
        self.reporter.status.lock().has_no_choice =
            self.solver.query.is_none() && session.encoding.determining().is_empty();
        if self.solver.optimization != Optimization::Ignore {
            session.bound(&self.solver.bound);
        }
        Ok(session)
    }

    /// Whether the job is to list many answer sets, whatever they cost.
    fn lists_many(&self) -> bool {
        let Self { plan, solver, .. } = *self;
        let chooses = solver.top.is_some() || solver.diversity.is_some();
        !(plan.minimizes || plan.prefers || chooses || solver.reasoning.is_some())
            && plan.limit.is_none_or(|limit| limit > MANY)
    }

    fn by_maxsat(&self, session: &mut Session<'_>) -> Result<(), Halt> {
        let Self { plan, solver, reporter, .. } = *self;
        if let Some(query) = &solver.query {
            return query::decide(session, query, plan, reporter);
        }
        if solver.top.is_some() && solver.diversity.is_none() && session.has_costs() {
            return ranking::list(session, solver, plan, reporter);
        }
        let mut start = None;
        if plan.minimizes {
            start = optimum::find(session, reporter)?;
            if start.is_none() || !plan.lists {
                return Ok(());
            }
        }
        match &solver.diversity {
            Some(diversity) => {
                diversity::select(session, diversity, solver.projection, start, reporter)
            }
            None => self.list(session),
        }
    }

    /// Lists the answer sets that the session still has, or their consequences.
    fn list(&self, session: &mut Session<'_>) -> Result<(), Halt> {
        let Self { plan, solver, reporter, .. } = *self;
        match solver.reasoning.filter(|_| solver.top.is_none()) {
            Some(reasoning) => preferred::among(session, |session| {
                consequences::narrow(session, reasoning, plan.role(), reporter)
            }),
            None if plan.prefers => {
                preferred::list(session, solver.projection, plan.limit, reporter)
            }
            None => Ok(enumeration::list(session, solver.projection, plan.role(), reporter)?),
        }
    }

    /// The paper's algorithm finds the optimum, and leaves any listing to the engines.
    fn by_branch_and_bound(&self, slot: &mut Option<Session<'a>>) -> Result<(), Halt> {
        let Self { plan, solver, program, reporter, .. } = *self;
        let asks_more =
            solver.top.is_some() || solver.diversity.is_some() || solver.query.is_some();
        if asks_more || plan.prefers || program.check().is_some() {
            let limit = "the bnb engine only finds an optimum of soft rules and weak constraints";
            return Err(Error::Unsupported(limit).into());
        }
        let algorithm = BranchAndBound::new(program).map_err(Error::from)?;
        reporter.status.note_translation();
        if !plan.minimizes && program.priorities().len() > 0 {
            return self.list(self.open(slot)?);
        }
        let found = branch_and_bound::find(&algorithm, solver, &self.stop, reporter)?;
        let Some((model, cost)) = found.filter(|_| plan.lists) else { return Ok(()) };
        if !plan.minimizes && plan.limit == Some(1) && solver.reasoning.is_none() {
            return Ok(reporter.list(model, cost, Role::Listed, None)?);
        }
        let session = self.open(slot)?;
        session.bound(cost.levels());
        self.list(session)
    }
}
