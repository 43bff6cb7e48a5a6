//! The simplest possible search: a fresh SAT solver for each question.

use maxasp_encode::{Encoder, Encoding, Loops};
use maxasp_formula::{Assignment, Decider, Formula, Lit, Stopped, Var, Verdict};
use rustsat::solvers::{Solve, SolveStats, SolverResult};
use rustsat::types::TernaryVal;
use rustsat_cadical::CaDiCaL;

/// Every treatment of loops, complete and refinable, that accepts all small programs.
pub(crate) fn encoders() -> impl Iterator<Item = Encoder> {
    let modes = Loops::ALL.iter().flat_map(|&loops| [(loops, false), (loops, true)]);
    let modes = modes.filter(|&mode| mode != (Loops::Lazy, false));
    modes.map(|(loops, is_refinable)| Encoder::new().loops(loops).refinable(is_refinable))
}

struct Sat;

impl Decider for Sat {
    fn decide(&self, formula: &Formula) -> Result<Option<Assignment>, Stopped> {
        let convert = |lit: Lit| rustsat::types::Lit::from_ipasir(lit.to_dimacs()).unwrap();
        let mut solver = CaDiCaL::default();
        for clause in formula.clone().into_clausal().clauses().iter() {
            solver.add_clause(clause.iter().copied().map(convert).collect()).unwrap();
        }
        if solver.solve().unwrap() == SolverResult::Unsat {
            return Ok(None);
        }
        let is_true = |lit| {
            Some(convert(lit).var()) <= solver.max_var()
                && solver.lit_val(convert(lit)).unwrap() == TernaryVal::True
        };
        let model = Assignment::from_values(variables(formula).map(is_true));
        assert!(formula.is_satisfied_by(&model));
        Ok(Some(model))
    }
}

fn variables(formula: &Formula) -> impl Iterator<Item = Lit> + use<> {
    (1..=formula.var_count()).map(|index| Var::from_index(index).positive())
}

/// A model that the refiner of `encoding` accepts.
pub(crate) fn solve(formula: &mut Formula, encoding: &Encoding) -> Option<Assignment> {
    loop {
        let candidate = Sat.decide(formula).unwrap()?;
        let Some(refiner) = encoding.refiner() else { return Some(candidate) };
        let known = variables(formula);
        if refiner.refine(&candidate, formula, &Sat).unwrap() == Verdict::Accepted {
            return Some(candidate);
        }
        let mut again = formula.clone();
        known.for_each(|lit| again.add_clause(&[candidate.phase(lit)]));
        assert!(Sat.decide(&again).unwrap().is_none(), "a refinement excludes its candidate");
    }
}

/// One accepted model for each way to assign `projection`.
pub(crate) fn models(
    mut formula: Formula,
    encoding: &Encoding,
    projection: &[Lit],
) -> Vec<Assignment> {
    let next = || {
        let model = solve(&mut formula, encoding)?;
        formula.add_clause_from(projection.iter().map(|&lit| !model.phase(lit)));
        Some(model)
    };
    std::iter::from_fn(next).collect()
}
