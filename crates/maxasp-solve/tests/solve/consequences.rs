//! Brave and cautious consequences.

use std::collections::BTreeSet;

use maxasp_program::Program;
use maxasp_solve::{Loops, Reasoning, Solver};
use maxasp_testkit::{Construct, Shape, config, programs, shown_answer_sets};
use proptest::prelude::*;
use proptest::sample::select;

use crate::harness::{Shown, enumerator, optima, run};

fn shape() -> Shape {
    Shape::default().without(Construct::Projection)
}

/// The last estimate is the union or the intersection of `models`, and all bracket its size.
fn narrows_to(solver: Solver, program: &Program, models: &[Shown]) -> Result<(), TestCaseError> {
    for reasoning in [Reasoning::Brave, Reasoning::Cautious] {
        let sets = models.iter().map(|(names, _)| names.iter().map(String::as_str).collect());
        let expected: Option<BTreeSet<&str>> =
            sets.reduce(|a, b| if reasoning == Reasoning::Brave { &a | &b } else { &a & &b });
        let (answers, outcome) = run(&solver.clone().reasoning(reasoning), program.clone());
        let estimates: Vec<_> = answers.iter().filter_map(|answer| answer.consequences()).collect();
        prop_assert!(outcome.is_exhausted);
        prop_assert_eq!(&estimates.last().map(|last| last.names().collect()), &expected);
        let count = expected.map_or(0, |names| names.len());
        prop_assert!(estimates.iter().all(|e| e.at_least() <= count && count <= e.at_most()));
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn consequences_are_those_of_all_answer_sets(
        program in programs(shape()),
        loops in select(Loops::ALL),
    ) {
        narrows_to(enumerator().loops(loops), &program, &shown_answer_sets(&program))?;
    }

    #[test]
    fn under_optimization_they_are_those_of_the_optima(
        program in programs(shape()),
        loops in select(Loops::ALL),
    ) {
        narrows_to(Solver::new().loops(loops), &program, &optima(&program))?;
    }
}
