//! The native solver against CaDiCaL, on formulas that are too large for brute force.

use std::sync::Arc;

use fastrand::Rng;
use maxasp_formula::{ClauseSink, Formula, Lit, Term, Var};
use maxasp_testkit::config;
use proptest::prelude::*;

use maxasp_sat::{
    Answer, CommonClauses, Monitor, Params, Query, SatSolver, SolverKind, Unmonitored,
};

fn lits(rng: &mut Rng, var_count: usize, count: usize) -> Vec<Lit> {
    let lit = |_| Var::from_index(rng.usize(1..=var_count)).positive().negated_if(rng.bool());
    (0..count).map(lit).collect()
}

/// A sum over `var_count` variables that about half of all assignments satisfy.
fn add_sum(formula: &mut Formula, rng: &mut Rng, var_count: usize, len: usize) {
    let heaviest = rng.i64(1..12);
    let summed = lits(rng, var_count, len);
    let terms: Vec<Term> = summed.iter().map(|&it| Term::new(it, rng.i64(1..=heaviest))).collect();
    let bound = terms.iter().map(|term| term.weight).sum::<i64>() / 2 + rng.i64(-2..3);
    match rng.u8(..4) {
        0 => formula.add_at_least(Lit::TRUE, terms, bound),
        1 => formula.add_at_most(Lit::TRUE, summed.iter().take(4).map(|&it| Term::new(it, 1)), 1),
        _ => formula.define_at_least(lits(rng, var_count, 1)[0], &terms, bound),
    }
}

/// Parameters under which a small formula meets every technique.
fn eager_params(rng: &mut Rng) -> Params {
    let mut params = Params::default();
    params.first_mode_conflicts = rng.u64(1..10);
    params.restart_interval = rng.u64(1..4);
    params.luby_unit = rng.u64(1..4);
    params.rephase_interval = rng.u64(1..10);
    params.reduce_interval = rng.u64(1..20);
    params.permanent_glue = rng.u16(..3);
    params.vivify_effort = 10.0;
    params.max_expansion = rng.usize(..20);
    params.range_min_lits = rng.usize(2..6);
    params.shared_glue = 10;
    params.random_frequency = if rng.bool() { 0.0 } else { 0.1 };
    params
}

/// Both solvers, and how much of a growing formula they have read.
struct Solvers<'a> {
    /// What the native solver has without reading it.
    common: Option<&'a CommonClauses>,
    native: SatSolver,
    cadical: SatSolver,
    clauses_read: usize,
    linears_read: usize,
}

