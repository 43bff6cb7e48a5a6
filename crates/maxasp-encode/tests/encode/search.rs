//! The simplest search that honours a refiner.

use maxasp_encode::{Encoder, Encoding, Loops};
use maxasp_formula::{Assignment, Decider, Formula, Linear, Lit, Stopped, Var, Verdict};
use rustsat::solvers::{Solve, SolveIncremental, SolveStats, SolverResult};
use rustsat::types::TernaryVal;
use rustsat_cadical::CaDiCaL;

/// Every treatment of loops, complete and refinable, that accepts all small programs.
pub(crate) fn encoders() -> impl Iterator<Item = Encoder> {
    let modes = Loops::ALL.iter().flat_map(|&loops| [(loops, false), (loops, true)]);
    let modes = modes.filter(|&mode| mode != (Loops::Lazy, false));
    modes.map(|(loops, is_refinable)| Encoder::new().loops(loops).refinable(is_refinable))
}

/// A SAT solver that follows a growing formula.
pub(crate) struct Backtracker {
    formula: Formula,
    /// The sums that have become clauses of `formula`.
    linears: Vec<Linear>,
    solver: CaDiCaL<'static, 'static>,
    /// The number of clauses that `solver` has.
    loaded: usize,
}

impl Backtracker {
    pub(crate) fn new(formula: Formula) -> Self {
        Self { formula, linears: Vec::new(), solver: CaDiCaL::default(), loaded: 0 }
    }

    /// A model of `assumptions` that the refiner of `encoding` accepts.
    pub(crate) fn solve(&mut self, encoding: &Encoding, assumptions: &[Lit]) -> Option<Assignment> {
        loop {
            let candidate = self.candidate(assumptions)?;
            let Some(refiner) = encoding.refiner() else { return Some(candidate) };
            let known = Vec::from_iter(self.lits().map(|lit| candidate.phase(lit)));
            if refiner.refine(&candidate, &mut self.formula, &Sat).unwrap() == Verdict::Accepted {
                return Some(candidate);
            }
            assert!(self.candidate(&known).is_none(), "a refinement excludes its candidate");
        }
    }

    /// One accepted model for each way to assign `projection`.
    pub(crate) fn models(
        mut self,
        encoding: &Encoding,
        projection: &[Lit],
    ) -> impl Iterator<Item = Assignment> {
        std::iter::from_fn(move || {
            let model = self.solve(encoding, &[])?;
            self.formula.add_clause_from(projection.iter().map(|&lit| !model.phase(lit)));
            Some(model)
        })
    }

    fn candidate(&mut self, assumptions: &[Lit]) -> Option<Assignment> {
        self.load();
        if assumptions.contains(&Lit::FALSE) {
            return None;
        }
        let open = assumptions.iter().copied().filter(|&lit| lit != Lit::TRUE);
        let result = self.solver.solve_assumps(&Vec::from_iter(open.map(convert))).unwrap();
        if result == SolverResult::Unsat {
            return None;
        }
        let is_true = |lit| {
            Some(convert(lit).var()) <= self.solver.max_var()
                && self.solver.lit_val(convert(lit)).unwrap() == TernaryVal::True
        };
        let model = Assignment::from_values(self.lits().map(is_true));
        assert!(self.formula.is_satisfied_by(&model));
        assert!(self.linears.iter().all(|linear| linear.is_satisfied_by(&model)));
        Some(model)
    }

    fn load(&mut self) {
        self.linears.extend_from_slice(self.formula.linears());
        self.formula = std::mem::take(&mut self.formula).into_clausal();
        for clause in self.formula.clauses().since(self.loaded) {
            self.solver.add_clause(clause.iter().copied().map(convert).collect()).unwrap();
        }
        self.loaded = self.formula.clauses().len();
    }

    fn lits(&self) -> impl Iterator<Item = Lit> + use<> {
        (1..=self.formula.var_count()).map(|index| Var::from_index(index).positive())
    }
}

fn convert(lit: Lit) -> rustsat::types::Lit {
    rustsat::types::Lit::from_ipasir(lit.to_dimacs()).unwrap()
}

struct Sat;

impl Decider for Sat {
    fn decide(&self, formula: &Formula) -> Result<Option<Assignment>, Stopped> {
        Ok(Backtracker::new(formula.clone()).candidate(&[]))
    }
}

/// All of [`Backtracker::models`].
pub(crate) fn models(formula: Formula, encoding: &Encoding, projection: &[Lit]) -> Vec<Assignment> {
    Backtracker::new(formula).models(encoding, projection).collect()
}
