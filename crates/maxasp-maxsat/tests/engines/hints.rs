//! Forks, hints, budgets and stops.

use maxasp_formula::{Assignment, Formula, Lit, Term};
use maxasp_maxsat::{Optimizer, Satisfiability, Settings, Stop};
use maxasp_testkit::config;
use proptest::prelude::*;

use crate::instance::{Instance, Weights};

fn model(answer: Satisfiability) -> Option<Assignment> {
    if let Satisfiability::Model(model) = answer { Some(model) } else { None }
}

proptest! {
    #![proptest_config(config(50))]

    #[test]
    fn phases_are_decided_first_and_in_order(seed: u64, signs: [[bool; 8]; 2]) {
        let instance = Instance::new(seed, 8, Weights::Small, 1);
        let mut optimizer = instance.optimizer(Settings::new());
        for signs in signs {
            let hint: Vec<Lit> = (0..8).map(|at| instance.inputs[at].negated_if(signs[at])).collect();
            let agreement = |it: Assignment| hint.iter().map(|&lit| it.satisfies(lit)).collect::<Vec<_>>();
            optimizer.prefer_phases(&hint);
            let found = model(optimizer.satisfy(&[]).unwrap());
            assert_eq!(found.map(agreement), instance.solutions().into_iter().map(agreement).max());
        }
    }

    #[test]
    fn fork_keeps_an_optimum_that_the_original_retires(seed: u64) {
        let instance = Instance::new(seed, 8, Weights::Small, 2);
        let mut optimizer = instance.optimizer(Settings::new().threads(1));
        let Some(optimum) = optimizer.minimize(&[], &mut |_| ()).unwrap() else { return Ok(()) };
        let mut fork = optimizer.fork();
        optimizer.retire(&optimum);
        assert!(model(optimizer.satisfy(optimum.assumptions()).unwrap()).is_none());
        assert!(model(optimizer.satisfy(&[]).unwrap()).is_some());
        let found = model(fork.satisfy(optimum.assumptions()).unwrap()).unwrap();
        assert!(instance.is_solution(&found) && instance.formula.cost(&found) == optimum.cost());
    }
}

#[test]
fn optimizer_goes_on_after_a_budget_or_a_stop() {
    const HOLES: usize = 14;
    let mut formula = Formula::new();
    let is_crowded = formula.new_lit();
    let places: Vec<Lit> = (0..(HOLES + 1) * HOLES).map(|_| formula.new_lit()).collect();
    places.chunks(HOLES).for_each(|pigeon| formula.add_clause(pigeon));
    for hole in 0..HOLES {
        let guests = places[hole..].iter().step_by(HOLES).map(|&lit| Term::new(lit, 1));
        formula.add_at_most(is_crowded, guests, 1);
    }
    let mut optimizer = Optimizer::new(formula, Settings::new());
    for budget in [0, 10, 3_100] {
        assert!(optimizer.satisfy_within(&[is_crowded], None, Some(budget)).unwrap().is_none());
    }
    let stop = Stop::after(std::time::Duration::from_millis(20));
    assert!(optimizer.until(&stop, |it| it.satisfy(&[is_crowded])).is_err());
    assert!(!optimizer.is_stopped() && optimizer.conflicts() >= 3_100);
    let answer = optimizer.satisfy_within(&[], Some(&[!is_crowded]), Some(u32::MAX)).unwrap();
    assert!(answer.and_then(model).is_some_and(|model| !model.satisfies(is_crowded)));
}
