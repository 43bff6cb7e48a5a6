//! CaDiCaL, through rustsat.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use maxasp_formula::{Lit, Stopped, Var};
use rustsat::solvers::{
    ControlSignal, FreezeVar as _, GetInternalStats as _, LimitConflicts as _, LimitDecisions as _,
    PhaseLit as _, Solve as _, SolveIncremental as _, SolverResult, Terminate as _,
};
use rustsat::types::{self as theirs, TernaryVal};
use rustsat_cadical::CaDiCaL;

use crate::monitor::Monitor;
use crate::params::{Params, Sign};
use crate::query::{Answer, Query};
use crate::statistics::Statistics;

/// The typical time between two calls of the terminator.
const WORK_PER_POLL: Duration = Duration::from_micros(25);

/// The typical time that each variable adds to a call.
const WORK_PER_VAR: Duration = Duration::from_nanos(10);

const OPTIONS: &[(&str, i32)] = &[
    // Keep the trail from one call to the next, as far as the assumptions agree.
    ("ilb", 2),
    // Trying trivial assignments costs several passes over the formula in every call.
    ("lucky", 0),
];

const OUT_OF_MEMORY: &str = "CaDiCaL is out of memory";

/// The work so far in nanoseconds, which the terminator adds to.
#[derive(Default)]
struct Work(AtomicU64);

impl Work {
    fn add(&self, work: Duration) {
        self.0.fetch_add(work.as_nanos() as u64, Ordering::Relaxed);
    }

    fn get(&self) -> Duration {
        Duration::from_nanos(self.0.load(Ordering::Relaxed))
    }
}

pub(crate) struct Cadical {
    solver: CaDiCaL<'static, 'static>,
    /// CaDiCaL hears of new variables when it must, since each announcement ends its last answer.
    last: Var,
    announced: Var,
    buffer: Vec<theirs::Lit>,
    guide: Vec<Lit>,
    work: Arc<Work>,
}

impl Cadical {
    pub(crate) fn new(seed: u64, params: &Params) -> Self {
        let mut solver = CaDiCaL::default();
        let seed = ("seed", (seed % 2_000_000_000) as i32);
        // Most atoms of an answer set are false.
        let phase = ("phase", i32::from(params.default_sign == Sign::Positive));
        for &(name, value) in OPTIONS.iter().chain([&seed, &phase]) {
            solver.set_option(name, value).expect("CaDiCaL has the option");
        }
        solver.add_unit(export(Lit::TRUE)).expect(OUT_OF_MEMORY);
        let last = Lit::TRUE.var();
        Self {
            solver,
            last,
            announced: last,
            buffer: Vec::new(),
            guide: Vec::new(),
            work: Arc::default(),
        }
    }

    fn announce(&mut self) {
        if std::mem::replace(&mut self.announced, self.last) < self.last {
            self.solver.reserve(export(self.last.positive()).var()).expect(OUT_OF_MEMORY);
        }
    }

    fn load(&mut self, lits: &[Lit]) {
        self.announce();
        self.buffer.clear();
        self.buffer.extend(lits.iter().copied().map(export));
    }

    /// Makes the variables up to `last` known.
    pub(crate) fn grow(&mut self, last: Var) {
        self.last = last;
    }

    pub(crate) fn add_clause(&mut self, clause: &[Lit]) {
        self.load(clause);
        self.solver.add_clause_ref(&self.buffer[..]).expect(OUT_OF_MEMORY);
    }

    pub(crate) fn solve(
        &mut self,
        query: Query<'_>,
        monitor: &Arc<dyn Monitor>,
    ) -> Result<Answer<()>, Stopped> {
        let overhead = WORK_PER_VAR * self.last.index() as u32;
        self.work.add(overhead);
        monitor.report_work(overhead)?;
        let (polled, work) = (monitor.clone(), self.work.clone());
        self.solver.attach_terminator(move || {
            work.add(WORK_PER_POLL);
            match polled.report_work(WORK_PER_POLL) {
                Ok(()) => ControlSignal::Continue,
                Err(Stopped) => ControlSignal::Terminate,
            }
        });
        if let Some(clause) = query.clause {
            self.load(clause);
            self.solver.add_tmp_clause(&self.buffer[..]).expect(OUT_OF_MEMORY);
        }
        self.solver.limit_conflicts(query.conflicts).expect("the limit fits in 31 bits");
        self.solver.limit_decisions(query.decisions).expect("the limit fits in 31 bits");
        self.load(query.assumptions);
        match self.solver.solve_assumps(&self.buffer).expect(OUT_OF_MEMORY) {
            SolverResult::Sat => Ok(Answer::Model(())),
            SolverResult::Interrupted => monitor.check_stop().map(|()| Answer::Unknown),
            // rustsat lists the negations of the failed assumptions.
            SolverResult::Unsat => {
                let failed = self.solver.core().expect("there is a core");
                Ok(Answer::Core(failed.into_iter().map(|lit| !import(lit)).collect()))
            }
        }
    }

    pub(crate) fn holds(&self, lit: Lit) -> bool {
        self.solver.lit_val(export(lit)).expect("there is a model") == TernaryVal::True
    }

    pub(crate) fn freeze(&mut self, var: Var) {
        self.announce();
        self.solver.freeze_var(export(var.positive()).var()).expect(OUT_OF_MEMORY);
    }

    /// Makes every decision on the variable of `lit` choose `lit`.
    pub(crate) fn pin(&mut self, lit: Lit) {
        self.announce();
        self.solver.phase_lit(export(lit)).expect(OUT_OF_MEMORY);
    }

    pub(crate) fn guide(&mut self, lits: Vec<Lit>) {
        for lit in std::mem::take(&mut self.guide) {
            self.solver.unphase_lit(export(lit)).expect(OUT_OF_MEMORY);
        }
        lits.iter().for_each(|&lit| self.pin(lit));
        self.guide = lits;
    }

    pub(crate) fn statistics(&self) -> Statistics {
        let (decisions, conflicts) =
            (self.solver.decisions() as u64, self.solver.conflicts() as u64);
        Statistics { decisions, conflicts, restarts: 0, work: self.work.get() }
    }
}

fn export(lit: Lit) -> theirs::Lit {
    theirs::Lit::new(lit.var().index() as u32, !lit.is_positive())
}

fn import(lit: theirs::Lit) -> Lit {
    Var::from_index(lit.vidx()).positive().negated_if(lit.is_neg())
}
