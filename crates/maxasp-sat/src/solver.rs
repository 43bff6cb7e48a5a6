//! SAT solvers, over the literals of a formula and private ones of their own.

use std::any::Any;
use std::mem;
use std::sync::Arc;
use std::time::Duration;

use maxasp_formula::{
    Assignment, ClauseSink, Clausifier, Formula, Linear, Lit, Refiner, Stopped, Term, Var,
};
use rustc_hash::FxHashSet;

use crate::backend::Backend;
use crate::cadical::Cadical;
use crate::cdcl::Cdcl;
use crate::monitor::Monitor;
use crate::params::Params;
use crate::query::{Answer, Query};
use crate::statistics::Statistics;

/// Private variables are numbered from here, out of the way of a formula that keeps growing.
const FIRST_PRIVATE: usize = 1 << 30;

/// The typical time of a call that does no search, for a start and for each variable.
const WORK_PER_CALL: Duration = Duration::from_micros(10);
const WORK_PER_VAR: Duration = Duration::from_nanos(10);

/// Whether only one solver knows the variable of `lit`.
pub fn is_private(lit: Lit) -> bool {
    lit.var().index() >= FIRST_PRIVATE
}

/// What a solver does with linear constraints, which is what tells the two apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SolverKind {
    /// CaDiCaL, which takes them as clauses and is the stronger solver for those.
    Cadical,
    /// A plain solver that propagates them as they are, and whose calls are cheap.
    Native,
}

/// An upper bound on a sum in a native solver, which can be moved in place.
#[derive(Debug)]
pub struct SumBound {
    sum: usize,
    condition: Lit,
    bound: i64,
}

/// A solver of either kind.
pub struct SatSolver {
    kind: SolverKind,
    backend: Box<dyn Backend>,
    /// The backend's last variable.
    last: Var,
    clausifier: Clausifier,
    /// The backend's literal for each of the formula's variables, from the constant on.
    shared: Vec<Lit>,
    private: Vec<Lit>,
    buffer: Vec<Lit>,
}

