//! One search of a multi-shot program.
//!
//! A call works on its caller's thread, and only while it is asked for the next answer set. So it
//! costs microseconds where the program is easy, and a clause that the caller adds holds for all
//! that follows. Only the portfolio, which finds an optimum, runs ahead on other threads.
//!
//! All that holds for this call alone is an assumption, so the solver keeps what it learns.

mod optimum;

use std::sync::Arc;
use std::time::{Duration, Instant};

use maxasp_formula::{Assignment, Lit, Stopped};
use maxasp_maxsat::{Optimum, Recorder, Satisfiability, Stop, StopCause};
use maxasp_program::Literal;
use rustc_hash::FxHashSet;

use super::atoms::Atoms;
use super::checked::CheckedProgram;
use super::listing::{Item, Listing};
use super::live::{Engines, Live, Pause};
use super::minimization::Minimization;
use crate::answer::{Candidate, Role};
use crate::plan::Plan;
use crate::session::cost;
use crate::{
    AnswerSet, Consequences, Error, Interruption, Optimization, Outcome, Progress, Solver,
    Statistics,
};

enum Phase {
    /// Asking for an answer set that is cheaper than the last.
    Descending,
    Minimizing(Minimization),
    /// There is no answer set, but the portfolio does not tell why.
    Refuting,
    Listing(Listing),
    Ended,
}

/// A search under assumptions, and the iterator of its answer sets. An error is the last item.
///
/// Improving answer sets may be skipped when they come faster than they are taken, but not the
/// best one.
pub struct Call {
    solver: Solver,
    plan: Plan,
    is_minimal: bool,
    live: Live,
    /// The engines for later calls, while this one works on an expendable copy.
    spare: Option<Engines>,
    /// Whether the optimizer was lost with a thread.
    is_broken: bool,
    checked: CheckedProgram,
    atoms: Arc<Atoms>,
    /// The assumptions as the caller knows them, in the order in which `assumed` starts.
    assumptions: Vec<Literal>,
    assumed: Vec<Lit>,
    /// Implies the clauses of this call.
    guard: Option<Lit>,
    optimum: Option<Optimum>,
    phase: Phase,
    ready: Option<Result<AnswerSet, Error>>,
    /// The answer sets that count towards the limit.
    counted: u64,
    next_improvement: Instant,
    core: Option<Vec<Literal>>,
    outcome: Outcome,
    recorder: Recorder,
    started: Instant,
}

impl Call {
    pub(super) fn new(
        solver: &Solver,
        mut live: Live,
        checked: CheckedProgram,
        atoms: Arc<Atoms>,
        assumptions: Vec<Literal>,
        is_minimal: bool,
    ) -> Self {
        let mut plan = Plan::new(solver, checked.program());
        plan.lists |= is_minimal;
        let (recorder, started) = (Recorder::default(), Instant::now());
        let mut stop = solver.stop.clone().unwrap_or_default();
        if let Some(limit) = solver.time_limit {
            stop = stop.or(&Stop::after(limit));
        }
        live.engines.optimizer.set_settings(solver.settings(stop, recorder.clone()));
        let mut assumed: Vec<Lit> = assumptions.iter().map(|&it| lit(&live, &atoms, it)).collect();
        if solver.optimization != Optimization::Ignore && !solver.bound.is_empty() {
            assumed.push(live.engines.cost_at_most(&solver.bound));
        }
        solver.listeners.tell(Progress::Searching);
        let phase = match plan.minimizes {
            true => Phase::Descending,
            false => Phase::Listing(Listing::new(&mut live, checked.program(), solver, is_minimal)),
        };
        Self {
            solver: solver.clone(),
            plan,
            is_minimal,
            live,
            spare: None,
            is_broken: false,
            checked,
            atoms,
            assumptions,
            assumed,
            guard: None,
            optimum: None,
            phase,
            ready: None,
            counted: 0,
            next_improvement: started,
            core: None,
            outcome: Outcome::default(),
            recorder,
            started,
        }
    }

