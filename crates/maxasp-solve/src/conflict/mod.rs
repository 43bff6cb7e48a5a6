//! Why a program has no answer set: a minimal unsatisfiable subset of its integrity constraints.

mod deletion;
mod extraction;

use std::fmt;
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};

use maxasp_program::Program;

use crate::alarm::Alarm;
use crate::threads::{self, TICK};
use crate::{Error, GroundRule, Interruption, Problem, Solver};

/// The result of [`Solver::explain`].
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
    program: Arc<Program>,
    rules: Vec<usize>,
    interruption: Option<Interruption>,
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

/// What the working thread tells the caller's.
enum Step {
    /// A conflict that is smaller than all before it.
    Smaller(Conflict),
    /// The last conflict is minimal; without one, there is an answer set.
    End(Result<(), Error>),
}

pub(crate) fn explain(solver: &Solver, problem: Problem) -> Result<Explanation, Error> {
    let alarm = Alarm::default();
    alarm.set(solver.time_limit, solver.stop.clone())?;
    let (sender, steps) = mpsc::channel();
    let (solver, stop) = (solver.clone(), alarm.stop());
    threads::spawn("why", move || {
        // Sending fails only when the caller has stopped waiting.
        extraction::run(&solver, problem, stop, &|step| drop(sender.send(step)));
    })?;
    let mut best = None;
    loop {
        match (steps.recv_timeout(TICK), alarm.reason()) {
            (Ok(Step::Smaller(conflict)), _) => best = Some(conflict),
            (Ok(Step::End(end)), _) => {
                return end.map(|()| best.map_or(Explanation::Satisfiable, Explanation::Conflict));
            }
            (Err(_), interruption @ Some(reason)) => {
                let cut_short = |best| Explanation::Conflict(Conflict { interruption, ..best });
                return Ok(best.map_or(Explanation::Unknown(reason), cut_short));
            }
            (Err(RecvTimeoutError::Timeout), None) => {}
            (Err(RecvTimeoutError::Disconnected), None) => return Err(Error::Panicked),
        }
    }
}
