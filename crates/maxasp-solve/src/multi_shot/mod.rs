//! Solving a program that grows, with one solver that keeps what it has learnt.
//!
//! A [`MultiShot`] takes [`Step`]s, and between them answers [`Call`]s under assumptions. A step
//! may use any earlier atom in a body, a cost or an output, and may define or release an external
//! atom. Any other earlier atom is final. As in clingo, each step is a module: an external atom is
//! an input of the steps that come before its definition, so a positive loop that runs through
//! several steps counts as founded.
//!
//! ```
//! use maxasp_solve::multi_shot::{Builder, External};
//! use maxasp_solve::{MultiShot, Solver};
//!
//! // #external 1. [true]  2 :- 1.
//! let (mut builder, mut shots) = (Builder::new(), MultiShot::new(Solver::new()));
//! builder.external(1, External::True);
//! builder.rule(false, &[2], &[1]);
//! builder.show_atom("wet", 2);
//! shots.add(builder.take_step())?;
//! assert_eq!(shots.solve(&[])?.next().unwrap()?.to_string(), "wet");
//!
//! builder.external(1, External::Released);
//! shots.add(builder.take_step())?;
//! let wet = builder.literal(2).unwrap();
//! let call = shots.solve(&[wet])?;
//! assert!(call.next().is_none());
//! assert_eq!(call.core(), Some(&[wet][..]));
//! # Ok::<(), maxasp_solve::Error>(())
//! ```
//!
//! `modules` turns steps with external atoms into one plain program that only grows, `live` keeps
//! a solver up to date with that program, and `call` searches it.

mod atoms;
mod call;
mod checked;
mod listing;
mod live;
mod minimization;
mod modules;

use std::sync::Arc;
use std::time::{Duration, Instant};

pub use maxasp_parse::{Builder, External, Step};
use maxasp_program::Literal;

pub use self::atoms::{AtomState, Atoms};
pub use self::call::Call;
use self::checked::CheckedProgram;
use self::live::Live;
use self::modules::Modules;
use crate::{AnswerSet, Engine, Error, Solver};

const ONE_SHOT_GOAL: &str =
    "rankings, diverse sets, queries and the bnb engine are for programs of one step";
const ONE_SHOT_STATEMENT: &str =
    "a multi-shot program can have no preferences and no check program";

/// A program that grows, and the solver for it.
pub struct MultiShot {
    solver: Solver,
    modules: Modules,
    /// The assumptions of the steps since the last call.
    assumptions: Vec<Literal>,
    /// The time that they took to translate.
    translating: Duration,
    /// The latest call, which has the next two for as long as it lasts.
    call: Option<Call>,
    /// `None` before the first step, and if the program must be translated anew.
    live: Option<Live>,
    /// `None` if the program has changed since the last call.
    checked: Option<CheckedProgram>,
}

impl MultiShot {
    /// The empty program, to be solved with the options of `solver`.
    pub fn new(solver: Solver) -> Self {
        let (modules, assumptions, translating) = Default::default();
        Self { solver, modules, assumptions, translating, call: None, live: None, checked: None }
    }

    /// Sets the options of later calls. A time limit or a limit on conflicts is for each call. With
    /// another seed, sign, heuristic or treatment of loops, what was learnt is forgotten.
    pub fn set_solver(&mut self, solver: Solver) {
        self.solver = solver;
    }

    /// Ends the latest call, and adds `step` to the program.
    ///
    /// # Errors
    /// If the step defines an earlier atom again, or has preferences or a check program. The
    /// program then stays as it was. Also if the chosen treatment of loops cannot translate it.
    pub fn add(&mut self, mut step: Step) -> Result<(), Error> {
        if step.program.preferences().is_some() || step.program.check().is_some() {
            return Err(Error::Unsupported(ONE_SHOT_STATEMENT));
        }
        self.end_call();
        let assumptions = std::mem::take(&mut step.assumptions);
        if self.modules.grows_by(&step) {
            let started = Instant::now();
            self.checked = None;
            let is_later_step = !self.modules.program().is_empty();
            let mut live = self.take_live()?;
            let added = self.modules.add(step, |literal| live.fixed_value(literal));
            if added.is_ok() {
                live.catch_up(self.modules.program())?;
                self.modules.settle(live.constants(is_later_step));
            }
            self.live = Some(live);
            self.translating += started.elapsed();
            added?;
        } else {
            self.modules.assign(&step);
        }
        self.assumptions.extend(assumptions);
        Ok(())
    }

    /// Ends the latest call, and starts one for the answer sets in which `assumptions` hold.
    ///
    /// # Errors
    /// If the options are for programs of one step, or the program cannot be translated.
    pub fn solve(&mut self, assumptions: &[Literal]) -> Result<&mut Call, Error> {
        self.start(assumptions, false)
    }

    /// Like [`Self::solve`], but yields one answer set for each set of shown names that is minimal
    /// under inclusion. Where costs are minimized, it chooses among the optimal answer sets.
    ///
    /// # Errors
    /// As [`Self::solve`].
    pub fn solve_minimal(&mut self, assumptions: &[Literal]) -> Result<&mut Call, Error> {
        self.start(assumptions, true)
    }

    /// The latest call, unless a step has come since.
    pub fn call(&mut self) -> Option<&mut Call> {
        self.call.as_mut()
    }

    /// Whether `literal` of the steps holds in `answer`, whose own atoms may be numbered otherwise.
    pub fn holds(&self, answer: &AnswerSet, literal: Literal) -> bool {
        self.atoms().holds(answer.atoms(), literal)
    }

    /// What is known of the atoms of the steps.
    pub fn atoms(&self) -> &Arc<Atoms> {
        self.modules.atoms()
    }

    fn start(&mut self, assumptions: &[Literal], is_minimal: bool) -> Result<&mut Call, Error> {
        let Solver { top, diversity, query, engine, .. } = &self.solver;
        if top.is_some() || diversity.is_some() || query.is_some() || *engine == Engine::Bnb {
            return Err(Error::Unsupported(ONE_SHOT_GOAL));
        }
        self.end_call();
        let live = self.take_live()?;
        let program = self.modules.program();
        let checked = self.checked.take().unwrap_or_else(|| CheckedProgram::of(program.clone()));
        let given = self.assumptions.drain(..).chain(assumptions.iter().copied());
        let assumptions = self.modules.external_values().chain(given).collect();
        let atoms = self.modules.atoms().clone();
        let call = Call::new(&self.solver, live, checked, atoms, assumptions, is_minimal);
        Ok(self.call.insert(call.after_translating(std::mem::take(&mut self.translating))))
    }

    fn end_call(&mut self) {
        if let Some(call) = self.call.take() {
            let (live, checked) = call.end();
            (self.live, self.checked) = (live, Some(checked));
        }
    }

    /// A solver that has the whole program.
    fn take_live(&mut self) -> Result<Live, Error> {
        match self.live.take().filter(|live| live.suits(&self.solver)) {
            Some(live) => Ok(live),
            None => Live::new(&self.solver, self.modules.program()),
        }
    }
}
