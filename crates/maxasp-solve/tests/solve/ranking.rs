//! The best answer sets in order, by every method.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use maxasp_program::Program;
use maxasp_solve::{
    AnswerSet, Cost, Engine, Loader, Loops, OutsideSolver, Problem, Projection, Ranking, Solver,
    Source,
};
use maxasp_testkit::{Shape, Weights, answer_sets, config, programs};
use proptest::prelude::*;

use crate::harness::{class, run};

fn costs(answers: &[AnswerSet]) -> Vec<Cost> {
    answers.iter().map(|answer| answer.cost().clone()).collect()
}

/// The first `count` of the sorted costs, or all for 0.
fn least(costs: impl IntoIterator<Item = Cost>, count: usize) -> Vec<Cost> {
    let mut costs = Vec::from_iter(costs);
    costs.sort();
    costs.truncate(if count == 0 { usize::MAX } else { count });
    costs
}

fn ranks(program: &Program, solver: &Solver, count: usize) -> Result<(), TestCaseError> {
    let all = answer_sets(program);
    let (answers, outcome) = run(&solver.clone().top(count as u64), program.clone());
    let expected = least(all.iter().map(|(_, cost)| cost.clone()), count);
    prop_assert_eq!(costs(&answers), expected, "with {:?}", solver);
    let distinct: BTreeSet<_> = answers.iter().map(AnswerSet::atoms).collect();
    prop_assert_eq!(distinct.len(), answers.len(), "with {:?}", solver);
    prop_assert_eq!(outcome.is_exhausted, count == 0 || all.len() < count);
    Ok(())
}

/// `width` free choices with a few constraints, and signed weights on two levels.
fn crowded(width: usize) -> impl Strategy<Value = String> {
    let weights = prop::collection::vec((-3..6i32, 0..2u8), width);
    let clashes = prop::collection::vec((0..width, 0..width), 0..4);
    (weights, clashes).prop_map(|(weights, clashes)| {
        let choices = weights.iter().enumerate().map(|(atom, (weight, level))| {
            format!("{{a({atom})}}. :~ a({atom}). [{weight}@{level},{atom}]\n")
        });
        choices.chain(clashes.iter().map(|(a, b)| format!(":- a({a}), not a({b}).\n"))).collect()
    })
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn every_method_lists_the_least_costs_in_order(
        program in prop_oneof![
            programs(Shape::default()),
            programs(Shape::default().weights(Weights::Wide)),
        ],
        count in 0..8usize,
        loops in prop::sample::select(Loops::ALL),
        threads in 1..3usize,
    ) {
        for &method in Ranking::ALL {
            ranks(&program, &Solver::new().ranking(method).loops(loops).threads(threads), count)?;
        }
    }

    #[test]
    fn so_does_every_engine(
        program in programs(Shape::default()),
        count in 0..8usize,
        engine in prop::sample::select(Engine::ALL).prop_filter("it refuses", |&it| it != Engine::Bnb),
    ) {
        for method in [Ranking::Auto, Ranking::Blocking, Ranking::Weight] {
            ranks(&program, &Solver::new().ranking(method).engine(engine), count)?;
        }
    }

    #[test]
    fn cheapest_answer_set_stands_for_its_class(
        program in programs(Shape::default()),
        count in 0..8usize,
        projection in prop::sample::select(&[Projection::Shown, Projection::Declared]),
    ) {
        let mut cheapest = BTreeMap::new();
        for (model, cost) in answer_sets(&program) {
            let known = cheapest.entry(class(&program, projection, &model)).or_insert(cost.clone());
            *known = cost.min(known.clone());
        }
        for &method in Ranking::ALL {
            let solver = Solver::new().top(count as u64).ranking(method).projection(projection);
            let (answers, _) = run(&solver, Program::clone(&program));
            prop_assert_eq!(costs(&answers), least(cheapest.values().cloned(), count));
            let mut left = cheapest.clone();
            for answer in answers {
                let cost = left.remove(&class(&program, projection, answer.atoms()));
                prop_assert_eq!(cost.as_ref(), Some(answer.cost()), "with {:?}", method);
            }
        }
    }

    #[test]
    fn bound_cuts_the_ranking_short(program in programs(Shape::default()), bound in -3..8i64) {
        let all = answer_sets(&program).into_iter().map(|(_, cost)| cost);
        let within = all.filter(|cost| cost.levels().first().is_none_or(|&first| first <= bound));
        let (answers, _) = run(&Solver::new().top(0).bound([bound]), Program::clone(&program));
        prop_assert_eq!(costs(&answers), least(within, 0));
    }
}

