//! The thread between the search and the caller, which lets only checked answer sets through.
//!
//! Listed models are all checked, and a slow check or caller holds the search back. Improving
//! models never hold it back: when they come too fast, only the latest is checked.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender};
use std::time::{Duration, Instant};

use maxasp_check::Checker;
use maxasp_diverse::Distances;
use maxasp_maxsat::Stop;
use maxasp_program::{Cost, Program};

use crate::answer::{Candidate, Role};
use crate::findings::{Board, Finding};
use crate::plan::{Plan, Steps};
use crate::session::cost;
use crate::threads::TICK;
use crate::{AnswerSet, Error};

/// Improving models are skipped while checking has taken more than this plus a share of the time
/// so far. The allowance lets a small program show every step; the share trades the freshness of
/// the output against the time that the engines lose.
const ALLOWANCE: Duration = Duration::from_millis(100);
const SHARE: f64 = 0.05;

/// Ends the audit: whether the search is exhausted, or why it failed.
type Flow<T = ()> = ControlFlow<Result<bool, Error>, T>;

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

    /// Passes on findings until the end, and returns whether the search is exhausted. After a
    /// stop, the search has `patience` to deliver its best model.
    pub(crate) fn run(
        &mut self,
        findings: &Receiver<Finding<Candidate>>,
        stop: &Stop,
        patience: Duration,
    ) -> Result<bool, Error> {
        loop {
            let next = findings.recv_timeout(TICK);
            let flow = if stop.is_requested() {
                self.wind_down(findings, patience)
            } else {
                self.step(next)
            };
            if let Break(end) = flow {
                return end;
            }
        }
    }

    fn wind_down(&mut self, findings: &Receiver<Finding<Candidate>>, patience: Duration) -> Flow {
        let deadline = Instant::now() + patience;
        while let Some(left) = deadline.checked_duration_since(Instant::now())
            && findings.recv_timeout(left).is_ok()
        {}
        if self.plan.steps == Steps::Shown || self.counted == 0 {
            self.catch_up()?;
        }
        self.pass_selection()?;
        Break(Ok(false))
    }

    fn step(&mut self, next: Result<Finding<Candidate>, RecvTimeoutError>) -> Flow {
        match next {
            Ok(Finding::Model(model)) if model.role != Role::Improving => self.pass(model),
            Ok(Finding::Model(model)) if self.has_time() => self.improve(model),
            Err(RecvTimeoutError::Timeout)
                if self.has_time() && self.plan.steps == Steps::Shown =>
            {
                self.catch_up()
            }
            Ok(Finding::Model(_)) | Err(RecvTimeoutError::Timeout) => Continue(()),
            Ok(Finding::Optimum) => {
                self.catch_up()?;
                self.send(Finding::Optimum)
            }
            Ok(Finding::Selection(..)) => unreachable!("a selection comes by the board"),
            Ok(Finding::End(Ok(true))) => {
                // There are further answer sets, unless the selection has fallen short.
                let has_all = self.pass_selection()?.is_none_or(|it| it.falls_short());
                Break(Ok(has_all))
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

    /// Passes on the best diverse set so far, if there is one.
    fn pass_selection(&mut self) -> Flow<Option<Distances>> {
        let Some((selection, encoding)) = self.board.notes().selection.take() else {
            return Continue(None);
        };
        let role = self.plan.role();
        let (mut members, time) = (Vec::new(), self.board.elapsed());
        for model in selection.models() {
            let (atoms, cost) = (encoding.interpretation(&model), cost(&encoding, &model));
            members.push(self.check(Candidate { atoms, cost, role, consequences: None, time })?);
        }
        self.send(Finding::Selection(members, selection.distances().clone()))?;
        Continue(Some(selection.distances().clone()))
    }

    fn pass(&mut self, model: Candidate) -> Flow {
        self.counted += u64::from(self.plan.counts(model.role));
        let answer = self.check(model)?;
        self.send(Finding::Model(answer))?;
        if Some(self.counted) == self.plan.limit { Break(Ok(false)) } else { Continue(()) }
    }

    fn check(&mut self, model: Candidate) -> Flow<AnswerSet> {
        let started = Instant::now();
        let answer = model.check(self.program, &mut self.checker);
        self.spent += started.elapsed();
        self.board.notes().statistics.checking = self.spent;
        answer.map_or_else(|error| Break(Err(error)), Continue)
    }

    fn send(&self, finding: Finding<AnswerSet>) -> Flow {
        self.answers.send(finding).map_or(Break(Ok(false)), Continue)
    }
}
