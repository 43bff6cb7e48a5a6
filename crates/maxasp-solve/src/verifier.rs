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
use crate::plan::{Plan, Steps};
use crate::reporter::{Ending, Message, SharedStatus};
use crate::session::cost;
use crate::threads::TICK;
use crate::{AnswerSet, Error};

/// Improving models are skipped while checking has taken more than this plus a share of the time
/// so far. The allowance lets a small program show every step; the share trades the freshness of
/// the output against the time that the engines lose.
const ALLOWANCE: Duration = Duration::from_millis(100);
const SHARE: f64 = 0.05;

/// A break ends the verifier, and with it the search.
type Flow<T = ()> = ControlFlow<Result<Ending, Error>, T>;

pub(crate) struct Verifier<'a> {
    program: &'a Arc<Program>,
    checker: Checker<'a>,
    plan: Plan,
    /// An improving answer set that costs no more than this is the last.
    target: Option<&'a [i64]>,
    status: &'a SharedStatus,
    answers: &'a SyncSender<Message<AnswerSet>>,
    /// The cost of the last improving answer set that was passed on.
    best: Option<Cost>,
    counted: u64,
    spent: Duration,
}

impl<'a> Verifier<'a> {
    pub(crate) fn new(
        program: &'a Arc<Program>,
        plan: Plan,
        target: Option<&'a [i64]>,
        status: &'a SharedStatus,
        answers: &'a SyncSender<Message<AnswerSet>>,
    ) -> Self {
        let checker = Checker::new(program);
        Self {
            program,
            checker,
            plan,
            target,
            status,
            answers,
            best: None,
            counted: 0,
            spent: Duration::ZERO,
        }
    }

    /// Passes on messages until the end, and returns how that came. After a stop, the searching
    /// thread has `patience` to return with its best model and its counts.
    pub(crate) fn run(
        &mut self,
        messages: &Receiver<Message<Candidate>>,
        stop: &Stop,
        patience: Duration,
    ) -> Result<Ending, Error> {
        loop {
            let next = messages.recv_timeout(TICK);
            let flow = if stop.is_requested() {
                self.wind_down(next, messages, patience)
            } else {
                self.step(next)
            };
            if let Break(end) = flow {
                return end;
            }
        }
    }

    /// Drops `next` and all later messages until the searching thread has returned.
    fn wind_down(
        &mut self,
        mut next: Result<Message<Candidate>, RecvTimeoutError>,
        messages: &Receiver<Message<Candidate>>,
        patience: Duration,
    ) -> Flow {
        // Translation cannot be stopped, and has nothing to deliver.
        let deadline = Instant::now() + patience * u32::from(self.status.is_translated());
        while !matches!(next, Ok(Message::End(_)) | Err(RecvTimeoutError::Disconnected))
            && let Some(left) = deadline.checked_duration_since(Instant::now())
        {
            next = messages.recv_timeout(left);
        }
        self.finish(Ending::Early)
    }

    /// Ends a search that was cut short, with the best that it has found.
    fn finish(&mut self, ending: Ending) -> Flow {
        if self.plan.steps == Steps::Shown || self.counted == 0 {
            self.pass_skipped()?;
        }
        self.pass_diverse_set()?;
        Break(Ok(ending))
    }

    fn step(&mut self, next: Result<Message<Candidate>, RecvTimeoutError>) -> Flow {
        match next {
            Ok(Message::Model(model)) if model.role != Role::Improving => self.pass(model),
            Ok(Message::Model(model)) if self.has_time() => self.improve(model),
            Err(RecvTimeoutError::Timeout)
                if self.has_time() && self.plan.steps == Steps::Shown =>
            {
                self.pass_skipped()
            }
            Ok(Message::Model(_)) | Err(RecvTimeoutError::Timeout) => Continue(()),
            Ok(Message::Optimum) => {
                self.pass_skipped()?;
                self.send(Message::Optimum)
            }
            Ok(Message::DiverseSet(..)) => unreachable!("a diverse set comes by the status"),
            Ok(Message::End(Ok(Ending::Exhausted))) => {
                // There are further answer sets, unless the selection has fallen short.
                let has_all = self.pass_diverse_set()?.is_none_or(|it| it.falls_short());
                Break(Ok(if has_all { Ending::Exhausted } else { Ending::Early }))
            }
            Ok(Message::End(Ok(ending))) => self.finish(ending),
            Ok(Message::End(end)) => Break(end),
            Err(RecvTimeoutError::Disconnected) => {
                self.pass_skipped()?;
                Break(Err(Error::Panicked))
            }
        }
    }

    fn has_time(&self) -> bool {
        self.spent <= ALLOWANCE + self.status.elapsed().mul_f64(SHARE)
    }

    /// Passes on the best model so far, if it was skipped.
    fn pass_skipped(&mut self) -> Flow {
        let best = self.status.lock().best.take();
        best.map_or(Continue(()), |model| self.improve(model))
    }

    fn improve(&mut self, model: Candidate) -> Flow {
        if self.best.as_ref().is_some_and(|best| *best <= model.cost) {
            return Continue(());
        }
        self.best = Some(model.cost.clone());
        let is_within = |target: &[i64]| model.cost.levels().iter().take(target.len()).le(target);
        let is_last = self.target.is_some_and(is_within);
        self.pass(model)?;
        if is_last { Break(Ok(Ending::Early)) } else { Continue(()) }
    }

    /// Passes on the best diverse set so far, if there is one.
    fn pass_diverse_set(&mut self) -> Flow<Option<Distances>> {
        let Some((selection, encoding)) = self.status.lock().selection.take() else {
            return Continue(None);
        };
        let role = self.plan.role();
        let (mut members, time) = (Vec::new(), self.status.elapsed());
        for model in selection.models() {
            let (atoms, cost) = (encoding.interpretation(&model), cost(&encoding, &model));
            members.push(self.check(Candidate { atoms, cost, role, consequences: None, time })?);
        }
        self.send(Message::DiverseSet(members, selection.distances().clone()))?;
        Continue(Some(selection.distances().clone()))
    }

    fn pass(&mut self, model: Candidate) -> Flow {
        self.counted += u64::from(self.plan.counts(model.role));
        let answer = self.check(model)?;
        self.send(Message::Model(answer))?;
        // No answer set follows the only one. The search is left to end and say so, as clingo's does.
        let is_last = Some(self.counted) == self.plan.limit && !self.status.lock().has_no_choice;
        if is_last { Break(Ok(Ending::Early)) } else { Continue(()) }
    }

    fn check(&mut self, model: Candidate) -> Flow<AnswerSet> {
        let started = Instant::now();
        let answer = model.check(self.program, &mut self.checker);
        self.spent += started.elapsed();
        self.status.lock().statistics.checking = self.spent;
        answer.map_or_else(|error| Break(Err(error)), Continue)
    }

    fn send(&self, message: Message<AnswerSet>) -> Flow {
        self.answers.send(message).map_or(Break(Ok(Ending::Early)), Continue)
    }
}
