//! The solver that follows a growing program.

use std::time::Duration;

use maxasp_encode::{Encoder, Encoding, StepEncoder};
use maxasp_formula::{Assignment, Formula, Lit, Stopped};
use maxasp_maxsat::{Optimizer, Recorder, Satisfiability, Settings, Stop};
use maxasp_program::{Atom, Literal, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::session::{self, Session};
use crate::{Error, Solver};

/// The conflicts that it may take to show that an atom has one value in all answer sets. clasp
/// knows that only from propagation and from what it has happened to learn.
const FIXING_CONFLICTS: u32 = 100;

/// A query that may be cut off has this many conflicts. With a limit it starts no preprocessing, of
/// which nothing would be left when it is asked again.
const CONFLICTS_BEFORE_PAUSE: u32 = 500;

/// When a query gives way to the caller.
pub(super) struct Pause {
    pub(super) stop: Stop,
    conflicts: Option<u32>,
}

impl Pause {
    pub(super) fn after(patience: Duration) -> Self {
        let conflicts = (patience != Duration::MAX).then_some(CONFLICTS_BEFORE_PAUSE);
        Self { stop: Stop::after(patience), conflicts }
    }
}

/// An optimizer, and the literals of its formula that later calls can use again.
pub(super) struct Engines {
    pub(super) optimizer: Optimizer,
    /// For some costs, a literal under which the answer sets cost no more.
    bounds: FxHashMap<Vec<i64>, Lit>,
}

pub(super) struct Live {
    options: Encoder,
    encoder: StepEncoder,
    pub(super) engines: Engines,
    /// Whether no call has used it yet.
    pub(super) is_unused: bool,
}

impl Engines {
    /// A copy that has learnt nothing.
    pub(super) fn fork(&self) -> Self {
        Self { optimizer: self.optimizer.fork(), bounds: self.bounds.clone() }
    }

    /// The optimizer itself, which must be put back.
    pub(super) fn lend(&mut self) -> Optimizer {
        std::mem::replace(&mut self.optimizer, Optimizer::new(Formula::new(), Settings::new()))
    }

    /// A literal under which the answer sets cost no more than `bound`.
    pub(super) fn cost_at_most(&mut self, bound: &[i64]) -> Lit {
        let formula = self.optimizer.formula_mut();
        *self.bounds.entry(bound.to_vec()).or_insert_with(|| formula.cost_at_most(bound))
    }

    pub(super) fn bound_count(&self) -> usize {
        self.bounds.len()
    }

    /// Looks for a solution under `assumptions` that satisfies `clause`, until `pause`.
    pub(super) fn satisfy(
        &mut self,
        assumptions: &[Lit],
        clause: Option<&[Lit]>,
        pause: &Pause,
    ) -> Result<Satisfiability, Stopped> {
        let ask = |it: &mut Optimizer| it.satisfy_within(assumptions, clause, pause.conflicts);
        self.optimizer.until(&pause.stop, ask)?.ok_or(Stopped)
    }

    /// The same without a core.
    pub(super) fn find(
        &mut self,
        assumptions: &[Lit],
        clause: &[Lit],
        pause: &Pause,
    ) -> Result<Option<Assignment>, Stopped> {
        Ok(match self.satisfy(assumptions, Some(clause), pause)? {
            Satisfiability::Model(model) => Some(model),
            Satisfiability::Core(_) => None,
        })
    }
}

impl Live {
    /// Translates all of `program`.
    pub(super) fn new(solver: &Solver, program: &Program) -> Result<Self, Error> {
        let options = options(solver);
        let optimizer =
            Optimizer::new(Formula::new(), solver.settings(Stop::new(), Recorder::default()));
        let engines = Engines { optimizer, bounds: FxHashMap::default() };
        let mut live =
            Self { options, encoder: StepEncoder::new(options), engines, is_unused: true };
        live.catch_up(program)?;
        Ok(live)
    }

    /// Whether `solver` would translate the program as this has.
    pub(super) fn suits(&self, solver: &Solver) -> bool {
        self.options == options(solver)
    }

    /// Translates what `program` has gained.
    pub(super) fn catch_up(&mut self, program: &Program) -> Result<(), Error> {
        let Engines { optimizer, bounds } = &mut self.engines;
        if let Some(refiner) = self.encoder.extend(program, optimizer.formula_mut())? {
            optimizer.add_refiner(refiner);
        }
        let (formula, objectives) = (optimizer.formula_mut(), self.encoder.encoding().objectives());
        if formula.objectives() != objectives {
            formula.set_objectives(objectives.to_vec());
            let outdated = bounds.drain().map(|(_, lit)| lit).filter(|lit| !lit.is_constant());
            outdated.for_each(|lit| formula.add_clause(&[!lit]));
        }
        Ok(())
    }

    pub(super) fn encoding(&self) -> &Encoding {
        self.encoder.encoding()
    }

    /// The value of an atom that is constant. The translation of a step finds those of that step.
    /// A later step may fix earlier atoms too, as a release does, and those take propagation.
    pub(super) fn constants(&mut self, is_later_step: bool) -> impl Fn(Atom) -> Option<bool> {
        let mut fixed = FxHashSet::from_iter([Lit::TRUE]);
        if is_later_step {
            fixed.extend(self.engines.optimizer.propagated());
        }
        let encoding = self.encoding();
        move |atom| {
            let lit = encoding.lit(atom.positive());
            [true, false].into_iter().find(|&value| fixed.contains(&lit.negated_if(!value)))
        }
    }

    /// The value that `literal` has in all answer sets, if a short search shows that.
    pub(super) fn fixed_value(&mut self, literal: Literal) -> Option<bool> {
        let lit = self.encoding().lit(literal);
        [false, true].into_iter().find(|&value| {
            let opposite = [lit.negated_if(value)];
            let found =
                self.engines.optimizer.satisfy_within(&opposite, None, Some(FIXING_CONFLICTS));
            matches!(found, Ok(Some(Satisfiability::Core(_))))
        })
    }

    /// Runs `work`, which defines literals for the goals of a one-shot search.
    pub(super) fn in_session<T>(
        &mut self,
        program: &Program,
        work: impl FnOnce(&mut Session<'_>) -> T,
    ) -> T {
        let (encoding, optimizer) = (self.encoding().clone(), self.engines.lend());
        let mut session = Session { program, encoding, optimizer, order: None };
        let result = work(&mut session);
        self.engines.optimizer = session.optimizer;
        result
    }
}

fn options(solver: &Solver) -> Encoder {
    session::refinable(solver.encoder, solver.outside.is_some())
}
