//! SAT solvers, over the literals of a formula and private ones of their own.

mod cadical;
mod cdcl;
#[cfg(test)]
mod tests;

use std::mem;
use std::sync::Arc;
use std::time::Duration;

use maxasp_formula::{
    Assignment, ClauseSink, Clausifier, Formula, Linear, Lit, Refiner, Stopped, Term, Var,
};
use rustc_hash::FxHashSet;

use self::cadical::Cadical;
use self::cdcl::Cdcl;
use crate::scheduler::Pacer;

/// Private variables are numbered from here, out of the way of a formula that keeps growing.
const FIRST_PRIVATE: usize = 1 << 30;

/// The typical time of a call that does no search, for a start and for each variable.
const WORK_PER_CALL: Duration = Duration::from_micros(10);
const WORK_PER_VAR: Duration = Duration::from_nanos(10);

/// Whether only one solver knows the variable of `lit`.
pub(crate) fn is_private(lit: Lit) -> bool {
    lit.var().index() >= FIRST_PRIVATE
}

/// The result of one call.
#[derive(Debug)]
pub(crate) enum Answer<Model> {
    Model(Model),
    /// Assumptions that cannot hold together.
    Core(Vec<Lit>),
    /// The call ran out of conflicts.
    Unknown,
}

/// What a model must satisfy in one call only, and what the call may cost.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Query<'a> {
    pub(crate) assumptions: &'a [Lit],
    pub(crate) clause: Option<&'a [Lit]>,
    pub(crate) conflicts: Option<u32>,
}

/// What a solver does with linear constraints, which is what tells the two apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// CaDiCaL, which takes them as clauses and is the stronger solver for those.
    Clausal,
    /// A plain solver that propagates them as they are, and whose calls are cheap.
    Native,
}

/// A solver whose variables are numbered without gaps, from the constant on.
trait Backend: Send {
    /// Makes the variables up to `last` known.
    fn reserve(&mut self, last: Var);
    fn add_clause(&mut self, clause: &[Lit]);
    fn solve(&mut self, query: Query<'_>, pacer: &Arc<Pacer>) -> Result<Answer<()>, Stopped>;
    /// Whether `lit` holds in the model that the last call found.
    fn holds(&self, lit: Lit) -> bool;
    /// The values of `lits` in that model, for the variables from 1 on.
    fn model(&self, lits: &[Lit]) -> Assignment {
        Assignment::from_values(lits.iter().map(|&lit| self.holds(lit)))
    }
    /// Keeps a variable from being eliminated.
    fn freeze(&mut self, _: Var) {}
    /// Makes every decision on the variable of `lit` choose `lit`.
    fn prefer(&mut self, lit: Lit);
    /// Makes decisions choose `lits`, until the next call. Not every solver lets them come first.
    fn guide(&mut self, lits: Vec<Lit>, come_first: bool);
    fn conflicts(&self) -> u64;
    fn as_native(&mut self) -> Option<&mut Cdcl> {
        None
    }
}

/// An upper bound on a sum in a native solver, which can be moved in place.
#[derive(Debug)]
pub(crate) struct Ceiling {
    sum: usize,
    condition: Lit,
    bound: i64,
}

pub(crate) struct Sat {
    kind: Kind,
    backend: Box<dyn Backend>,
    /// The backend's last variable.
    last: Var,
    clausifier: Clausifier,
    /// The backend's literal for each of the formula's variables, from the constant on.
    shared: Vec<Lit>,
    private: Vec<Lit>,
    buffer: Vec<Lit>,
}

impl Sat {
    pub(crate) fn new(kind: Kind, seed: u64) -> Self {
        let backend: Box<dyn Backend> = match kind {
            Kind::Clausal => Box::new(Cadical::new(seed)),
            Kind::Native => Box::new(Cdcl::new(seed)),
        };
        let (clausifier, private, buffer) = Default::default();
        Self {
            kind,
            backend,
            last: Lit::TRUE.var(),
            clausifier,
            shared: vec![Lit::TRUE],
            private,
            buffer,
        }
    }

    /// Makes the variables of `formula` known. Redundant ones are false, unless it `takes_all`.
    pub(crate) fn reserve(&mut self, formula: &Formula, takes_all: bool) {
        assert!(formula.var_count() < FIRST_PRIVATE, "a formula has fewer than 2^30 variables");
        for index in self.shared.len()..=formula.var_count() {
            let is_needed = takes_all || formula.is_essential(Var::from_index(index));
            let lit = if is_needed { self.next_lit() } else { Lit::FALSE };
            self.shared.push(lit);
        }
    }

    pub(crate) fn kind(&self) -> Kind {
        self.kind
    }

    /// Lets a native solver use the propagator of `refiner`.
    pub(crate) fn consult(&mut self, refiner: &dyn Refiner) {
        if let Some(native) = self.backend.as_native()
            && let Some(propagator) = refiner.propagator(&|lit| lit.through(&self.shared))
        {
            native.add_propagator(propagator);
        }
    }

    pub(crate) fn add_linears(&mut self, linears: &[Linear]) {
        if self.kind == Kind::Clausal {
            let mut clausifier = mem::take(&mut self.clausifier);
            clausifier.add(linears, self);
            self.clausifier = clausifier;
            return;
        }
        for linear in linears {
            let (terms, bound) = linear.at_least();
            self.add_sum(linear.condition, terms, bound);
        }
    }

    /// A ceiling that excludes nothing yet, if the solver is native. The weights are positive, and
    /// no variable occurs twice.
    pub(crate) fn add_ceiling(&mut self, terms: &[Term]) -> Option<Ceiling> {
        self.backend.as_native()?;
        let condition = self.new_lit();
        let absent = terms.iter().map(|term| Term::new(!term.lit, term.weight));
        let bound = terms.iter().map(|term| term.weight).sum();
        Some(Ceiling { sum: self.add_sum(condition, absent, 0)?, condition, bound })
    }

