//! The solver of a `Control`.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use maxasp::embedding;
use maxasp_solve::multi_shot::Call;
use maxasp_solve::{AnswerSet, Interruption, MultiShot, Outcome, Solver, Statistics, Stop};
use pyo3::prelude::*;
use rustc_hash::FxHashMap;

use crate::clingo::{self, Control};
use crate::command::Transcript;
use crate::errors::{self, Error};
use crate::ground::Ground;
use crate::model::Model;
use crate::options::Options;
use crate::waiting::{TICK, interruptibly, lock};

/// The bits of clingo's `SolveResult`.
const SATISFIABLE: u8 = 1;
const UNSATISFIABLE: u8 = 2;
const EXHAUSTED: u8 = 4;
const INTERRUPTED: u8 = 8;

/// A search holds the lock of `solving` for as long as it runs. All that another thread may ask
/// meanwhile is outside that.
#[pyclass(frozen)]
pub(crate) struct Shots {
    ground: Arc<Mutex<Ground>>,
    solving: Arc<Mutex<Solving>>,
    stops: Mutex<Stops>,
    transcript: Option<embedding::Transcript>,
}

#[derive(Default)]
struct Stops {
    /// Ends the call that is under way, or else the next.
    interrupt: Stop,
    /// Ends the latest call.
    cancel: Stop,
}

struct Solving {
    shots: MultiShot,
    /// What the caller knows of the latest call.
    tally: Tally,
    earlier: Counts,
}

#[derive(Default)]
struct Tally {
    is_running: bool,
    ignores_costs: bool,
    assumptions: Vec<i32>,
    /// The latest answer set, if it is to be printed.
    unprinted: Option<AnswerSet>,
    models: u64,
    optimal: u64,
    first_model: Option<Duration>,
    last_model: Duration,
    outcome: Outcome,
}

/// What adds up over calls.
#[derive(Clone, Copy, Default, IntoPyObject)]
struct Counts {
    calls: u64,
    models: u64,
    optimal: u64,
    choices: u64,
    conflicts: u64,
    restarts: u64,
    seconds: f64,
}

/// The figures for `Control.statistics`.
#[derive(IntoPyObject)]
struct Figures {
    latest: Counts,
    all: Counts,
    costs: Option<Vec<i64>>,
    lower: Option<Vec<i64>>,
    first_model: f64,
    last_model: f64,
    atoms: usize,
    rules: usize,
    variables: usize,
    constraints: usize,
}

#[pymethods]
impl Shots {
    /// Takes the place of clasp in the control object at `address`.
    #[new]
    fn new(
        address: usize,
        lookup: &Bound<'_, PyAny>,
        transcript: Option<&Transcript>,
    ) -> PyResult<Self> {
        let ground = Arc::new(Mutex::new(Ground::new(Control::new(address, lookup)?)));
        clingo::observe(&ground)?;
        let shots = MultiShot::new(Solver::new());
        let solving = Solving { shots, tally: Tally::default(), earlier: Counts::default() };
        let transcript = transcript.map(|it| it.0.clone());
        Ok(Self { ground, solving: Arc::new(solving.into()), stops: Mutex::default(), transcript })
    }

    /// Notes what `source` shows, and returns the files that it includes.
    fn read_shown(&self, source: &[u8]) -> PyResult<Vec<String>> {
        lock(&self.ground).shown.read(source)
    }

    fn show(&self, name: &str, arity: u32, is_positive: bool) -> PyResult<()> {
        lock(&self.ground).shown.add_signature(name.as_bytes(), arity, is_positive)
    }

    fn is_assignable(&self, literal: i32) -> bool {
        lock(&self.ground).is_assignable(literal)
    }

    fn is_external(&self, atom: i32) -> bool {
        lock(&self.ground).is_external(atom)
    }

    fn clean_up(&self) {
        lock(&self.ground).clean_up();
    }

    fn cleaned_value(&self, atom: i32) -> Option<bool> {
        lock(&self.ground).cleaned_value(atom)
    }

    #[getter]
    fn is_conflicting(&self) -> bool {
        lock(&self.ground).is_conflicting
    }

    #[getter]
    fn has_heuristics(&self) -> bool {
        lock(&self.ground).has_heuristics
    }