    /// Searches for at most about `patience`, and tells whether the next item, or the end, has come. A
    /// search that is cut off starts anew from what it has learnt, so ask only once for each item.
    pub fn wait(&mut self, patience: Duration) -> bool {
        // An outside solver learns nothing, and so is never cut off.
        let may_search = self.solver.outside.is_none() || patience == Duration::MAX;
        let pause = Pause::after(patience);
        while self.ready.is_none() && !matches!(self.phase, Phase::Ended) {
            if !may_search || pause.stop.is_requested() {
                return false;
            }
            if self.advance(&pause).is_err() {
                if !self.live.engines.optimizer.is_stopped() {
                    return false;
                }
                self.give_up();
            }
        }
        true
    }

    /// Keeps only the answer sets that satisfy `clause`, among those that this call has not found
    /// yet. Later calls are not affected.
    pub fn add_clause(&mut self, clause: &[Literal]) {
        // The portfolio may have discarded solutions for better ones that the clause excludes.
        if matches!(self.phase, Phase::Minimizing(_)) {
            self.stop_minimizing();
            self.restore_spare();
            self.phase = Phase::Descending;
        }
        if self.is_broken {
            return self.fail(Error::Panicked);
        }
        let clause = clause.iter().map(|&it| lit(&self.live, &self.atoms, it)).collect();
        self.add_guarded(clause);
    }

    /// Ends the search where it is.
    pub fn cancel(&mut self) {
        self.ready = None;
        self.finish();
    }

    /// If the search has shown that there is no answer set: assumptions and values of external
    /// atoms that cannot hold together. They need not be minimal.
    pub fn core(&self) -> Option<&[Literal]> {
        self.core.as_deref()
    }

    /// Whether the search has shown that there is no answer set under any assumptions, now or after
    /// any later step.
    pub fn is_conflicting(&self) -> bool {
        self.core().is_some_and(<[_]>::is_empty) && self.assumed.len() == self.assumptions.len()
    }

    /// What the search has established. This is final once the iterator has ended.
    pub fn outcome(&self) -> Outcome {
        let (program, workers) = (self.checked.program(), self.recorder.workers());
        let formula = self.live.engines.optimizer.formula();
        let mut statistics = Statistics {
            atoms: program.atom_count(),
            rules: program.rules().len(),
            soft_rules: self.live.encoding().violations().len(),
            variables: formula.var_count(),
            clauses: formula.clauses().len(),
            linears: formula.linears().len(),
            cost_terms: self.live.encoding().objectives().iter().map(|it| it.terms().len()).sum(),
            choices: workers.iter().map(|worker| worker.choices).sum(),
            conflicts: workers.iter().map(|worker| worker.conflicts).sum(),
            restarts: workers.iter().map(|worker| worker.restarts).sum(),
            workers,
            ..self.outcome.statistics.clone()
        };
        if !matches!(self.phase, Phase::Ended) {
            statistics.searching = self.started.elapsed();
        }
        Outcome { statistics, ..self.outcome.clone() }
    }

    /// Counts the time that the steps since the last call took to translate.
    pub(super) fn after_translating(mut self, time: Duration) -> Self {
        self.outcome.statistics.translating = time;
        self
    }

    /// Ends the search, and gives back what later calls need.
    pub(super) fn end(mut self) -> (Option<Live>, CheckedProgram) {
        self.cancel();
        let optimizer = &mut self.live.engines.optimizer;
        if !self.is_broken {
            self.guard.inspect(|&guard| optimizer.formula_mut().add_clause(&[!guard]));
            self.optimum.as_ref().inspect(|optimum| optimizer.retire(optimum));
        }
        self.restore_spare();
        self.live.is_unused = false;
        self.live.engines.optimizer.keep_solvers();
        // The stop and the limit of this call must not end the questions that a step may ask.
        let settings = self.solver.settings(Stop::new(), Recorder::default());
        self.live.engines.optimizer.set_settings(settings);
        ((!self.is_broken).then_some(self.live), self.checked)
    }

