//! One question to an outside solver: write it, run the solver, and check all that it prints.

use std::io;
use std::process::ExitStatus;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use maxasp_formula::files::{Export, Format, Status};
use maxasp_formula::{Assignment, Formula, Stopped, Var, Verdict};

use super::claim::Claim;
use super::error::OutsideError;
use super::process::{Run, Stream};
use super::solver::OutsideSolver;
use super::transcript::Transcript;
use crate::cost_bounds::CostBounds;
use crate::oracle::CadicalDecider;
use crate::params::Params;
use crate::portfolio::scheduler::TimeSlicer;
use crate::portfolio::shared_formula::SharedFormula;
use crate::stop::Stop;

/// How long refiners have after a stop to judge a model.
const LAST_JUDGEMENT: Duration = Duration::from_millis(500);

/// How long output is awaited after the kill. Only a process that was not found can delay its end.
const DRAIN: Duration = Duration::from_millis(50);

const NORMAL_EXIT_CODES: [i32; 4] = [0, 10, 20, 30];

/// What an optimizer knows about its outside solver.
#[derive(Clone, Debug)]
pub(crate) struct OutsideState {
    solver: OutsideSolver,
    /// Set at a failure, after which nothing that the solver says is believed.
    failed: Stop,
    has_answered: bool,
    runs: u64,
    pub(super) claim: Option<Claim>,
}

impl OutsideState {
    pub(crate) fn new(solver: OutsideSolver) -> Self {
        Self { solver, failed: Stop::new(), has_answered: false, runs: 0, claim: None }
    }

    pub(crate) fn runs(&self) -> u64 {
        self.runs
    }

    /// Whether the solver has failed or was shut down.
    pub(crate) fn is_gone(&self) -> bool {
        self.failed.is_requested() || self.solver.launcher().runs().is_closed()
    }

    /// Records the error that `error` makes of the solver's name.
    fn fail(&self, error: impl FnOnce(String) -> OutsideError) -> Stopped {
        if !self.is_gone() {
            self.solver.record(error(self.solver.name()));
        }
        self.failed.request();
        Stopped
    }

    pub(super) fn contradict(&self, claim: String) -> Stopped {
        self.fail(|solver| OutsideError::Contradiction { solver, claim })
    }
}

/// One call of the optimizer, as the outside solver answers it.
pub(crate) struct OutsideCall<'a> {
    pub(crate) state: &'a mut OutsideState,
    pub(crate) shared: &'a SharedFormula,
    pub(crate) cost_bounds: Arc<CostBounds>,
    pub(crate) stop: &'a Stop,
    pub(crate) params: &'a Params,
}

/// What a solver says about a formula, of whose models the refiners may accept none.
pub(super) enum Reply {
    NoModel,
    SomeModel,
    /// The least value of each objective, in their order of priority.
    LeastCost(Vec<i64>),
}

/// A formula that a solver works on.
struct Question<'a> {
    export: Export,
    /// The variables past these are the question's own, and mean something else in the next.
    var_count: usize,
    transcript: Transcript,
    take: &'a mut dyn FnMut(Assignment),
}

