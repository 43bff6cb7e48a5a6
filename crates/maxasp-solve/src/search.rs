//! The caller's end of a search: an iterator that keeps its time limit whatever the threads do.

use std::collections::VecDeque;
use std::iter::FusedIterator;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use maxasp_maxsat::Stop;
use maxasp_program::Program;

use crate::alarm::Alarm;
use crate::answer::Role;
use crate::goals::Job;
use crate::plan::Plan;
use crate::reporter::{BACKLOG, Ending, Message, Reporter, SharedStatus};
use crate::threads::{self, TICK};
use crate::verifier::Verifier;
use crate::{AnswerSet, Error, Interruption, Outcome, Problem, Solver};

/// How long an interrupted search waits for the check of its best model.
const GRACE: Duration = Duration::from_millis(800);

/// How much of that the workers have to return, so that the statistics have their last calls.
const PATIENCE: Duration = Duration::from_millis(100);

/// What killing an outside solver and reading its last model may take, after its own grace time.
const OUTSIDE_CLEANUP: Duration = Duration::from_secs(2);

/// How much longer than [`GRACE`] and [`PATIENCE`] a search with `solver` waits.
fn outside_time(solver: &Solver) -> Duration {
    // The limit keeps the sum with any instant in range.
    let time = |grace: Duration| grace.min(Duration::from_secs(u32::MAX.into())) + OUTSIDE_CLEANUP;
    solver.outside.as_ref().map_or(Duration::ZERO, |outside| time(outside.grace()))
}

/// A running search, and the iterator of its answer sets. An error is the last item.
///
/// Improving answer sets may be skipped when they come faster than they can be checked or taken,
/// but not the best one. Dropping the search stops it.
#[must_use = "a search stops when it is dropped"]
pub struct Search {
    alarm: Alarm,
    grace: Duration,
    status: Arc<SharedStatus>,
    program: Arc<OnceLock<Arc<Program>>>,
    /// Hangs up when loading ends.
    loading: Receiver<()>,
    /// `None` after the end.
    messages: Option<Receiver<Message<AnswerSet>>>,
    /// What was received before it was asked for.
    ready: VecDeque<Result<AnswerSet, Error>>,
    outcome: Outcome,
}

impl Solver {
    /// Starts to load and solve `problem`, and returns at once.
    pub fn solve(&self, problem: impl Into<Problem>) -> Search {
        Search::start(self.clone(), problem.into())
    }
}

impl Search {
    fn start(solver: Solver, problem: Problem) -> Self {
        let (answers, messages) = mpsc::sync_channel(BACKLOG);
        let (is_loading, loading) = mpsc::channel();
        let status = SharedStatus::new(solver.listeners.clone());
        let (alarm, program) = (Alarm::default(), Arc::new(OnceLock::new()));
        let armed = alarm.set(solver.time_limit, solver.stop.clone());
        let grace = GRACE + outside_time(&solver);
        let thread = CheckThread { solver, stop: alarm.stop(), status: status.clone(), answers };
        let slot = program.clone();
        let work = move || {
            let program = problem
                .load(thread.solver.query.is_some())
                .map(|program| slot.get_or_init(|| program).clone());
            drop(is_loading);
            thread.run(program);
        };
        let started = armed.and_then(|()| threads::spawn("check", work));
        let (messages, ready) = (started.is_ok().then_some(messages), started.err().map(Err));
        let ready = ready.into_iter().collect();
        Self {
            alarm,
            grace,
            status,
            program,
            loading,
            messages,
            ready,
            outcome: Outcome::default(),
        }
    }

