//! The checker agrees with brute force on every interpretation of random programs.

use std::collections::BTreeMap;

use maxasp_check::{Checker, Fault};
use maxasp_program::{Interpretation, Program};
use maxasp_testkit::{Construct, Shape, Weights, answer_sets, config, interpretations, programs};
use proptest::prelude::*;

fn agrees_with_oracle(program: &Program) -> Result<(), TestCaseError> {
    let expected = BTreeMap::from_iter(answer_sets(program));
    let mut checker = Checker::new(program);
    for model in interpretations(program) {
        let verdict = checker.check(&model);
        prop_assert_eq!(verdict.as_ref().ok(), expected.get(&model), "{:?}: {:?}", model, verdict);
        if let Err(fault) = verdict {
            prop_assert!(is_plausible(&fault, program, &model), "{:?}: {:?}", model, fault);
        }
    }
    Ok(())
}

fn is_plausible(fault: &Fault, program: &Program, model: &Interpretation) -> bool {
    match fault {
        Fault::HardRuleViolated { rule } => program.rule(*rule).softness.is_none(),
        Fault::Unfounded { atoms } | Fault::NotMinimal { atoms } => {
            !atoms.is_empty() && atoms.iter().all(|&atom| model.contains(atom))
        }
        Fault::Cycle { nodes } => {
            let present =
                Vec::from_iter(program.edges().filter(|e| model.satisfies_all(e.condition)));
            let mut steps = nodes.iter().zip(nodes.iter().cycle().skip(1));
            !nodes.is_empty()
                && steps.all(|(&from, &to)| present.iter().any(|e| (e.from, e.to) == (from, to)))
        }
        _ => false,
    }
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn verdicts_and_costs_are_right(program in programs(Shape::default())) {
        agrees_with_oracle(&program)?;
    }

    /// Steps from one answer set to any other interpretation and back test the incremental check.
    #[test]
    fn verdicts_do_not_depend_on_what_came_before(
        program in programs(Shape::default()),
        picks in prop::collection::vec(any::<prop::sample::Index>(), 100),
    ) {
        let expected = BTreeMap::from_iter(answer_sets(&program));
        let (stable, all) = (Vec::from_iter(expected.keys().cloned()), Vec::from_iter(interpretations(&program)));
        let mut checker = Checker::new(&program);
        for (step, pick) in picks.iter().enumerate() {
            let model = pick.get(if step % 3 == 0 || stable.is_empty() { &all } else { &stable });
            let verdict = checker.check(model).ok();
            prop_assert_eq!(verdict.as_ref(), expected.get(model), "{:?}", model);
        }
    }

    #[test]
    fn large_weights_and_many_levels_do_not_overflow(
        program in programs(Shape::default().weights(Weights::NearTies).sum_weights(Weights::Wide).levels(50)),
    ) {
        agrees_with_oracle(&program)?;
    }

    #[test]
    fn head_cycles_are_decided(
        program in programs(Shape::normal().without(Construct::Constraints).with(Construct::Disjunctions).with(Construct::Sums)),
    ) {
        agrees_with_oracle(&program)?;
    }

    #[test]
    fn violated_rules_add_up_to_the_cost(
        program in programs(Shape::default().without(Construct::Penalties)),
    ) {
        let checker = Checker::new(&program);
        for (model, cost) in answer_sets(&program) {
            let violated = checker.violated(&model);
            for (priority, &sum) in program.priorities().zip(cost.levels()) {
                let paid = violated.iter().map(|&index| program.rule(index).softness.unwrap());
                let paid = paid.filter(|soft| soft.priority == priority);
                prop_assert_eq!(paid.map(|soft| i64::from(soft.weight)).sum::<i64>(), sum);
            }
        }
    }
}