impl OutsideCall<'_> {
    /// Has the solver minimize `formula`, whose objectives fit into one, and hands `take` each
    /// model that the refiners accept. That goes on for the solver's grace time after a stop.
    pub(super) fn ask(
        &mut self,
        mut formula: Formula,
        take: &mut dyn FnMut(Assignment),
    ) -> Result<Reply, Stopped> {
        if self.stop.is_requested() || self.state.is_gone() {
            return Err(Stopped);
        }
        self.state.runs += 1;
        let var_count = self.shared.read().var_count();
        formula.reformulate_objectives();
        let export = self.exchange(Export::new(formula, Format::Wcnf).map_err(io::Error::other))?;
        let (mut run, file) = self.exchange(Run::new(self.state.solver.launcher()))?;
        self.exchange(export.write_to(file))?;
        run.start(self.stop.time_left())
            .map_err(|cause| self.state.fail(|solver| OutsideError::Launch { solver, cause }))?;
        let transcript = Transcript::new(export.formula().var_count());
        let question = &mut Question { export, var_count, transcript, take };

        while !self.stop.is_requested() && !self.exchange(run.has_exited())? {
            self.listen(&mut run, question)?;
        }
        // A solver that keeps the time limit itself may end before the stop is requested.
        let is_late = self.stop.time_left().is_some_and(|left| left.is_zero());
        let is_interrupted = is_late || self.stop.is_requested();
        if is_interrupted {
            self.wind_down(&mut run, is_late, question)?;
        }
        let status = self.exchange(run.kill())?;
        let drain = Stop::after(DRAIN);
        while !run.is_silent() && (self.listen(&mut run, question)? || !drain.is_requested()) {
            if self.stop.is_requested() && drain.is_requested() {
                break;
            }
        }
        drop(run);
        if is_interrupted || self.stop.is_requested() {
            self.salvage(status, question)
        } else {
            self.conclude(status, question)
        }
    }

    /// Lets a solver that must stop print its best model and end, within its grace time.
    fn wind_down(
        &mut self,
        run: &mut Run,
        is_late: bool,
        question: &mut Question<'_>,
    ) -> Result<(), Stopped> {
        let solver = &self.state.solver;
        let grace = Stop::after(solver.grace());
        // A solver that knows the time limit is about to stop, and a signal might lose its model.
        let stops_itself = is_late && solver.launcher().template.takes_time();
        let own_time = Stop::after(if stops_itself { solver.grace() / 2 } else { Duration::ZERO });
        while !own_time.is_requested() && !self.exchange(run.has_exited())? {
            self.listen(run, question)?;
        }
        self.exchange(run.terminate_group())?;
        while !grace.is_requested() && !self.exchange(run.has_exited())? {
            self.listen(run, question)?;
        }
        // A launcher may end before the solver behind it has printed its model.
        self.exchange(run.terminate_others())?;
        while !grace.is_requested() && (!run.is_silent() || self.exchange(run.await_others())?) {
            self.listen(run, question)?;
        }
        Ok(())
    }

    /// Takes in what the solver prints in the next moment, and tells whether it printed anything.
    fn listen(&mut self, run: &mut Run, question: &mut Question<'_>) -> Result<bool, Stopped> {
        let chunks = self.exchange(run.read())?;
        for (stream, bytes) in &chunks {
            match stream {
                Stream::Errors => question.transcript.add_errors(bytes),
                Stream::Output => {
                    for model in question.transcript.add_output(bytes) {
                        self.examine(&model, question)?;
                    }
                }
            }
        }
        if question.transcript.overflows() {
            return Err(self.reject("it is far longer than any model", question));
        }
        Ok(!chunks.is_empty())
    }

    fn conclude(
        &mut self,
        status: ExitStatus,
        question: &mut Question<'_>,
    ) -> Result<Reply, Stopped> {
        if !is_normal(status) {
            let last_words = question.transcript.last_words();
            return Err(self.state.fail(|solver| OutsideError::Crash {
                solver,
                status,
                last_words,
            }));
        }
        question.transcript.end_line();
        let reply = self.examine(&question.transcript.answer(), question)?;
        reply.ok_or_else(|| self.state.fail(|solver| OutsideError::GaveUp { solver }))
    }

    /// Takes the last model of a solver that was stopped. If it did not end in order, a fault
    /// only means that it was cut off.
    fn salvage(
        &mut self,
        status: ExitStatus,
        question: &mut Question<'_>,
    ) -> Result<Reply, Stopped> {
        if is_normal(status) {
            question.transcript.end_line();
        }
        let answer = question.transcript.answer();
        if question.transcript.has_model()
            && (is_normal(status) || question.export.check("output", &answer).is_ok())
        {
            self.examine(&answer, question)?;
        }
        let solver = &self.state.solver;
        if !self.state.has_answered {
            solver.record(OutsideError::NoAnswer { solver: solver.name() });
        }
        // The caller must find the stop requested, which it is within a moment of its time.
        while !self.stop.is_requested() {
            thread::sleep(Duration::from_millis(1));
        }
        Err(Stopped)
    }

    /// Checks a part of the output, and passes its solutions on. It may say nothing.
    fn examine(
        &mut self,
        output: &[u8],
        question: &mut Question<'_>,
    ) -> Result<Option<Reply>, Stopped> {
        let report = question.export.check("output", output);
        let report = report.map_err(|error| self.reject(error.message(), question))?;
        self.state.has_answered |= report.status != Status::Unknown;
        let stop = if self.stop.is_requested() { &Stop::after(LAST_JUDGEMENT) } else { self.stop };
        let slicer = TimeSlicer::alone(stop.clone());
        let decider = CadicalDecider { slicer: &slicer, params: self.params };
        for solution in &report.solutions {
            let lits = (1..=question.var_count).map(|index| Var::from_index(index).positive());
            let model = Assignment::from_values(lits.map(|lit| solution.assignment.satisfies(lit)));
            if self.shared.refine(&model, &[], &decider)? == Verdict::Accepted {
                if let Some(claim) = &self.state.claim {
                    claim.test(&model).map_err(|claim| self.state.contradict(claim))?;
                }
                (question.take)(model);
            }
        }
        let least = report.solutions.iter().map(|solution| &solution.cost).min();
        Ok(match (report.status, least) {
            (Status::Unknown, _) => None,
            (Status::Unsatisfiable, _) => Some(Reply::NoModel),
            (Status::Optimal, Some(least)) => Some(Reply::LeastCost(least.clone())),
            (Status::Optimal | Status::Satisfiable, _) => Some(Reply::SomeModel),
        })
    }

    fn reject(&self, fault: &str, question: &Question<'_>) -> Stopped {
        let (fault, last_words) = (fault.into(), question.transcript.last_words());
        self.state.fail(|solver| OutsideError::BadAnswer { solver, fault, last_words })
    }

    fn exchange<T>(&self, result: io::Result<T>) -> Result<T, Stopped> {
        result.map_err(|cause| self.state.fail(|solver| OutsideError::Exchange { solver, cause }))
    }
}

fn is_normal(status: ExitStatus) -> bool {
    status.code().is_some_and(|code| NORMAL_EXIT_CODES.contains(&code))
}