    /// Does one piece of work. Fails if that is cut off by `pause`, or for good.
    fn advance(&mut self, pause: &Pause) -> Result<(), Stopped> {
        let engines = &mut self.live.engines;
        if engines.optimizer.is_stopped() {
            return Err(Stopped);
        }
        match &mut self.phase {
            Phase::Descending => self.descend(pause)?,
            Phase::Minimizing(_) => self.follow_portfolio()?,
            Phase::Refuting => match engines.satisfy(&self.assumed, None, pause)? {
                Satisfiability::Core(core) => self.exhaust(&core),
                Satisfiability::Model(_) => unreachable!("the portfolio has found none"),
            },
            Phase::Listing(listing) => match listing.next(engines, &self.assumed, pause)? {
                Item::Model(model, consequences) => {
                    self.offer(&model, self.plan.role(), consequences)
                }
                Item::Minimal(model, clause) => {
                    self.add_guarded(clause);
                    self.offer(&model, self.plan.role(), None);
                }
                Item::End(core) => self.exhaust(&core),
            },
            Phase::Ended => {}
        }
        Ok(())
    }

    /// Adds a clause for this call alone.
    fn add_guarded(&mut self, clause: Vec<Lit>) {
        let formula = self.live.engines.optimizer.formula_mut();
        let guard = *self.guard.get_or_insert_with(|| {
            let guard = formula.new_lit();
            self.assumed.push(guard);
            guard
        });
        formula.add_clause_from(clause.into_iter().chain([!guard]));
    }

    /// Checks `model` and makes it the next item.
    fn offer(&mut self, model: &Assignment, role: Role, consequences: Option<Consequences>) {
        let (encoding, time) = (self.live.encoding(), self.started.elapsed());
        let (atoms, cost) = (encoding.interpretation(model), cost(encoding, model));
        let checked = self.checked.check(Candidate { atoms, cost, role, consequences, time });
        self.outcome.statistics.checking += self.started.elapsed() - time;
        let answer = match checked {
            Ok(answer) => answer,
            Err(error) => return self.fail(error),
        };
        if let Some(&literal) =
            self.assumptions.iter().find(|&&it| !self.atoms.holds(answer.atoms(), it))
        {
            return self.fail(Error::BrokenAssumption(literal));
        }
        self.outcome.models += 1;
        if role != Role::Listed {
            self.outcome.cost = Some(answer.cost().clone());
        }
        self.ready = Some(Ok(answer));
        self.counted += u64::from(self.plan.counts(role));
        if Some(self.counted) == self.plan.limit {
            self.finish();
        }
    }

    /// Ends with no more answer sets to yield. If there has been none, `core` says why.
    fn exhaust(&mut self, core: &[Lit]) {
        self.outcome.is_exhausted = true;
        if self.outcome.models == 0 {
            let mut core: FxHashSet<Lit> = core.iter().copied().collect();
            let failed = self.assumptions.iter().zip(&self.assumed).filter(|it| core.remove(it.1));
            self.core = Some(failed.map(|(&literal, _)| literal).collect());
        }
        self.finish();
    }

    /// Ends for the reason that the optimizer has stopped.
    fn give_up(&mut self) {
        let is_requested = self.solver.stop.as_ref().is_some_and(Stop::is_requested);
        self.outcome.interruption = match self.live.engines.optimizer.stop_cause() {
            Some(StopCause::NoThread(why)) => return self.fail(Error::Thread(why.into())),
            Some(StopCause::SolveLimit) => Some(Interruption::SolveLimit),
            Some(StopCause::Request) if is_requested => Some(Interruption::Request),
            Some(StopCause::Request) => Some(Interruption::TimeLimit),
            _ => return self.fail(self.solver.failure().unwrap_or(Error::Panicked)),
        };
        self.finish();
    }

    fn fail(&mut self, error: Error) {
        self.ready = Some(Err(error));
        self.finish();
    }

    fn finish(&mut self) {
        if !matches!(self.phase, Phase::Ended) {
            self.stop_minimizing();
            self.outcome.statistics.searching = self.started.elapsed();
        }
    }
}

impl Iterator for Call {
    type Item = Result<AnswerSet, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.wait(Duration::MAX);
        self.ready.take()
    }
}

/// The formula's literal for one of the steps. An atom that they do not have is false.
fn lit(live: &Live, atoms: &Atoms, literal: Literal) -> Lit {
    let in_formula = atoms.in_program(literal).map(|it| live.encoding().lit(it));
    in_formula.unwrap_or(Lit::FALSE.negated_if(!literal.is_positive()))
}