proptest! {
    #![proptest_config(config(20))]

    #[test]
    fn long_rankings_hold_across_windows(text in crowded(9), count in prop_oneof![Just(0), 1..400usize]) {
        let program = Loader::new().load([Source::text("crowded", text)]).unwrap();
        for &method in Ranking::ALL {
            ranks(&program, &Solver::new().ranking(method), count)?;
        }
    }
}

proptest! {
    // Each answer set takes at least one start of Python.
    #![proptest_config(config(6))]

    #[test]
    fn so_does_every_method_on_an_outside_solver(text in crowded(3), count in 0..6usize) {
        let program = Loader::new().load([Source::text("crowded", text)]).unwrap();
        for &method in Ranking::ALL {
            let solver = Solver::new().outside(OutsideSolver::new("rc2.py", ["-vv"]));
            ranks(&program, &solver.ranking(method), count)?;
        }
    }
}

/// The family of Pajunen and Janhunen's Proposition 3.
fn family(n: u32) -> Problem {
    Problem::text(&format!("#const n={n}.\n{}", include_str!("../../../../fixtures/papers/p-n.lp")))
}

/// Whether `answers` are the 2^(n-1) answer sets of each cost in turn, all different.
fn is_whole_family(n: u32, answers: &[AnswerSet]) -> bool {
    let distinct: BTreeSet<_> = answers.iter().map(AnswerSet::atoms).collect();
    let costs = answers.iter().map(|answer| answer.cost().levels()[0]);
    distinct.len() == answers.len() && costs.eq((0..1 << (2 * n - 1)).map(|rank| rank >> (n - 1)))
}

#[test]
fn family_of_the_paper_comes_whole_and_in_order() {
    for n in 2..=5 {
        for &method in Ranking::ALL {
            let (answers, _) = run(&Solver::new().top(0).ranking(method), family(n));
            assert!(is_whole_family(n, &answers), "n = {n} with {method:?}");
        }
    }
}

#[test]
fn default_loses_nothing_when_it_turns_to_weight_enumeration() {
    let text = "{ a(1..13); b(1..2) }. :~ b(I). [I]";
    let (answers, _) = run(&Solver::new().top(0), Problem::text(text));
    let distinct: BTreeSet<_> = answers.iter().map(AnswerSet::atoms).collect();
    assert_eq!(distinct.len(), 1 << 15);
    assert!(answers.iter().map(|it| it.cost().levels()[0]).eq((0..1 << 15).map(|rank| rank >> 13)));
}

#[test]
fn first_of_countless_answer_sets_come_at_once() {
    for method in [Ranking::Auto, Ranking::Blocking, Ranking::Weight] {
        let problem = Problem::text("{ a(1..100) }. :~ a(I). [I]");
        let search = Solver::new().top(0).ranking(method).solve(problem);
        let costs: Vec<_> = search.take(7).map(|it| it.unwrap().cost().levels()[0]).collect();
        assert_eq!(costs, [0, 1, 2, 3, 3, 4, 4], "with {method:?}");
    }
}

#[test]
fn time_limit_leaves_a_prefix() {
    for &method in Ranking::ALL {
        let solver = Solver::new().top(0).ranking(method).time_limit(Duration::from_millis(300));
        let (answers, outcome) = run(&solver, Problem::text("{ a(0..29) }. :~ a(I). [2**I]"));
        assert!(answers.iter().map(|it| it.cost().levels()[0]).eq(0..answers.len() as i64));
        assert!(outcome.interruption.is_some() && !outcome.is_exhausted);
    }
}
