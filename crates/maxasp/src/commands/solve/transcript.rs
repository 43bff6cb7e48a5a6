//! The output of a multi-shot program: the answer sets of each call, and one summary.

use std::io;
use std::process::ExitCode;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use anyhow::Context;
use maxasp_solve::{AnswerSet, Outcome, Statistics, Stop};

use super::counter::Counter;
use crate::args::configuration::Configuration;
use crate::print::{EarlierCalls, Printer, StopReason, Summary, statistics};
use crate::process::exit;

/// How often the watching thread looks at the stop.
const TICK: Duration = Duration::from_millis(10);

/// Grounding, translating and a script do not see the stop. If the command has not ended this long
/// after it, the watching thread prints the summary and ends the process.
const GRACE: Duration = Duration::from_millis(800);

/// What ends a multi-shot program early.
#[derive(Clone)]
pub(super) struct Stops {
    pub(super) request: Stop,
    pub(super) time_limit: Stop,
}

/// What the summary says besides the results.
pub(super) struct Extras {
    pub(super) threads: Option<usize>,
    pub(super) stats: u8,
    /// Whether the layout is text, in which an application may print answer sets its own way.
    pub(super) is_text: bool,
}

/// Prints the calls of a multi-shot program. All clones print to the same output.
#[derive(Clone)]
pub struct Transcript {
    /// `None` after the summary.
    state: Arc<Mutex<Option<State>>>,
    stops: Stops,
    is_text: bool,
}

struct State {
    printer: Printer,
    extras: Extras,
    /// The call that is under way, when it started, and how many answer sets it has printed.
    call: Option<(Counter, Duration, u64)>,
    /// That of the latest call.
    summary: Option<Summary>,
    /// The sizes of the latest call, and the counts and times of all.
    statistics: Statistics,
}

impl Stops {
    fn reason(&self) -> Option<StopReason> {
        let by_request = self.request.is_requested().then_some(StopReason::Request);
        by_request.or(self.time_limit.is_requested().then_some(StopReason::TimeLimit))
    }
}

impl Transcript {
    pub(super) fn new(printer: Printer, stops: Stops, extras: Extras) -> anyhow::Result<Self> {
        let is_text = extras.is_text;
        let state =
            State { printer, extras, call: None, summary: None, statistics: Statistics::default() };
        let this = Self { state: Arc::new(Mutex::new(Some(state))), stops, is_text };
        let watched = this.clone();
        thread::Builder::new().spawn(move || watched.watch()).context("cannot start a thread")?;
        Ok(this)
    }

    /// What a signal or the time limit requests. No call should start after that.
    pub fn stop(&self) -> Stop {
        self.stops.request.or(&self.stops.time_limit)
    }

    /// Whether the layout is text.
    pub fn is_text(&self) -> bool {
        self.is_text
    }

    /// Tells that a call starts.
    pub fn begin_call(&self, configuration: &Configuration) -> io::Result<()> {
        self.with(|state| {
            let earlier =
                state.summary.take().map_or_else(EarlierCalls::default, |last| EarlierCalls {
                    calls: last.earlier.calls + 1,
                    models: last.earlier.models + last.models,
                });
            state.summary = Some(Summary { earlier, ..Summary::default() });
            let counter = Counter::new(configuration.goal.clone(), false);
            state.call = Some((counter, state.printer.elapsed(), 0));
            state.printer.solving()
        })
    }

    /// Prints an answer set of the call, with `names` in place of its own if there are any.
    pub fn print(&self, answer: &AnswerSet, names: Option<&[String]>) -> io::Result<()> {
        self.with(|State { printer, call, .. }| {
            let Some((counter, start, printed)) = call else { return Ok(()) };
            *printed += 1;
            counter.print_as(answer, names, *start, printer)
        })
    }

    /// Writes out what has been printed.
    pub fn flush(&self) -> io::Result<()> {
        self.with(|state| state.printer.flush())
    }

    /// Tells how the call has ended.
    pub fn end_call(&self, outcome: Outcome) -> io::Result<()> {
        self.with(|state| state.end_call(outcome))
    }

    /// Prints the summary, or ends the output for the error in `result`.
    pub(super) fn finish(&self, result: anyhow::Result<()>) -> anyhow::Result<ExitCode> {
        let state = self.state.lock().unwrap_or_else(PoisonError::into_inner).take();
        // The watching thread is printing the summary, and will end the process.
        let Some(state) = state else {
            loop {
                thread::park()
            }
        };
        match result {
            Ok(()) => state.finish(self.stops.reason()),
            Err(error) => Err(state.printer.fail(error)),
        }
    }

    fn with(&self, work: impl FnOnce(&mut State) -> io::Result<()>) -> io::Result<()> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner).as_mut().map_or(Ok(()), work)
    }

    fn watch(&self) {
        while self.stops.reason().is_none() && Arc::strong_count(&self.state) > 1 {
            thread::sleep(TICK);
        }
        thread::sleep(GRACE);
        let state = self.state.lock().unwrap_or_else(PoisonError::into_inner).take();
        if let Some(state) = state {
            exit::after(|| state.finish(self.stops.reason()));
        }
    }
}

impl State {
    fn end_call(&mut self, mut outcome: Outcome) -> io::Result<()> {
        let Some((counter, _, printed)) = self.call.take() else { return Ok(()) };
        outcome.models = printed;
        let earlier = self.summary.as_ref().map(|it| it.earlier).unwrap_or_default();
        // Only the command's own stop counts, and not that of a script.
        let summary = Summary { earlier, stop: None, ..counter.summarize(&outcome) };
        let before = std::mem::replace(&mut self.statistics, outcome.statistics);
        self.statistics.choices += before.choices;
        self.statistics.conflicts += before.conflicts;
        self.statistics.restarts += before.restarts;
        self.statistics.translating += before.translating;
        self.statistics.searching += before.searching;
        self.statistics.checking += before.checking;
        self.statistics.improvements += before.improvements;
        self.printer.end_call(self.summary.insert(summary))?;
        self.printer.flush()
    }

    fn finish(mut self, stop: Option<StopReason>) -> anyhow::Result<ExitCode> {
        self.end_call(Outcome::default())?;
        let mut summary = self.summary.unwrap_or_default();
        // The result of a call that has ended is not that of a program which would have gone on.
        summary.is_exhausted &= stop.is_none();
        summary.stop = stop;
        summary.threads = self.extras.threads;
        let Statistics { translating, searching, .. } = self.statistics;
        self.statistics.loading = self.printer.elapsed().saturating_sub(translating + searching);
        summary.statistics = statistics::at_level(self.extras.stats, &self.statistics);
        self.printer.finish(&summary)?;
        Ok(summary.exit_code())
    }
}
