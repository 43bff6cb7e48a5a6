//! Searches that preprocess, and the queries that follow them.

use fastrand::Rng;
use maxasp_formula::{Assignment, Formula, Lit, Objective, Term};
use maxasp_maxsat::{Optimizer, Recorder, Satisfiability};

use crate::workers::tiny_slices;

const INPUTS: usize = 8;

/// Random gates and clauses over them. Most gates can be eliminated.
struct Circuit {
    formula: Formula,
    /// Each output holds exactly where both inputs do.
    gates: Vec<[Lit; 3]>,
}

impl Circuit {
    fn new(rng: &mut Rng) -> Self {
        let mut formula = Formula::new();
        let mut lits: Vec<Lit> = (0..INPUTS).map(|_| formula.new_lit()).collect();
        let terms = lits.iter().map(|&lit| Term::new(lit.negated_if(rng.bool()), rng.i64(1..9)));
        formula.set_objectives(vec![Objective::new(terms, 0)]);
        let mut draw = |lits: &[Lit]| lits[rng.usize(..lits.len())].negated_if(rng.bool());
        let mut gates = Vec::new();
        for _ in 0..30 {
            let [output, a, b] = [formula.new_lit(), draw(&lits), draw(&lits)];
            formula.define_and(output, [a, b].into_iter());
            gates.push([output, a, b]);
            lits.push(output);
        }
        (0..16).for_each(|_| formula.add_clause(&[(); 3].map(|()| draw(&lits))));
        Self { formula, gates }
    }

    fn solutions(&self) -> Vec<Assignment> {
        let evaluate = |bits: u32| {
            let mut values = Assignment::from_values((0..INPUTS).map(|var| bits >> var & 1 == 1));
            for &[output, a, b] in &self.gates {
                values.set(output.negated_if(!(values.satisfies(a) && values.satisfies(b))));
            }
            values
        };
        (0..1 << INPUTS).map(evaluate).filter(|it| self.formula.is_satisfied_by(it)).collect()
    }
}

/// Runs `first` on random circuits, and then assumes each gate and its negation.
fn later_queries_may_use_any_variable(first: impl Fn(&mut Optimizer, &Circuit, &[Assignment])) {
    let mut preprocessed = 0;
    for seed in 0..300 {
        let circuit = Circuit::new(&mut Rng::with_seed(seed));
        let (solutions, recorder) = (circuit.solutions(), Recorder::default());
        let settings = tiny_slices(1, seed).recorder(recorder.clone());
        let mut optimizer = Optimizer::new(circuit.formula.clone(), settings);
        first(&mut optimizer, &circuit, &solutions);
        preprocessed += usize::from(recorder.workers().iter().any(|it| it.name == "preprocess"));
        for lit in circuit.gates.iter().flat_map(|&[output, ..]| [output, !output]) {
            match optimizer.satisfy(&[lit]).unwrap() {
                Satisfiability::Model(model) => {
                    assert!(model.satisfies(lit) && circuit.formula.is_satisfied_by(&model));
                }
                Satisfiability::Core(_) => assert!(!solutions.iter().any(|it| it.satisfies(lit))),
            }
        }
    }
    assert!(preprocessed >= 30, "only {preprocessed} first searches have preprocessed");
}

#[test]
fn minimization_restores_what_it_eliminates() {
    later_queries_may_use_any_variable(|optimizer, Circuit { formula, .. }, solutions| {
        let optimum = optimizer.minimize(&[], &mut |_| ()).unwrap();
        assert!(optimum.iter().all(|it| formula.is_satisfied_by(it.model())));
        let least = solutions.iter().map(|it| formula.cost(it)).min();
        assert_eq!(optimum.map(|it| it.cost().to_vec()), least);
    });
}

#[test]
fn query_without_an_objective_restores_what_it_eliminates() {
    later_queries_may_use_any_variable(|optimizer, Circuit { formula, .. }, solutions| {
        match optimizer.satisfy(&[]).unwrap() {
            Satisfiability::Model(model) => assert!(formula.is_satisfied_by(&model)),
            Satisfiability::Core(_) => assert!(solutions.is_empty()),
        }
    });
}
