//! A SAT solver as a sink of clauses.

use maxasp_formula::{Assignment, ClauseSink, Formula, Lit, Var};
use rustsat::solvers::{Solve, SolveIncremental, SolverResult};
use rustsat_cadical::CaDiCaL;

#[derive(Default)]
pub(crate) struct Solver {
    cadical: CaDiCaL<'static, 'static>,
    pub(crate) var_count: usize,
    /// The clauses that were added, by which a test tells the encodings apart.
    pub(crate) clause_count: usize,
}

impl Solver {
    pub(crate) fn new(var_count: usize) -> Self {
        let mut solver = Self { var_count, ..Self::default() };
        solver.cadical.add_unit(export(Lit::TRUE)).unwrap();
        solver
    }

    pub(crate) fn of(formula: Formula) -> Self {
        let formula = formula.into_clausal();
        assert!(formula.linears().is_empty());
        let mut solver = Self::new(formula.var_count());
        formula.clauses().iter().for_each(|clause| solver.add_clause(clause));
        solver
    }

    /// Whether a model agrees with `point` on `inputs` and satisfies `assumptions`.
    pub(crate) fn extends(
        &mut self,
        inputs: &[Lit],
        point: &Assignment,
        assumptions: &[Lit],
    ) -> bool {
        let lits = inputs.iter().map(|&lit| point.phase(lit)).chain(assumptions.iter().copied());
        self.cadical.solve_assumps(&Vec::from_iter(lits.map(export))).unwrap() == SolverResult::Sat
    }
}

impl ClauseSink for Solver {
    fn new_lit(&mut self) -> Lit {
        self.var_count += 1;
        Var::from_index(self.var_count).positive()
    }

    fn add_clause(&mut self, clause: &[Lit]) {
        self.clause_count += 1;
        self.cadical.add_clause(clause.iter().copied().map(export).collect()).unwrap();
    }
}

fn export(lit: Lit) -> rustsat::types::Lit {
    rustsat::types::Lit::new(lit.var().index() as u32, !lit.is_positive())
}
