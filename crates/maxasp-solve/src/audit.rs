//! The thread between the search and the caller, which lets only checked answer sets through.
//!
//! Listed models are all checked, and a slow check or caller holds the search back. Improving
//! models never hold it back: when they come too fast, only the latest is checked.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender};
use std::time::{Duration, Instant};

use maxasp_check::Checker;
use maxasp_maxsat::Stop;
use maxasp_program::{Cost, Program};

use crate::answer::{Candidate, Role};
use crate::findings::{Board, Finding};
use crate::goals::Plan;
use crate::threads::TICK;
use crate::{AnswerSet, Error};

/// Improving models are skipped while checking has taken more than this plus a share of the time
/// so far. The allowance lets a small program show every step; the share trades the freshness of
/// the output against the time that the engines lose.
const ALLOWANCE: Duration = Duration::from_millis(100);
const SHARE: f64 = 0.05;

/// Ends the audit: whether the search is exhausted, or why it failed.
type Flow = ControlFlow<Result<bool, Error>>;

pub(crate) struct Audit<'a> {
    program: &'a Arc<Program>,
    checker: Checker<'a>,
    plan: Plan,
    board: &'a Board,
    answers: &'a SyncSender<Finding<AnswerSet>>,
    /// The cost of the last improving answer set that was passed on.
    best: Option<Cost>,
    counted: u64,
    spent: Duration,
}

impl<'a> Audit<'a> {
    pub(crate) fn new(
        program: &'a Arc<Program>,
        plan: Plan,
        board: &'a Board,
        answers: &'a SyncSender<Finding<AnswerSet>>,
    ) -> Self {
        let checker = Checker::new(program);
        Self {
            program,
            checker,
            plan,
            board,
            answers,
            best: None,
            counted: 0,
            spent: Duration::ZERO,
        }
    }

    /// Passes on findings until the end, and returns whether the search is exhausted.
    pub(crate) fn run(
        &mut self,
        findings: &Receiver<Finding<Candidate>>,
        stop: &Stop,
    ) -> Result<bool, Error> {
        loop {
            if let Break(end) = self.step(findings.recv_timeout(TICK), stop) {
                return end;
            }
        }
    }

    fn step(&mut self, next: Result<Finding<Candidate>, RecvTimeoutError>, stop: &Stop) -> Flow {
        if stop.is_requested() {
            self.catch_up()?;
            return Break(Ok(false));
        }
        match next {
            Ok(Finding::Model(model)) if model.role != Role::Improving => self.pass(model),
            Ok(Finding::Model(model)) if self.has_time() => self.improve(model),
            Err(RecvTimeoutError::Timeout) if self.has_time() => self.catch_up(),
            Ok(Finding::Model(_)) | Err(RecvTimeoutError::Timeout) => Continue(()),
            Ok(Finding::Optimum) => {
                self.catch_up()?;
                self.send(Finding::Optimum)
            }
            Ok(Finding::End(end)) => Break(end),
            Err(RecvTimeoutError::Disconnected) => {
                self.catch_up()?;
                Break(Err(Error::Panicked))
            }
        }
    }

    fn has_time(&self) -> bool {
        self.spent <= ALLOWANCE + self.board.elapsed().mul_f64(SHARE)
    }

    /// Passes on the best model so far, if it was skipped.
    fn catch_up(&mut self) -> Flow {
        let best = self.board.notes().best.take();
        best.map_or(Continue(()), |model| self.improve(model))
    }

    fn improve(&mut self, model: Candidate) -> Flow {
        if self.best.as_ref().is_some_and(|best| *best <= model.cost) {
            return Continue(());
        }
        self.best = Some(model.cost.clone());
        self.pass(model)
    }

    fn pass(&mut self, model: Candidate) -> Flow {
        self.counted += u64::from(self.plan.counts(model.role));
        let started = Instant::now();
        let answer = model.check(self.program, &mut self.checker);
        self.spent += started.elapsed();
        self.board.notes().statistics.checking = self.spent;
        match answer {
            Ok(answer) => self.send(Finding::Model(answer))?,
            Err(error) => return Break(Err(error)),
        }
        if Some(self.counted) == self.plan.limit { Break(Ok(false)) } else { Continue(()) }
    }

    fn send(&self, finding: Finding<AnswerSet>) -> Flow {
        self.answers.send(finding).map_or(Break(Ok(false)), Continue)
    }
}
