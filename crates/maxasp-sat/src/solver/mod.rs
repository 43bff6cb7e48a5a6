//! One interface to both solvers, over the literals of a formula and private ones of their own.

mod hints;
mod probing;
pub(crate) mod sum_bound;

use std::mem;
use std::sync::Arc;
use std::time::Duration;

use maxasp_formula::{Assignment, ClauseSink, Clausifier, Formula, Linear, Lit, Refiner, Stopped};
use rustc_hash::FxHashSet;

use crate::cadical::Cadical;
use crate::cdcl::Cdcl;
use crate::common_clauses::CommonClauses;
use crate::monitor::Monitor;
use crate::names::Names;
use crate::params::Params;
use crate::query::{Answer, Query};
use crate::statistics::Statistics;
use crate::{bound_groups, expansion, ranges};

/// The typical time of a call that does no search.
const WORK_PER_CALL: Duration = Duration::from_micros(2);

/// Which solver to use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SolverKind {
    /// CaDiCaL, which takes sums as clauses and simplifies the formula as it searches.
    Cadical,
    /// A solver that propagates sums and unfounded sets as they are, and whose calls are cheap.
    Native,
}

enum Backend {
    Cadical(Cadical),
    Native(Box<Cdcl>),
}

/// A solver of either kind.
pub struct SatSolver {
    backend: Backend,
    names: Names,
    clausifier: Clausifier,
    params: Params,
    buffer: Vec<Lit>,
}

/// Loading.
impl SatSolver {
    /// A solver without constraints.
    pub fn new(kind: SolverKind, seed: u64, params: &Params) -> Self {
        let backend = match kind {
            SolverKind::Cadical => Backend::Cadical(Cadical::new(seed, params)),
            SolverKind::Native => Backend::Native(Box::new(Cdcl::new(seed, params))),
        };
        let (clausifier, buffer) = Default::default();
        Self { backend, names: Names::new(), clausifier, params: *params, buffer }
    }

    /// A native solver that has the constraints of `common`, and trades learnt clauses with the
    /// others that do.
    pub fn with_common(common: &CommonClauses, seed: u64, params: &Params) -> Self {
        let mut native = Cdcl::new(seed, params);
        native.grow(common.last);
        native.join(common.short.clone(), common.pool.clone());
        let names = Names::with_shared(common.names.clone(), common.last);
        Self {
            backend: Backend::Native(Box::new(native)),
            names,
            ..Self::new(SolverKind::Native, seed, params)
        }
    }

    /// Makes a native solver keep what it learns to itself. It may then be given constraints that
    /// do not hold for the others.
    pub fn isolate(&mut self) {
        if let Backend::Native(native) = &mut self.backend {
            native.isolate();
        }
    }

    /// Which solver this is.
    pub fn kind(&self) -> SolverKind {
        match self.backend {
            Backend::Cadical(_) => SolverKind::Cadical,
            Backend::Native(_) => SolverKind::Native,
        }
    }

    /// Makes the variables of `formula` known. Redundant ones are false, unless it `takes_all`.
    pub fn reserve(&mut self, formula: &Formula, takes_all: bool) {
        self.names.extend(formula.var_count(), |var| takes_all || formula.is_essential(var));
        self.grow();
    }

    /// Lets a native solver use the propagator of `refiner`. Says whether that makes the refiner
    /// accept every model of this solver.
    pub fn consult(&mut self, refiner: &dyn Refiner) -> bool {
        let Backend::Native(native) = &mut self.backend else { return false };
        refiner.propagator(&|lit| self.names.export(lit)).is_some_and(|propagator| {
            let is_complete = propagator.is_complete();
            native.add_propagator(propagator);
            is_complete
        })
    }

    /// Adds linear constraints, as clauses if they are small or the solver needs that.
    pub fn add_linears(&mut self, linears: &[Linear]) {
        if self.kind() == SolverKind::Cadical {
            return self.clausify(linears);
        }
        for group in bound_groups::by_sum(linears) {
            bound_groups::exclusions(&group).iter().for_each(|clause| self.add_clause(clause));
            if bound_groups::suits_totalizer(&group, &self.params) {
                self.clausify(group);
            } else {
                self.add_natively(&group);
            }
        }
    }

    /// Gives a native solver variables for ranges of the literals of those `linears` that say "at
    /// most one", unless they would be too many. It must get the constraints themselves too.
    pub fn add_ranges(&mut self, linears: &[Linear]) {
        let long = linears.iter().filter(|it| it.terms.len() >= self.params.range_min_lits);
        let groups = Vec::from_iter(long.filter_map(Linear::at_most_one));
        let count: usize = groups.iter().map(Vec::len).sum();
        if self.kind() == SolverKind::Native && count <= self.params.range_vars {
            groups.iter().for_each(|lits| _ = ranges::add(lits, self));
        }
    }