impl SatSolver {
    /// A solver without constraints.
    pub fn new(kind: SolverKind, seed: u64, params: &Params) -> Self {
        let backend: Box<dyn Backend> = match kind {
            SolverKind::Cadical => Box::new(Cadical::new(seed, params)),
            SolverKind::Native => Box::new(Cdcl::new(seed, params)),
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
    pub fn reserve(&mut self, formula: &Formula, takes_all: bool) {
        assert!(formula.var_count() < FIRST_PRIVATE, "a formula has fewer than 2^30 variables");
        for index in self.shared.len()..=formula.var_count() {
            let is_needed = takes_all || formula.is_essential(Var::from_index(index));
            let lit = if is_needed { self.next_lit() } else { Lit::FALSE };
            self.shared.push(lit);
        }
    }

    /// Which solver this is.
    pub fn kind(&self) -> SolverKind {
        self.kind
    }

    /// Lets a native solver use the propagator of `refiner`.
    pub fn consult(&mut self, refiner: &dyn Refiner) {
        if let Some(native) = as_native(&mut self.backend)
            && let Some(propagator) = refiner.propagator(&|lit| lit.through(&self.shared))
        {
            native.add_propagator(propagator);
        }
    }

    /// Adds linear constraints, as clauses if the solver needs that.
    pub fn add_linears(&mut self, linears: &[Linear]) {
        if self.kind == SolverKind::Cadical {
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

    /// A bound on the sum of `terms` that excludes nothing yet, if the solver is native. The weights are positive, and
    /// no variable occurs twice.
    pub fn add_sum_bound(&mut self, terms: &[Term]) -> Option<SumBound> {
        as_native(&mut self.backend)?;
        let condition = self.new_lit();
        let absent = terms.iter().map(|term| Term::new(!term.lit, term.weight));
        let bound = terms.iter().map(|term| term.weight).sum();
        Some(SumBound { sum: self.add_sum(condition, absent, 0)?, condition, bound })
    }

    /// The assumption under which the terms of `sum` add up to `bound` or less. Raising a
    /// bound loses what has been learnt from it.
    pub fn set_sum_bound(&mut self, sum: &mut SumBound, bound: i64) -> Lit {
        let rise = bound - mem::replace(&mut sum.bound, bound);
        if rise > 0 {
            self.add_clause(&[!sum.condition]);
            sum.condition = self.new_lit();
        }
        let condition = self.export(sum.condition);
        if let Some(native) = as_native(&mut self.backend).filter(|_| rise != 0) {
            native.restate(sum.sum, condition, rise);
        }
        sum.condition
    }

    /// Looks for a model of the constraints and of `query`.
    pub fn solve(
        &mut self,
        query: Query<'_>,
        monitor: &Arc<dyn Monitor>,
    ) -> Result<Answer<()>, Stopped> {
        monitor.report_work(WORK_PER_CALL + WORK_PER_VAR * self.shared.len() as u32)?;
        let export = |lits: &[Lit]| lits.iter().map(|&lit| self.export(lit)).collect::<Vec<_>>();
        let (assumptions, clause) = (&export(query.assumptions), query.clause.map(export));
        let exported = Query { assumptions, clause: clause.as_deref(), ..query };
        Ok(match self.backend.solve(exported, monitor)? {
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
    pub fn model(&self) -> Assignment {
        self.backend.model(&self.shared[1..])
    }

    /// Drops each of `lits` that a native solver propagates from those before it.
    pub fn retain_decisions(&mut self, lits: &mut Vec<Lit>) {
        if let Some(native) = as_native(&mut self.backend) {
            let mut is_decision = native.probe();
            lits.retain(|lit| is_decision(lit.through(&self.shared)));
        }
    }

    /// Has a native solver exclude its last model by its decisions. Under the same assumptions,
    /// this excludes only models that agree with it on `key`, and usually all of them.
    pub fn step_past(&mut self, key: &[Lit], assumptions: &[Lit]) {
        let premises: Vec<Lit> = assumptions.iter().map(|&lit| self.export(lit)).collect();
        if let Some(native) = as_native(&mut self.backend) {
            let decisions = native.decisions_for(key.iter().map(|lit| lit.through(&self.shared)));
            native.add_clause(&Vec::from_iter(premises.into_iter().chain(decisions).map(|it| !it)));
        }
    }

    /// Lets a native solver go on from its last decisions, if the next call assumes the same.
    pub fn resume(&mut self) {
        as_native(&mut self.backend).into_iter().for_each(Cdcl::resume);
    }

    /// Undoes [`Self::prefer_all`] in a native solver, which keeps the phases for a start.
    pub fn unpin(&mut self) {
        as_native(&mut self.backend).into_iter().for_each(Cdcl::unpin);
    }

    /// Keeps a variable that later calls will mention from being eliminated.
    pub fn freeze(&mut self, lit: Lit) {
        self.backend.freeze(self.export(lit).var());
    }

    /// Makes decisions on the formula's variables follow `model`.
    pub fn prefer_all(&mut self, model: &Assignment) {
        for (index, lit) in self.shared.iter().enumerate().filter(|(_, lit)| !lit.is_constant()) {
            self.backend
                .prefer(lit.negated_if(!model.satisfies(Var::from_index(index).positive())));
        }
    }

    /// Makes decisions choose `lits`, until the next call. Not every solver lets them come first.
    pub fn guide(&mut self, lits: &[Lit], come_first: bool) {
        let lits = lits.iter().map(|&lit| self.export(lit)).filter(|lit| !lit.is_constant());
        self.backend.guide(lits.collect(), come_first);
    }

    /// The conflicts of all calls so far.
    pub fn conflicts(&self) -> u64 {
        self.statistics().conflicts
    }

    /// The counters of all calls so far.
    pub fn statistics(&self) -> Statistics {
        self.backend.statistics()
    }

    fn add_sum(
        &mut self,
        condition: Lit,
        terms: impl Iterator<Item = Term>,
        bound: i64,
    ) -> Option<usize> {
        let terms = terms.map(|term| Term::new(self.export(term.lit), term.weight)).collect();
        let condition = self.export(condition);
        Some(as_native(&mut self.backend)?.add_sum(condition, terms, bound))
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

impl ClauseSink for SatSolver {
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

fn as_native(backend: &mut Box<dyn Backend>) -> Option<&mut Cdcl> {
    (backend.as_mut() as &mut dyn Any).downcast_mut()
}