    /// Adds the step that gringo has ended, and starts a call.
    fn start(
        &self,
        py: Python<'_>,
        options: &Options,
        cleans_up: bool,
        is_minimal: bool,
    ) -> PyResult<()> {
        py.detach(|| {
            let solving = &mut *lock(&self.solving);
            self.end_call(solving)?;
            let (mut step, assumptions) = lock(&self.ground).take_step()?;
            step.renews_false_atoms = cleans_up;
            solving.shots.set_solver(options.0.solver().stop(self.new_stop()));
            let added = solving.shots.add(step);

            let mut ground = lock(&self.ground);
            ground.atoms = solving.shots.atoms().clone();
            added.map_err(|error| exception(error, &ground))?;
            let literals = Vec::from_iter(assumptions.iter().map(|&it| ground.literal(it)));
            drop(ground);
            let start = if is_minimal { MultiShot::solve_minimal } else { MultiShot::solve };
            start(&mut solving.shots, &literals).map_err(errors::of_search)?;

            solving.earlier = solving.all();
            let ignores_costs = options.0.ignores_costs();
            solving.tally =
                Tally { is_running: true, ignores_costs, assumptions, ..Tally::default() };
            Ok(self.transcript.iter().try_for_each(|it| it.begin_call(&options.0))?)
        })
    }

    /// The next answer set, or `None` at the end. An exception of a signal handler stops the call.
    fn next(&self, py: Python<'_>) -> PyResult<Option<Model>> {
        // Most answers come before a thread would have started.
        if !py.detach(|| lock(&self.solving).wait(TICK)) {
            let (solving, stop) = (self.solving.clone(), lock(&self.stops).cancel.clone());
            interruptibly(py, &stop, move || lock(&solving).wait(Duration::MAX))?;
        }
        let Solving { shots, tally, .. } = &mut *lock(&self.solving);
        let next = shots.call().and_then(Call::next).transpose();
        let Some(answer) = next.map_err(errors::of_search)? else { return Ok(None) };
        tally.models += 1;
        tally.optimal += u64::from(answer.is_optimal());
        tally.first_model.get_or_insert(answer.time());
        tally.last_model = answer.time();
        // As in clingo, the optimal answer sets are numbered from 1 again.
        let number = if answer.is_optimal() { tally.optimal } else { tally.models };
        let model = Model::new(&self.ground, &answer, number, tally.ignores_costs)?;
        tally.unprinted = self.transcript.is_some().then_some(answer);
        Ok(Some(model))
    }

    fn add_clause(&self, py: Python<'_>, clause: Vec<i32>) {
        if !clause.contains(&0) {
            let clause = Vec::from_iter(clause.iter().map(|&it| lock(&self.ground).literal(it)));
            py.detach(|| lock(&self.solving).shots.call().map(|call| call.add_clause(&clause)));
        }
    }

    fn lower_bound(&self) -> Option<Vec<i64>> {
        Some(lock(&self.solving).shots.call()?.outcome().lower_bound?.levels().to_vec())
    }

    /// The names that the transcript would print for the latest answer set.
    fn names(&self) -> Vec<String> {
        let solving = lock(&self.solving);
        let Some(answer) = &solving.tally.unprinted else { return Vec::new() };
        match answer.consequences() {
            Some(consequences) => consequences.names().map(String::from).collect(),
            None => answer.shown().map(String::from).collect(),
        }
    }

    /// Prints the latest answer set to the transcript, with `names` for its own if there are any.
    fn print(&self, names: Option<Vec<String>>) -> PyResult<()> {
        let answer = lock(&self.solving).tally.unprinted.take();
        if let Some((transcript, answer)) = self.transcript.as_ref().zip(answer) {
            transcript.print(&answer, names.as_deref())?;
            transcript.flush()?;
        }
        Ok(())
    }

    fn interrupt(&self) {
        lock(&self.stops).interrupt.request();
    }

    fn cancel(&self) {
        lock(&self.stops).cancel.request();
    }

    /// Ends the call, and returns the bits of its `SolveResult`.
    fn end(&self, py: Python<'_>, is_cancelled: bool) -> PyResult<u8> {
        py.detach(|| {
            let solving = &mut *lock(&self.solving);
            self.end_call(solving)?;
            let Tally { models, outcome, .. } = &solving.tally;
            let is_interrupted =
                is_cancelled || outcome.interruption == Some(Interruption::Request);
            let bits = [
                (*models > 0, SATISFIABLE),
                (*models == 0 && outcome.is_exhausted, UNSATISFIABLE),
                (outcome.is_exhausted, EXHAUSTED),
                (is_interrupted && !outcome.is_exhausted, INTERRUPTED),
            ];
            Ok(bits.iter().map(|&(holds, bit)| u8::from(holds) * bit).sum())
        })
    }

