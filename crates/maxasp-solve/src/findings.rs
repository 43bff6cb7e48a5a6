//! How the searching thread tells the others what it finds.

use std::cell::Cell;
use std::sync::mpsc::SyncSender;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use maxasp_diverse::{Distances, Selection};
use maxasp_encode::Encoding;
use maxasp_formula::Stopped;
use maxasp_program::{Cost, Interpretation, Program};

use crate::answer::{Candidate, Role};
use crate::plan::Steps;
use crate::progress::Listeners;
use crate::{Consequences, Error, Progress, Statistics};

/// The models that may wait between two threads: memory against hand-overs.
pub(crate) const BACKLOG: usize = 256;

/// What must arrive in order: candidates on their way to the check, answer sets after it.
pub(crate) enum Finding<Model> {
    Model(Model),
    /// The members of a diverse set, which belong together.
    Selection(Vec<Model>, Distances),
    /// The last improving model is optimal.
    Optimum,
    /// The last finding: whether the search is exhausted, or why it failed.
    End(Result<bool, Error>),
}

/// What matters only in its latest state, and must be known even if the search never returns.
#[derive(Default)]
pub(crate) struct Notes {
    pub(crate) best: Option<Candidate>,
    /// The best diverse set, and the map back from its models.
    pub(crate) selection: Option<(Selection, Arc<Encoding>)>,
    pub(crate) lower_bound: Option<Cost>,
    pub(crate) statistics: Statistics,
    /// When loading ended, and when translating did.
    loaded: Option<Duration>,
    translated: Option<Duration>,
}

/// The clock and the notes of a search, for all of its threads.
pub(crate) struct Board {
    started: Instant,
    notes: Mutex<Notes>,
    listeners: Listeners,
}

impl Board {
    pub(crate) fn new(listeners: Listeners) -> Arc<Self> {
        Arc::new(Self { started: Instant::now(), notes: Mutex::default(), listeners })
    }

    pub(crate) fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub(crate) fn notes(&self) -> MutexGuard<'_, Notes> {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Notes the end of loading, and the size of the program.
    pub(crate) fn note_size(&self, program: &Program) {
        self.listeners.tell(Progress::Translating);
        let soft_rules = program.rules().filter(|rule| rule.softness.is_some()).count();
        let mut notes = self.notes();
        notes.loaded = Some(self.elapsed());
        notes.statistics.atoms = program.atom_count();
        notes.statistics.rules = program.rules().len();
        notes.statistics.soft_rules = soft_rules;
    }

    /// Notes that the search begins, unless it has begun.
    pub(crate) fn note_translation(&self) {
        self.notes().translated.get_or_insert(self.elapsed());
        self.listeners.tell(Progress::Searching);
    }

    /// The statistics, with the time until now counted for the phase that is under way.
    pub(crate) fn statistics(&self) -> Statistics {
        let notes = self.notes();
        let now = self.elapsed();
        let (loaded, translated) = (notes.loaded.unwrap_or(now), notes.translated.unwrap_or(now));
        Statistics {
            loading: loaded,
            translating: translated.saturating_sub(loaded),
            searching: now.saturating_sub(translated),
            ..notes.statistics.clone()
        }
    }
}

/// The searching thread's end of the line. It reports [`Stopped`] once nobody listens.
pub(crate) struct Reporter {
    pub(crate) board: Arc<Board>,
    pub(crate) findings: SyncSender<Finding<Candidate>>,
    /// After an answer set has been listed, no step is of use.
    pub(crate) steps: Cell<Steps>,
}

impl Reporter {
    /// Reports a model that is better than all before it. This never waits: if the line is full,
    /// the model is still on the board.
    pub(crate) fn improve(
        &self,
        atoms: impl FnOnce() -> Interpretation,
        cost: Cost,
        engine: &'static str,
    ) {
        if !cost.levels().is_empty() {
            self.board.listeners.tell(Progress::UpperBound(&cost));
        }
        if self.steps.get() == Steps::Hidden {
            return;
        }
        let (atoms, time) = (atoms(), self.board.elapsed());
        let candidate = Candidate { atoms, cost, role: Role::Improving, consequences: None, time };
        let mut notes = self.board.notes();
        notes.statistics.improvements += 1;
        notes.statistics.model_engine = Some(engine);
        notes.best = Some(candidate.clone());
        if self.steps.get() == Steps::Shown {
            let _ = self.findings.try_send(Finding::Model(candidate));
        }
    }

    /// Reports a diverse set that is better than all before it.
    pub(crate) fn select(&self, selection: &Selection, encoding: &Arc<Encoding>) {
        self.board.notes().selection = Some((selection.clone(), encoding.clone()));
    }

    /// Reports that no answer set costs less than `bound`.
    pub(crate) fn raise(&self, bound: Cost, engine: Option<&'static str>) {
        let mut notes = self.board.notes();
        if notes.lower_bound.as_ref().is_none_or(|known| *known < bound) {
            notes.lower_bound = Some(bound.clone());
            notes.statistics.bound_engine = engine.or(notes.statistics.bound_engine);
            drop(notes);
            self.board.listeners.tell(Progress::LowerBound(&bound));
        }
    }

    /// Reports that the last improving model, which costs `cost`, is optimal.
    pub(crate) fn prove(&self, cost: Cost) -> Result<(), Stopped> {
        self.raise(cost, None);
        if self.steps.get() != Steps::Shown {
            return Ok(());
        }
        self.findings.send(Finding::Optimum).map_err(|_| Stopped)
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
        let candidate = Candidate { atoms, cost, role, consequences, time: self.board.elapsed() };
        self.findings.send(Finding::Model(candidate)).map_err(|_| Stopped)
    }

    /// Reports that the search is exhausted, or why it failed.
    pub(crate) fn end(&self, result: Result<(), Error>) {
        let _ = self.findings.send(Finding::End(result.map(|()| true)));
    }
}