impl Solvers<'_> {
    fn new(seed: u64, params: &Params) -> Self {
        let [native, cadical] = [SolverKind::Native, SolverKind::Cadical]
            .map(|kind| SatSolver::new(kind, seed, params));
        Self { common: None, native, cadical, clauses_read: 0, linears_read: 0 }
    }

    /// Asks both solvers, and checks the native one's model or core.
    fn compare(&mut self, formula: &Formula, query: Query<'_>) {
        for (solver, common) in [(&mut self.native, self.common), (&mut self.cadical, None)] {
            solver.reserve(formula, true);
            for (index, clause) in formula.clauses().iter().enumerate().skip(self.clauses_read) {
                if !common.is_some_and(|it| it.has_clause(index, clause)) {
                    solver.add_clause(clause);
                }
            }
            let linears = formula.linears().iter().enumerate().skip(self.linears_read);
            let own =
                linears.filter(|&(index, it)| !common.is_some_and(|all| all.has_linear(index, it)));
            let own: Vec<_> = own.map(|(_, it)| it.clone()).collect();
            solver.add_linears(&own);
            solver.add_ranges(&own);
        }
        (self.clauses_read, self.linears_read) = (formula.clauses().len(), formula.linears().len());
        let monitor: Arc<dyn Monitor> = Arc::new(Unmonitored);
        match self.native.solve(query, &monitor).unwrap() {
            Answer::Model(()) => {
                let model = self.native.model();
                assert!(formula.is_satisfied_by(&model));
                assert!(query.assumptions.iter().all(|&lit| model.satisfies(lit)));
                assert!(query.clause.is_none_or(|it| it.iter().any(|&lit| model.satisfies(lit))));
            }
            Answer::Core(core) => {
                let answer = self.cadical.solve(Query { assumptions: &core, ..query }, &monitor);
                assert!(matches!(answer, Ok(Answer::Core(_))), "{core:?} is no core");
            }
            Answer::Unknown => panic!("the query has no limit"),
        }
    }
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn a_growing_formula_gets_the_same_answers(seed: u64, var_count in 8..70usize) {
        let rng = &mut Rng::with_seed(seed);
        let (mut formula, mut solvers) = (Formula::with_vars(var_count), Solvers::new(seed, &eager_params(rng)));
        let mut assumptions = Vec::new();
        for _ in 0..var_count {
            (0..3).for_each(|_| formula.add_clause(&lits(rng, var_count, 3)));
            if rng.u8(..4) == 0 {
                add_sum(&mut formula, rng, var_count, 12);
            }
            for _ in 0..3 {
                assumptions.truncate(rng.usize(..5));
                assumptions.extend(lits(rng, var_count, 2));
                let clause = rng.bool().then(|| lits(rng, var_count, 2));
                let query = Query { assumptions: &assumptions, clause: clause.as_deref(), ..Query::default() };
                solvers.compare(&formula, query);
            }
        }
    }

    #[test]
    fn solvers_that_trade_clauses_get_the_same_answers(seed: u64, var_count in 20..90usize) {
        let rng = &mut Rng::with_seed(seed);
        let mut formula = Formula::with_vars(var_count);
        (0..3 * var_count).for_each(|it| formula.add_clause(&lits(rng, var_count, 3 + it % 8 / 7)));
        (0..3).for_each(|_| add_sum(&mut formula, rng, var_count, 12));
        formula.add_at_most(Lit::TRUE, lits(rng, var_count, 8).into_iter().map(|it| Term::new(it, 1)), 1);
        let common = CommonClauses::new(&formula, true);
        let mut pairs = [0, 1].map(|offset| {
            let mut solvers = Solvers::new(seed, &Params::default());
            solvers.native = SatSolver::with_common(&common, seed ^ offset, &eager_params(rng));
            solvers.common = Some(&common);
            solvers
        });
        for turn in 0..20 {
            let query = Query { assumptions: &lits(rng, var_count, 3), ..Query::default() };
            pairs[turn % 2].compare(&formula, query);
        }
    }

    /// The sum is tight, so that it propagates and conflicts.
    #[test]
    fn long_sums_get_the_same_answers(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let mut formula = Formula::with_vars(450);
        let terms = (1..=450).map(|it| Term::new(Var::from_index(it).positive(), rng.i64(1..5)));
        formula.add_at_most(Lit::TRUE, terms.collect::<Vec<_>>(), 16);
        (0..70).for_each(|_| formula.add_clause(&lits(rng, 25, 3)));
        let mut solvers = Solvers::new(seed, &eager_params(rng));
        for _ in 0..5 {
            solvers.compare(&formula, Query { assumptions: &lits(rng, 450, 4), ..Query::default() });
        }
    }
}

#[test]
fn answers_stay_right_while_learnt_clauses_are_forgotten() {
    let mut conflicts = 0;
    for seed in 0..4 {
        let rng = &mut Rng::with_seed(seed);
        let mut formula = Formula::with_vars(200);
        (0..830).for_each(|_| formula.add_clause(&lits(rng, 200, 3)));
        (0..3).for_each(|_| add_sum(&mut formula, rng, 200, 10));
        let mut solvers = Solvers::new(seed, &Params::default());
        solvers.compare(&formula, Query::default());
        conflicts = solvers.native.conflicts().max(conflicts);
    }
    assert!(conflicts > 8_000, "{conflicts} conflicts reduce nothing");
}