    /// Whether the call that has ended has proved an optimum.
    fn is_optimum_proved(&self) -> bool {
        lock(&self.solving).tally.outcome.is_optimum_proved
    }

    /// The core of the call that has ended.
    fn core(&self) -> Vec<i32> {
        let (Solving { shots, tally, .. }, ground) =
            (&mut *lock(&self.solving), lock(&self.ground));
        let given = tally.assumptions.iter().rev().map(|&it| (ground.literal(it), it));
        let given: FxHashMap<_, _> = given.collect();
        let core = shots.call().and_then(|call| call.core()).unwrap_or_default().iter();
        core.filter_map(|it| given.get(it).copied().or_else(|| ground.number_of_external(*it)))
            .collect()
    }

    fn figures(&self, py: Python<'_>) -> Figures {
        py.detach(|| {
            let solving = lock(&self.solving);
            let Tally { outcome, first_model, last_model, .. } = &solving.tally;
            let Statistics { atoms, rules, variables, clauses, linears, .. } = outcome.statistics;
            Figures {
                latest: solving.latest(),
                all: solving.all(),
                costs: outcome.cost.as_ref().map(|it| it.levels().to_vec()),
                lower: outcome.lower_bound.as_ref().map(|it| it.levels().to_vec()),
                first_model: first_model.unwrap_or_default().as_secs_f64(),
                last_model: last_model.as_secs_f64(),
                atoms,
                rules,
                variables,
                constraints: clauses + linears,
            }
        })
    }
}

impl Shots {
    /// The stop of the next call.
    fn new_stop(&self) -> Stop {
        let mut stops = lock(&self.stops);
        stops.cancel = Stop::new();
        let own = stops.cancel.or(&stops.interrupt);
        self.transcript.iter().fold(own, |stop, transcript| stop.or(&transcript.stop()))
    }

    /// Ends the latest call, unless it has ended.
    fn end_call(&self, Solving { shots, tally, .. }: &mut Solving) -> PyResult<()> {
        let Some(call) = shots.call().filter(|_| std::mem::take(&mut tally.is_running)) else {
            return Ok(());
        };
        call.cancel();
        (tally.outcome, tally.unprinted) = (call.outcome(), None);
        // A call that is cancelled may have got further than its caller has seen.
        tally.outcome.is_exhausted &= tally.outcome.models == tally.models;
        tally.outcome.is_optimum_proved &=
            tally.outcome.models == tally.models || tally.optimal > 0;
        lock(&self.stops).interrupt = Stop::new();
        lock(&self.ground).is_conflicting |= call.is_conflicting();
        Ok(self.transcript.iter().try_for_each(|it| it.end_call(tally.outcome.clone()))?)
    }
}

impl Solving {
    fn wait(&mut self, patience: Duration) -> bool {
        self.shots.call().is_none_or(|call| call.wait(patience))
    }

    fn latest(&self) -> Counts {
        let Tally { models, optimal, outcome, .. } = &self.tally;
        let Statistics { choices, conflicts, restarts, searching, .. } = outcome.statistics;
        Counts {
            calls: u64::from(!searching.is_zero()),
            models: *models,
            optimal: u64::max(*optimal, outcome.is_optimum_proved.into()),
            choices,
            conflicts,
            restarts,
            seconds: searching.as_secs_f64(),
        }
    }

    fn all(&self) -> Counts {
        let (earlier, latest) = (self.earlier, self.latest());
        Counts {
            calls: earlier.calls + latest.calls,
            models: earlier.models + latest.models,
            optimal: earlier.optimal + latest.optimal,
            choices: earlier.choices + latest.choices,
            conflicts: earlier.conflicts + latest.conflicts,
            restarts: earlier.restarts + latest.restarts,
            seconds: earlier.seconds + latest.seconds,
        }
    }
}

/// The exception for a step that was refused. A redefinition has clingo's message.
fn exception(error: maxasp_solve::Error, ground: &Ground) -> PyErr {
    if let maxasp_solve::Error::Redefinition { atom, .. } = error
        && let Some((name, number)) = ground.describe(atom)
    {
        return Error::new_err(format!("redefinition of atom <'{name}',{number}>"));
    }
    errors::of_search(error)
}
