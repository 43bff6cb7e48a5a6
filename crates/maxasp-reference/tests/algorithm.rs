//! Algorithm 1 agrees with brute force.

use std::cell::Cell;

use maxasp_program::Program;
use maxasp_reference::{BranchAndBound, Error, Outcome};
use maxasp_testkit::{Construct, Shape, Weights, answer_sets, config, programs};
use proptest::prelude::*;

fn weighted() -> Shape {
    Shape::normal().with(Construct::SoftRules).with(Construct::Penalties).with(Construct::Rewards)
}

fn agrees_with_oracle(program: &Program, search: &BranchAndBound) -> Result<(), TestCaseError> {
    let expected = answer_sets(program);
    let mut models = Vec::new();
    let outcome = search.solve(|_| (), |m, cost| models.push((m.clone(), cost.clone())), || false);
    prop_assert!(models.iter().all(|model| expected.contains(model)), "{:?}", models);
    prop_assert!(models.is_sorted_by(|earlier, later| earlier.1 > later.1));
    let best = models.pop();
    prop_assert_eq!(best.as_ref().map(|it| &it.1), expected.iter().map(|it| &it.1).min());
    prop_assert_eq!(outcome, best.map_or(Outcome::Unsatisfiable, |(m, w)| Outcome::Optimal(m, w)));
    Ok(())
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn models_improve_until_one_is_optimal(program in programs(weighted())) {
        agrees_with_oracle(&program, &BranchAndBound::new(&program).unwrap())?;
    }

    #[test]
    fn large_weights_do_not_overflow(program in programs(weighted().weights(Weights::Wide).levels(2))) {
        match BranchAndBound::new(&program) {
            Ok(search) => agrees_with_oracle(&program, &search)?,
            Err(error) => prop_assert_eq!(error, Error::WeightsTooLarge),
        }
    }

    #[test]
    fn other_programs_are_solved_or_refused(program in programs(Shape::default().atoms(4).rules(3))) {
        match BranchAndBound::new(&program) {
            Ok(search) => agrees_with_oracle(&program, &search)?,
            Err(error) => prop_assert!(matches!(error, Error::NotNormal { .. }), "{}", error),
        }
    }

    #[test]
    fn nothing_happens_after_a_stop(program in programs(weighted()), steps in 0..20) {
        let (asked, mut is_late) = (Cell::new(0), false);
        let outcome = BranchAndBound::new(&program).unwrap().solve(
            |_| is_late |= asked.get() > steps,
            |_, _| (),
            || asked.replace(asked.get() + 1) == steps,
        );
        prop_assert_eq!(outcome == Outcome::Stopped, asked.get() > steps);
        prop_assert!(!is_late);
    }
}