    /// Waits for the ground program. There is none if loading fails or is interrupted, and the
    /// iterator then tells which.
    pub fn program(&self) -> Option<&Program> {
        while self.alarm.reason().is_none()
            && self.loading.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout)
        {}
        self.program.get().map(|program| &**program)
    }

    /// Whether the next item, or the end, arrives within `patience`.
    pub fn wait(&mut self, patience: Duration) -> bool {
        let mut started = None;
        while self.ready.is_empty()
            && let Some(messages) = &self.messages
        {
            if let Some(interruption) = self.alarm.reason() {
                self.wind_down(interruption);
            } else if let Ok(message) = messages.try_recv() {
                self.accept(message);
            } else {
                let left =
                    patience.saturating_sub(started.get_or_insert_with(Instant::now).elapsed());
                match messages.recv_timeout(left.min(TICK)) {
                    Ok(message) => self.accept(message),
                    Err(RecvTimeoutError::Timeout) if left.is_zero() => return false,
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => self.end(Err(Error::Panicked)),
                }
            }
        }
        true
    }

    /// What the search has established. This is final once the iterator has ended.
    pub fn outcome(&self) -> Outcome {
        let mut outcome = self.outcome.clone();
        if self.messages.is_some() {
            outcome.statistics = self.status.statistics();
            outcome.lower_bound = self.status.lock().lower_bound.clone();
        }
        outcome
    }

    fn accept(&mut self, message: Message<AnswerSet>) {
        match message {
            Message::Model(answer) => {
                // While winding down, an improving answer set takes the place of the one before.
                self.ready.clear();
                self.ready.push_back(Ok(answer));
            }
            Message::DiverseSet(members, distances) => {
                self.ready.extend(members.into_iter().map(Ok));
                self.outcome.distances = Some(distances);
            }
            Message::Optimum => self.outcome.is_optimum_proved = true,
            Message::End(end) => self.end(end),
        }
    }

    /// Ends with the best answer set that is on its way, and drops the rest of the backlog.
    fn wind_down(&mut self, interruption: Interruption) {
        let grace = if self.program.get().is_some() { self.grace } else { Duration::ZERO };
        let deadline = Instant::now() + grace;
        while let Some(messages) = &self.messages {
            match messages.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                Ok(Message::Model(answer)) if answer.role() != Role::Improving => {}
                Ok(Message::End(Ok(_))) | Err(_) => self.end(Ok(Ending::Early)),
                Ok(message) => self.accept(message),
            }
        }
        self.outcome.interruption = Some(interruption);
    }

    fn end(&mut self, end: Result<Ending, Error>) {
        let mut outcome = self.outcome();
        match end {
            Ok(Ending::Exhausted) => outcome.is_exhausted = true,
            Ok(Ending::Early) => outcome.interruption = self.alarm.reason(),
            Ok(Ending::SolveLimit) => outcome.interruption = Some(Interruption::SolveLimit),
            Err(error) => self.ready.push_back(Err(error)),
        }
        self.outcome = outcome;
        self.messages = None;
        self.alarm.stop().request();
    }
}

impl Iterator for Search {
    type Item = Result<AnswerSet, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.wait(Duration::MAX);
        let item = self.ready.pop_front()?;
        if let Ok(answer) = &item {
            self.outcome.models += 1;
            if answer.role() != Role::Listed {
                self.outcome.cost =
                    Some(answer.cost().clone()).filter(|it| !it.levels().is_empty());
                self.outcome.is_optimum_proved |= answer.is_optimal();
            }
        }
        Some(item)
    }
}

impl FusedIterator for Search {}

/// The thread that has loaded the program. It starts the searching thread, and checks its models.
struct CheckThread {
    solver: Solver,
    stop: Stop,
    status: Arc<SharedStatus>,
    answers: SyncSender<Message<AnswerSet>>,
}

impl CheckThread {
    fn run(self, program: Result<Arc<Program>, Error>) {
        let end = program.and_then(|program| self.verify(&program));
        let end = self.solver.failure().map_or(end, Err);
        self.stop.request();
        let _ = self.answers.send(Message::End(end));
    }

    fn verify(&self, program: &Arc<Program>) -> Result<Ending, Error> {
        if self.stop.is_requested() {
            return Ok(Ending::Early);
        }
        self.status.note_size(program);
        let plan = Plan::new(&self.solver, program);
        let (messages, candidates) = mpsc::sync_channel(BACKLOG);
        let reporter = Reporter { status: self.status.clone(), messages, steps: plan.steps.into() };
        let (solver, shared, stop) = (self.solver.clone(), program.clone(), self.stop.clone());
        threads::spawn("search", move || {
            Job { plan, solver: &solver, program: &shared, stop, reporter: &reporter }.run();
        })?;
        let patience = PATIENCE + outside_time(&self.solver);
        Verifier::new(program, plan, self.solver.target.as_deref(), &self.status, &self.answers)
            .run(&candidates, &self.stop, patience)
    }
}
