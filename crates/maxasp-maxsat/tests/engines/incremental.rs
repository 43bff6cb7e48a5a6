//! One optimizer, asked many questions.

use maxasp_formula::{Assignment, Objective, Term};
use maxasp_maxsat::{EngineKind, Settings};
use maxasp_testkit::config;
use proptest::prelude::*;

use crate::instance::{Instance, Weights};

proptest! {
    #![proptest_config(config(20))]

    #[test]
    fn blocking_each_optimum_lists_solutions_by_cost(seed: u64) {
        let instance = Instance::new(seed, 8, Weights::Small, 2);
        let mut costs: Vec<_> = instance.solutions().iter().map(|it| instance.formula.cost(it)).collect();
        costs.sort();
        for &engine in EngineKind::ALL {
            let mut optimizer = instance.optimizer(Settings::new().engine(engine));
            for rank in 0..6 {
                let optimum = optimizer.minimize(&[], &mut |_| ()).unwrap();
                assert_eq!(optimum.as_ref().map(|it| it.cost()), costs.get(rank).map(Vec::as_slice), "{engine:?}");
                let Some(optimum) = optimum else { break };
                let changes = instance.inputs.iter().map(|&lit| !optimum.model().phase(lit));
                optimizer.formula_mut().add_clause_from(changes);
            }
        }
    }

    #[test]
    fn assumptions_and_objectives_leave_no_trace(seed: u64) {
        let instance = Instance::new(seed, 9, Weights::Small, 1);
        let solutions = instance.solutions();
        let original = &instance.formula.objectives()[0];
        let opposite = original.terms().iter().map(|it| Term::new(it.lit, -it.weight));
        let opposite = Objective::new(opposite, 0);
        for &engine in EngineKind::ALL {
            let mut optimizer = instance.optimizer(Settings::new().engine(engine));
            for (&lit, objective) in instance.inputs.iter().zip([original, &opposite, original]) {
                optimizer.formula_mut().set_objectives(vec![objective.clone()]);
                let allowed = solutions.iter().filter(|it: &&Assignment| it.satisfies(lit));
                let optimum = optimizer.minimize(&[lit], &mut |_| ()).unwrap();
                assert_eq!(optimum.map(|it| it.cost()[0]), allowed.map(|it| objective.value(it)).min());
            }
        }
    }
}