    /// The assumption under which the terms of `ceiling` add up to `bound` or less. Raising a
    /// ceiling loses what has been learnt from it.
    pub(crate) fn move_ceiling(&mut self, ceiling: &mut Ceiling, bound: i64) -> Lit {
        let rise = bound - mem::replace(&mut ceiling.bound, bound);
        if rise > 0 {
            self.add_clause(&[!ceiling.condition]);
            ceiling.condition = self.new_lit();
        }
        let condition = self.export(ceiling.condition);
        if let Some(native) = self.backend.as_native().filter(|_| rise != 0) {
            native.restate(ceiling.sum, condition, rise);
        }
        ceiling.condition
    }

    pub(crate) fn solve(
        &mut self,
        query: Query<'_>,
        pacer: &Arc<Pacer>,
    ) -> Result<Answer<()>, Stopped> {
        pacer.pace(WORK_PER_CALL + WORK_PER_VAR * self.shared.len() as u32)?;
        let export = |lits: &[Lit]| lits.iter().map(|&lit| self.export(lit)).collect::<Vec<_>>();
        let (assumptions, clause) = (&export(query.assumptions), query.clause.map(export));
        let exported = Query { assumptions, clause: clause.as_deref(), ..query };
        Ok(match self.backend.solve(exported, pacer)? {
            Answer::Core(core) => {
                let mut core: FxHashSet<Lit> = core.into_iter().collect();
                let failed =
                    query.assumptions.iter().zip(assumptions).filter(|it| core.remove(it.1));
                Answer::Core(failed.map(|(&lit, _)| lit).collect())
            }
            answer => answer,
        })
    }

    /// The formula's variables in the model that the last call found.
    pub(crate) fn model(&self) -> Assignment {
        self.backend.model(&self.shared[1..])
    }

    /// Drops each of `lits` that a native solver propagates from those before it.
    pub(crate) fn retain_decisions(&mut self, lits: &mut Vec<Lit>) {
        if let Some(native) = self.backend.as_native() {
            let mut is_decision = native.probe();
            lits.retain(|lit| is_decision(lit.through(&self.shared)));
        }
    }

    /// Has a native solver exclude its last model by its decisions. Under the same assumptions,
    /// this excludes only models that agree with it on `key`, and usually all of them.
    pub(crate) fn step_past(&mut self, key: &[Lit], assumptions: &[Lit]) {
        let premises: Vec<Lit> = assumptions.iter().map(|&lit| self.export(lit)).collect();
        if let Some(native) = self.backend.as_native() {
            let decisions = native.decisions_for(key.iter().map(|lit| lit.through(&self.shared)));
            native.add_clause(&Vec::from_iter(premises.into_iter().chain(decisions).map(|it| !it)));
        }
    }

    /// Lets a native solver go on from its last decisions, if the next call assumes the same.
    pub(crate) fn resume(&mut self) {
        self.backend.as_native().into_iter().for_each(Cdcl::resume);
    }

    /// Undoes [`Self::prefer_all`] in a native solver, which keeps the phases for a start.
    pub(crate) fn unpin(&mut self) {
        self.backend.as_native().into_iter().for_each(Cdcl::unpin);
    }

    /// Keeps a variable that later calls will mention from being eliminated.
    pub(crate) fn freeze(&mut self, lit: Lit) {
        self.backend.freeze(self.export(lit).var());
    }

    /// Makes decisions on the formula's variables follow `model`.
    pub(crate) fn prefer_all(&mut self, model: &Assignment) {
        for (index, lit) in self.shared.iter().enumerate().filter(|(_, lit)| !lit.is_constant()) {
            self.backend
                .prefer(lit.negated_if(!model.satisfies(Var::from_index(index).positive())));
        }
    }

    /// Makes decisions choose `lits`, until the next call. Not every solver lets them come first.
    pub(crate) fn guide(&mut self, lits: &[Lit], come_first: bool) {
        let lits = lits.iter().map(|&lit| self.export(lit)).filter(|lit| !lit.is_constant());
        self.backend.guide(lits.collect(), come_first);
    }

    /// The conflicts of all calls so far.
    pub(crate) fn conflicts(&self) -> u64 {
        self.backend.conflicts()
    }

    fn add_sum(
        &mut self,
        condition: Lit,
        terms: impl Iterator<Item = Term>,
        bound: i64,
    ) -> Option<usize> {
        let terms = terms.map(|term| Term::new(self.export(term.lit), term.weight)).collect();
        let condition = self.export(condition);
        Some(self.backend.as_native()?.add_sum(condition, terms, bound))
    }

    fn export(&self, lit: Lit) -> Lit {
        match lit.var().index().checked_sub(FIRST_PRIVATE) {
            None => lit.through(&self.shared),
            Some(index) => self.private[index].negated_if(!lit.is_positive()),
        }
    }

    fn next_lit(&mut self) -> Lit {
        self.last = Var::from_index(self.last.index() + 1);
        self.backend.reserve(self.last);
        self.last.positive()
    }
}

impl ClauseSink for Sat {
    fn new_lit(&mut self) -> Lit {
        let lit = self.next_lit();
        self.private.push(lit);
        Var::from_index(FIRST_PRIVATE + self.private.len() - 1).positive()
    }

    fn add_clause(&mut self, clause: &[Lit]) {
        let mut buffer = mem::take(&mut self.buffer);
        buffer.clear();
        buffer.extend(clause.iter().map(|&lit| self.export(lit)));
        self.backend.add_clause(&buffer);
        self.buffer = buffer;
    }
}
