//! All answer sets with their costs, within bounds, and under projection.

use std::collections::BTreeSet;

use maxasp_program::Program;
use maxasp_solve::{Error, Loops, Problem, Projection, Solver};
use maxasp_testkit::{
    AspifVersion, Construct, Shape, Weights, answer_sets, config, programs, shown_answer_sets,
    to_aspif, to_smodels, to_source,
};
use proptest::prelude::*;

use crate::harness::{class, enumerator, run, sorted};

fn lists_all_in_every_mode(program: &Program, problem: Problem) -> Result<(), TestCaseError> {
    let expected = shown_answer_sets(program);
    for &loops in Loops::ALL {
        let (answers, outcome) = run(&enumerator().loops(loops), problem.clone());
        prop_assert_eq!(&sorted(&answers), &expected, "with {:?}", loops);
        prop_assert!(outcome.is_exhausted);
        prop_assert_eq!(outcome.models, expected.len() as u64);
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn ground_program_has_the_answer_sets_of_the_definition(program in programs(Shape::default())) {
        lists_all_in_every_mode(&program, Program::clone(&program).into())?;
    }

    #[test]
    fn so_has_one_with_large_weights_in_sums(
        program in programs(Shape::default().sum_weights(Weights::Wide)),
    ) {
        lists_all_in_every_mode(&program, Program::clone(&program).into())?;
    }

    #[test]
    fn so_has_source(program in programs(Shape::default())) {
        lists_all_in_every_mode(&program, Problem::text(&to_source(&program)))?;
    }

    #[test]
    fn so_has_aspif(
        program in programs(Shape::default()),
        version in prop::sample::select(&[AspifVersion::One, AspifVersion::Two]),
    ) {
        lists_all_in_every_mode(&program, Problem::text(&to_aspif(&program, version)))?;
    }

    #[test]
    fn so_has_smodels(program in programs(Shape::smodels())) {
        lists_all_in_every_mode(&program, Problem::text(&to_smodels(&program).unwrap()))?;
    }

    #[test]
    fn bound_admits_exactly_the_costs_up_to_it(
        program in programs(Shape::default()),
        bound in prop::collection::vec(-3..8i64, 0..4),
    ) {
        let mut expected = shown_answer_sets(&program);
        expected.retain(|(_, cost)| cost.levels().iter().take(bound.len()).le(&bound));
        let (answers, _) = run(&enumerator().bound(bound), Program::from(program));
        prop_assert_eq!(sorted(&answers), expected);
    }

    #[test]
    fn limit_yields_that_many_distinct_answer_sets(
        program in programs(Shape::default()),
        limit in 1..5usize,
    ) {
        let expected = answer_sets(&program).len().min(limit);
        let (answers, outcome) = run(&enumerator().models(limit as u64), Program::from(program));
        let distinct: BTreeSet<_> = answers.iter().map(|answer| answer.atoms()).collect();
        prop_assert_eq!((answers.len(), distinct.len()), (expected, expected));
        prop_assert_eq!(outcome.is_exhausted, expected < limit);
    }

    #[test]
    fn projection_yields_one_answer_set_of_each_class(program in programs(Shape::default())) {
        let models = answer_sets(&program);
        for projection in [Projection::Auto, Projection::Shown, Projection::Declared] {
            let class = |model| class(&program, projection, model);
            let expected: BTreeSet<_> = models.iter().map(|(model, _)| class(model)).collect();
            let (answers, _) = run(&enumerator().projection(projection), Program::clone(&program));
            let mut classes: Vec<_> = answers.iter().map(|answer| class(answer.atoms())).collect();
            classes.sort();
            prop_assert_eq!(classes, Vec::from_iter(expected), "with {:?}", projection);
        }
    }

    #[test]
    fn violated_rules_name_their_lines_and_add_up_to_the_cost(
        program in programs(Shape::default().without(Construct::Penalties)),
    ) {
        for answer in run(&enumerator(), Problem::text(&to_source(&program))).0 {
            for rule in answer.violated() {
                let written = program.rule(rule.source().unwrap().line() - 1).softness.unwrap();
                prop_assert_eq!((rule.weight(), rule.priority()), (written.weight, written.priority));
            }
            let paid = |level| {
                let rules = answer.violated().filter(|rule| rule.priority() == level);
                rules.map(|rule| i64::from(rule.weight())).sum()
            };
            let paid: Vec<i64> = program.priorities().map(paid).collect();
            prop_assert_eq!(answer.cost().levels(), paid);
        }
    }
}

#[test]
fn error_in_the_input_is_the_only_item() {
    let mut search = Solver::new().solve(Problem::text("a.\nb :- ,"));
    let error = search.next().unwrap().unwrap_err();
    assert!(matches!(error, Error::Load(_)) && error.to_string().contains("<text>:2:"), "{error}");
    assert!(search.next().is_none() && !search.outcome().is_exhausted);
}

/// Too many conflicts for the first solver to have the program to itself.
#[test]
fn racing_solvers_decide_whether_pigeons_fit() {
    let fit = |holes: usize, threads: usize| {
        let text = format!("1 {{ in(P,1..{holes}) }} :- P = 1..9.  :- in(P,H), in(Q,H), P < Q.");
        let (answers, outcome) = run(&Solver::new().threads(threads), Problem::text(&text));
        (answers.len(), outcome.is_exhausted)
    };
    for threads in [1, 2] {
        assert_eq!(fit(8, threads), (0, true));
        assert_eq!(fit(9, threads), (1, false));
    }
}
