//! CaDiCaL, over the literals of a formula and private ones of its own.

use std::sync::Arc;
use std::time::Duration;

use maxasp_formula::{Assignment, ClauseSink, Lit, Stopped, Var};
use rustsat::solvers::{
    ControlSignal, FreezeVar as _, GetInternalStats as _, LimitConflicts as _, PhaseLit as _,
    Solve as _, SolveIncremental as _, SolverResult, Terminate as _,
};
use rustsat::types::{self as theirs, TernaryVal};
use rustsat_cadical::CaDiCaL;

use crate::scheduler::Pacer;

/// Private variables are numbered from here, out of the way of a formula that keeps growing.
const FIRST_PRIVATE: usize = 1 << 30;

/// The typical time between two calls of the terminator.
const WORK_PER_POLL: Duration = Duration::from_micros(25);

const OPTIONS: &[(&str, i32)] = &[
    // Keep the trail from one call to the next, as far as the assumptions agree.
    ("ilb", 2),
    // Trying trivial assignments costs several passes over the formula in every call.
    ("lucky", 0),
    // Most atoms of an answer set are false.
    ("phase", 0),
];

const OUT_OF_MEMORY: &str = "CaDiCaL is out of memory";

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

pub(crate) struct Cadical {
    solver: CaDiCaL<'static, 'static>,
    /// The solver's variable for each of the formula's, from the constant on.
    shared: Vec<theirs::Var>,
    private: Vec<theirs::Var>,
    buffer: Vec<theirs::Lit>,
}

impl Cadical {
    pub(crate) fn new(seed: u64) -> Self {
        let mut solver = CaDiCaL::default();
        let seed = ("seed", (seed % 2_000_000_000) as i32);
        for &(name, value) in OPTIONS.iter().chain([&seed]) {
            solver.set_option(name, value).expect("CaDiCaL has the option");
        }
        let constant = theirs::Var::new(0);
        solver.add_unit(constant.pos_lit()).expect(OUT_OF_MEMORY);
        Self { solver, shared: vec![constant], private: Vec::new(), buffer: Vec::new() }
    }

    /// Makes the formula's variables up to `var_count` known.
    pub(crate) fn reserve(&mut self, var_count: usize) {
        assert!(var_count < FIRST_PRIVATE, "a formula has fewer than 2^30 variables");
        if self.shared.len() <= var_count {
            while self.shared.len() <= var_count {
                self.shared.push(self.next_var());
            }
            self.solver.reserve(self.shared[var_count]).expect(OUT_OF_MEMORY);
        }
    }

    /// The number of the formula's variables that are known.
    pub(crate) fn var_count(&self) -> usize {
        self.shared.len() - 1
    }

    pub(crate) fn solve(
        &mut self,
        query: Query<'_>,
        pacer: &Arc<Pacer>,
    ) -> Result<Answer<()>, Stopped> {
        // Setting up a call and reading its answer are linear in the variables.
        pacer.pace(WORK_PER_POLL + Duration::from_nanos(20 * self.shared.len() as u64))?;
        let polled = pacer.clone();
        self.solver.attach_terminator(move || match polled.pace(WORK_PER_POLL) {
            Ok(()) => ControlSignal::Continue,
            Err(Stopped) => ControlSignal::Terminate,
        });
        if let Some(clause) = query.clause {
            self.load(clause);
            self.solver.add_tmp_clause(&self.buffer[..]).expect(OUT_OF_MEMORY);
        }
        self.solver.limit_conflicts(query.conflicts).expect("the limit fits in 31 bits");
        self.load(query.assumptions);
        match self.solver.solve_assumps(&self.buffer).expect(OUT_OF_MEMORY) {
            SolverResult::Sat => Ok(Answer::Model(())),
            SolverResult::Unsat => Ok(Answer::Core(self.core(query.assumptions))),
            SolverResult::Interrupted => pacer.poll().map(|()| Answer::Unknown),
        }
    }

    /// The formula's variables in the model that the last call found.
    pub(crate) fn model(&self) -> Assignment {
        Assignment::from_values(self.shared[1..].iter().map(|var| {
            self.solver.lit_val(var.pos_lit()).expect("there is a model") == TernaryVal::True
        }))
    }

    /// Whether the solver knows that `lit` holds in every model.
    pub(crate) fn is_fixed(&self, lit: Lit) -> bool {
        self.solver.current_lit_val(self.export(lit)) == TernaryVal::True
    }

    /// Keeps a variable that later calls will mention from being eliminated.
    pub(crate) fn freeze(&mut self, lit: Lit) {
        self.solver.freeze_var(self.export(lit).var()).expect(OUT_OF_MEMORY);
    }

    /// Makes every decision on the variable of `lit` choose `lit`.
    pub(crate) fn prefer(&mut self, lit: Lit) {
        self.solver.phase_lit(self.export(lit)).expect(OUT_OF_MEMORY);
    }

    /// Undoes [`Self::prefer`].
    pub(crate) fn forget_preference(&mut self, lit: Lit) {
        self.solver.unphase_var(self.export(lit).var()).expect(OUT_OF_MEMORY);
    }

    /// The conflicts of all calls so far.
    pub(crate) fn conflicts(&self) -> u64 {
        self.solver.conflicts() as u64
    }

    /// rustsat lists the negations of the failed assumptions, in their order.
    fn core(&mut self, assumptions: &[Lit]) -> Vec<Lit> {
        let mut failed = self.solver.core().expect("there is a core").into_iter().peekable();
        let has_failed = |&lit: &Lit| failed.next_if_eq(&!self.export(lit)).is_some();
        assumptions.iter().copied().filter(has_failed).collect()
    }

    fn load(&mut self, lits: &[Lit]) {
        self.buffer.clear();
        for &lit in lits {
            self.buffer.push(self.export(lit));
        }
    }

    fn export(&self, lit: Lit) -> theirs::Lit {
        let index = lit.var().index();
        let var = index
            .checked_sub(FIRST_PRIVATE)
            .map_or_else(|| self.shared[index], |index| self.private[index]);
        var.lit(!lit.is_positive())
    }

    fn next_var(&self) -> theirs::Var {
        theirs::Var::new((self.shared.len() + self.private.len()) as u32)
    }
}

impl ClauseSink for Cadical {
    fn new_lit(&mut self) -> Lit {
        self.private.push(self.next_var());
        Var::from_index(FIRST_PRIVATE + self.private.len() - 1).positive()
    }

    fn add_clause(&mut self, clause: &[Lit]) {
        self.load(clause);
        self.solver.add_clause_ref(&self.buffer[..]).expect(OUT_OF_MEMORY);
    }
}
