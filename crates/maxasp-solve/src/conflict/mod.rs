//! Why a program has no answer set: a minimal unsatisfiable subset of its integrity constraints.

mod deletion;
pub(crate) mod explanation;
mod extraction;
mod rotation;

use std::sync::mpsc::{self, RecvTimeoutError};

use self::explanation::{Conflict, Explanation};
use self::extraction::Step;
use crate::alarm::Alarm;
use crate::threads::{self, TICK};
use crate::{Error, Interruption, Problem, Solver};

impl Solver {
    /// Looks for a subset-minimal set of ground integrity constraints that leave `problem` no
    /// answer set. The options on which answer sets are wanted play no part.
    ///
    /// ```
    /// use maxasp_solve::{Explanation, Problem, Solver};
    ///
    /// let problem = Problem::text("{a; b}.\n:- a.\n:- b.\n:- not b.");
    /// let Explanation::Conflict(conflict) = Solver::new().explain(problem)? else { panic!() };
    /// let constraints: Vec<_> = conflict.constraints().map(|rule| rule.to_string()).collect();
    /// assert_eq!(constraints, [":- b.", ":- not b."]);
    /// # Ok::<(), maxasp_solve::Error>(())
    /// ```
    pub fn explain(&self, problem: impl Into<Problem>) -> Result<Explanation, Error> {
        let explanation = explain(self, problem.into());
        self.failure().map_or(explanation, Err)
    }
}

fn explain(solver: &Solver, problem: Problem) -> Result<Explanation, Error> {
    let alarm = Alarm::default();
    alarm.set(solver.time_limit, solver.stop.clone())?;
    let (sender, steps) = mpsc::channel();
    let (solver, stop) = (solver.clone(), alarm.stop());
    threads::spawn("why", move || {
        // Sending fails only when the caller has stopped waiting.
        extraction::run(&solver, problem, stop, &|step| drop(sender.send(step)));
    })?;
    let mut best = None;
    let reason = loop {
        match (steps.recv_timeout(TICK), alarm.reason()) {
            (Ok(Step::Smaller(conflict)), _) => best = Some(conflict),
            (Ok(Step::End(end)), _) => {
                return end.map(|()| best.map_or(Explanation::Satisfiable, Explanation::Conflict));
            }
            (Ok(Step::SolveLimit), _) => break Interruption::SolveLimit,
            (Err(_), Some(reason)) => break reason,
            (Err(RecvTimeoutError::Timeout), None) => {}
            (Err(RecvTimeoutError::Disconnected), None) => return Err(Error::Panicked),
        }
    };
    let cut_short = |best| Explanation::Conflict(Conflict { interruption: Some(reason), ..best });
    Ok(best.map_or(Explanation::Unknown(reason), cut_short))
}