    fn clausify<'a>(&mut self, linears: impl IntoIterator<Item = &'a Linear>) {
        let mut clausifier = mem::take(&mut self.clausifier);
        clausifier.add(linears, self);
        self.clausifier = clausifier;
    }

    fn add_natively(&mut self, linears: &[&Linear]) {
        for linear in linears {
            if let Some(clauses) = expansion::clauses(linear, self.params.max_expansion) {
                clauses.iter().for_each(|clause| self.add_clause(clause));
            } else if let Backend::Native(native) = &mut self.backend {
                let (terms, bound) = linear.at_least();
                let terms = terms.map(|term| self.names.export_term(term)).collect();
                native.add_sum(self.names.export(linear.condition), terms, bound);
            }
        }
    }

    /// Keeps a variable that later calls will mention from being eliminated.
    pub fn freeze(&mut self, lit: Lit) {
        if let Backend::Cadical(cadical) = &mut self.backend {
            cadical.freeze(self.names.export(lit).var());
        }
    }

    fn grow(&mut self) {
        match &mut self.backend {
            Backend::Cadical(cadical) => cadical.grow(self.names.last()),
            Backend::Native(native) => native.grow(self.names.last()),
        }
    }
}

/// Solving.
impl SatSolver {
    /// Looks for a model of the constraints and of `query`.
    pub fn solve(
        &mut self,
        query: Query<'_>,
        monitor: &Arc<dyn Monitor>,
    ) -> Result<Answer<()>, Stopped> {
        monitor.report_work(WORK_PER_CALL)?;
        let assumptions = &self.names.export_all(query.assumptions);
        let clause = query.clause.map(|clause| self.names.export_all(clause));
        let exported = Query { assumptions, clause: clause.as_deref(), ..query };
        let answer = match &mut self.backend {
            Backend::Cadical(cadical) => cadical.solve(exported, monitor)?,
            Backend::Native(native) => native.solve(exported, monitor.as_ref())?,
        };
        let Answer::Core(core) = answer else { return Ok(answer) };
        let mut core: FxHashSet<Lit> = core.into_iter().collect();
        let failed = query.assumptions.iter().zip(assumptions).filter(|it| core.remove(it.1));
        Ok(Answer::Core(failed.map(|(&lit, _)| lit).collect()))
    }

    /// Whether `lit` holds in the model that the last call found.
    pub fn holds(&self, lit: Lit) -> bool {
        match &self.backend {
            Backend::Cadical(cadical) => cadical.holds(self.names.export(lit)),
            Backend::Native(native) => native.holds(self.names.export(lit)),
        }
    }

    /// The formula's variables in the model that the last call found.
    pub fn model(&self) -> Assignment {
        let lits = self.names.shared()[1..].iter();
        match &self.backend {
            Backend::Cadical(cadical) => Assignment::from_values(lits.map(|&it| cadical.holds(it))),
            Backend::Native(native) => Assignment::from_values(lits.map(|&it| native.holds(it))),
        }
    }

    /// Starts a list of models that differ on `key`, if the solver is native, and says whether it
    /// is. Until the list ends or starts anew, all calls must have the same assumptions, and no
    /// clause. Constraints may be added.
    pub fn start_enumeration(&mut self, key: &[Lit]) -> bool {
        let Backend::Native(native) = &mut self.backend else { return false };
        native.start_enumeration(key.iter().map(|&lit| self.names.export(lit)));
        true
    }

    /// Keeps the list from all models that agree on its key with the one that was just found.
    pub fn step_past(&mut self) {
        if let Backend::Native(native) = &mut self.backend {
            native.step_past();
        }
    }

    /// Lets the models of the list come back.
    pub fn end_enumeration(&mut self) {
        if let Backend::Native(native) = &mut self.backend {
            native.end_enumeration();
        }
    }

    /// Lets a native solver go on from its last decisions, if the next call assumes the same.
    pub fn resume(&mut self) {
        if let Backend::Native(native) = &mut self.backend {
            native.resume();
        }
    }

    /// The conflicts of all calls so far.
    pub fn conflicts(&self) -> u64 {
        self.statistics().conflicts
    }

    /// The counters of all calls so far.
    pub fn statistics(&self) -> Statistics {
        match &self.backend {
            Backend::Cadical(cadical) => cadical.statistics(),
            Backend::Native(native) => native.statistics(),
        }
    }
}

impl ClauseSink for SatSolver {
    fn new_lit(&mut self) -> Lit {
        let lit = self.names.new_private();
        self.grow();
        lit
    }

    fn add_clause(&mut self, clause: &[Lit]) {
        self.buffer.clear();
        self.buffer.extend(clause.iter().map(|&lit| self.names.export(lit)));
        match &mut self.backend {
            Backend::Cadical(cadical) => cadical.add_clause(&self.buffer),
            Backend::Native(native) => native.add_clause(&mut self.buffer),
        }
    }
}
