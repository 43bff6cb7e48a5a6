//! How the searching thread tells the others what it finds.
//!
//! What must arrive in order is a [`Message`] on a channel. What matters only in its latest state,
//! and must be known even if the search never returns, is in the [`SharedStatus`].

use std::cell::Cell;
use std::sync::mpsc::SyncSender;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use maxasp_diverse::{Distances, Selection};
use maxasp_encode::Encoding;
use maxasp_formula::Stopped;
use maxasp_maxsat::Recorder;
use maxasp_program::{Cost, Interpretation, Program};

use crate::answer::{Candidate, Role};
use crate::plan::Steps;
use crate::progress::Listeners;
use crate::{Consequences, Error, Progress, Statistics};

/// The models that may wait between two threads. More take memory, and save switches of threads.
pub(crate) const BACKLOG: usize = 256;

/// Its models are candidates on their way to the check, and answer sets after it.
pub(crate) enum Message<Model> {
    Model(Model),
    /// The members of a diverse set, which belong together.
    DiverseSet(Vec<Model>, Distances),
    /// The last improving model is optimal.
    Optimum,
    /// The last message: how the search has ended, or why it failed.
    End(Result<Ending, Error>),
}

/// How a search has ended, if it has not failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// There are no more answer sets to yield.
    Exhausted,
    /// There may be more, but the caller has all that was asked for or has stopped the search.
    Early,
    SolveLimit,
}

/// The best results so far, and the statistics.
#[derive(Default)]
pub(crate) struct Status {
    pub(crate) best: Option<Candidate>,
    /// The best diverse set, and the map back from its models.
    pub(crate) selection: Option<(Selection, Arc<Encoding>)>,
    pub(crate) lower_bound: Option<Cost>,
    pub(crate) statistics: Statistics,
    /// Whether the translation has fixed every atom, so that there is at most one answer set.
    pub(crate) has_no_choice: bool,
    /// When loading ended, and when translating did.
    loaded: Option<Duration>,
    translated: Option<Duration>,
}

/// The clock and the status of a search, for all of its threads.
pub(crate) struct SharedStatus {
    started: Instant,
    latest: Mutex<Status>,
    pub(crate) recorder: Recorder,
    listeners: Listeners,
}

impl SharedStatus {
    pub(crate) fn new(listeners: Listeners) -> Arc<Self> {
        Arc::new(Self {
            started: Instant::now(),
            latest: Mutex::default(),
            recorder: Recorder::default(),
            listeners,
        })
    }

    pub(crate) fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub(crate) fn lock(&self) -> MutexGuard<'_, Status> {
        self.latest.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Status the end of loading, and the size of the program.
    pub(crate) fn note_size(&self, program: &Program) {
        self.listeners.tell(Progress::Translating);
        let soft_rules = program.rules().filter(|rule| rule.softness.is_some()).count();
        let mut latest = self.lock();
        latest.loaded = Some(self.elapsed());
        latest.statistics.atoms = program.atom_count();
        latest.statistics.rules = program.rules().len();
        latest.statistics.soft_rules = soft_rules;
    }

    /// Status that the search begins, unless it has begun.
    pub(crate) fn note_translation(&self) {
        self.lock().translated.get_or_insert(self.elapsed());
        self.listeners.tell(Progress::Searching);
    }

    pub(crate) fn is_translated(&self) -> bool {
        self.lock().translated.is_some()
    }

    /// The statistics, with the time until now counted for the phase that is under way.
    pub(crate) fn statistics(&self) -> Statistics {
        let latest = self.lock();
        let (now, workers) = (self.elapsed(), self.recorder.workers());
        let (loaded, translated) = (latest.loaded.unwrap_or(now), latest.translated.unwrap_or(now));
        Statistics {
            loading: loaded,
            translating: translated.saturating_sub(loaded),
            searching: now.saturating_sub(translated),
            choices: workers.iter().map(|worker| worker.choices).sum(),
            conflicts: workers.iter().map(|worker| worker.conflicts).sum(),
            restarts: workers.iter().map(|worker| worker.restarts).sum(),
            workers,
            ..latest.statistics.clone()
        }
    }
}

/// The searching thread's end of the channel. It fails with [`Stopped`] once nobody listens.
pub(crate) struct Reporter {
    pub(crate) status: Arc<SharedStatus>,
    pub(crate) messages: SyncSender<Message<Candidate>>,
    /// Whether improving models are passed on. They no longer are once one has been listed.
    pub(crate) steps: Cell<Steps>,
}

impl Reporter {
    /// Reports a model that is better than all before it. This never waits: if the channel is
    /// full, the model is still in the status.
    pub(crate) fn improve(
        &self,
        atoms: impl FnOnce() -> Interpretation,
        cost: Cost,
        engine: &'static str,
    ) {
        if !cost.levels().is_empty() {
            self.status.listeners.tell(Progress::UpperBound(&cost));
        }
        if self.steps.get() == Steps::Hidden {
            return;
        }
        let (atoms, time) = (atoms(), self.status.elapsed());
        let candidate = Candidate { atoms, cost, role: Role::Improving, consequences: None, time };
        let mut latest = self.status.lock();
        latest.statistics.improvements += 1;
        latest.statistics.model_engine = Some(engine);
        latest.best = Some(candidate.clone());
        if self.steps.get() == Steps::Shown {
            let _ = self.messages.try_send(Message::Model(candidate));
        }
    }

    /// Reports a diverse set that is better than all before it.
    pub(crate) fn select(&self, selection: &Selection, encoding: &Arc<Encoding>) {
        self.status.lock().selection = Some((selection.clone(), encoding.clone()));
    }

    /// Reports that no answer set costs less than `bound`.
    pub(crate) fn raise_lower_bound(&self, bound: Cost, engine: Option<&'static str>) {
        let mut latest = self.status.lock();
        if latest.lower_bound.as_ref().is_none_or(|known| *known < bound) {
            latest.lower_bound = Some(bound.clone());
            latest.statistics.bound_engine = engine.or(latest.statistics.bound_engine);
            drop(latest);
            self.status.listeners.tell(Progress::LowerBound(&bound));
        }
    }

    /// Reports that the last improving model, which costs `cost`, is optimal.
    pub(crate) fn prove(&self, cost: Cost) -> Result<(), Stopped> {
        self.raise_lower_bound(cost, None);
        if self.steps.get() != Steps::Shown {
            return Ok(());
        }
        self.messages.send(Message::Optimum).map_err(|_| Stopped)
    }

    /// Reports a model that must not be skipped, and waits for room if need be.
    pub(crate) fn list(
        &self,
        atoms: Interpretation,
        cost: Cost,
        role: Role,
        consequences: Option<Consequences>,
    ) -> Result<(), Stopped> {
        self.steps.set(Steps::Hidden);
        let candidate = Candidate { atoms, cost, role, consequences, time: self.status.elapsed() };
        self.messages.send(Message::Model(candidate)).map_err(|_| Stopped)
    }

    /// Reports how the search has ended, or why it failed.
    pub(crate) fn end(&self, result: Result<Ending, Error>) {
        let _ = self.messages.send(Message::End(result));
    }
}
