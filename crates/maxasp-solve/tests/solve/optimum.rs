//! Every engine against the brute-force optimum.

use maxasp_program::Program;
use maxasp_solve::{Engine, Error, Loops, Optimization, Problem, Solver, Technique};
use maxasp_testkit::{Construct, Shape, Weights, config, programs, to_source};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::harness::{optima, run, shown, sorted};

fn maxsat_engines() -> impl Iterator<Item = Engine> {
    Engine::ALL.iter().copied().filter(|&engine| engine != Engine::Bnb)
}

fn normal_with_costs() -> Shape {
    Shape::normal().with(Construct::SoftRules).with(Construct::Penalties).with(Construct::Rewards)
}

/// The search improves strictly up to the optimum, and then lists exactly the optimal answer sets.
fn finds_all_optima(
    solver: Solver,
    program: &Program,
    problem: Problem,
) -> Result<(), TestCaseError> {
    let expected = optima(program);
    let solver = solver.optimization(Optimization::AllOptima).models(0);
    let (answers, outcome) = run(&solver, problem);
    prop_assert!(outcome.is_exhausted);
    if program.priorities().len() == 0 || expected.is_empty() {
        prop_assert_eq!(sorted(&answers), expected, "{:?}", solver);
        return Ok(());
    }
    let (improving, optimal) = answers.split_at(answers.partition_point(|a| !a.is_optimal()));
    prop_assert_eq!(&sorted(optimal), &expected, "{:?}", solver);
    prop_assert!(improving.is_sorted_by(|earlier, later| earlier.cost() > later.cost()));
    prop_assert!(expected.contains(&shown(improving.last().unwrap())), "{:?}", solver);
    prop_assert!(outcome.is_optimum_proved);
    prop_assert_eq!(outcome.cost.as_ref(), Some(&expected[0].1));
    prop_assert_eq!(outcome.lower_bound, outcome.cost);
    Ok(())
}

fn every_engine_finds_all_optima(program: &Program, loops: Loops) -> Result<(), TestCaseError> {
    maxsat_engines().try_for_each(|engine| {
        finds_all_optima(Solver::new().engine(engine).loops(loops), program, program.clone().into())
    })
}

/// Parameters under which even a tiny program meets what only a long search otherwise does.
const FORCED: &str = "slice_micros=1 load_batch=4 load_nanos_per_coefficient=0 race_head_start=1 \
    best_case_conflicts=1 oll_call_conflicts=1 core_unlimited_vars=6 core_free_millis=0 \
    linear_call_conflicts=1 linear_step_conflicts=1 linear_step_patience=0 lns_min_conflicts=1 \
    lns_first_size=1 improving_luby_unit=1 luby_unit=1 first_mode_conflicts=1 restart_interval=1 \
    restart_margin=0 rephase_interval=1 reduce_interval=1 permanent_glue=0 vivify_effort=100 \
    probe_effort=100 simplify_ticks_per_word=0 prefetch_vars=0 shared_glue=100 \
    preprocess_delay=0 preprocess_share=1000 preprocess_min_gain=0 ascent_conflicts=1";

/// Each of these turns one treatment into another, so a program gets any subset of them.
const ALTERNATIVES: &[&str] = &[
    "native_redundant_clauses=0",
    "stored_loop_size=0",
    "max_expansion=0",
    "totalizer_min_bounds=2",
    "race_cadical_coefficients=0",
    "best_case_conflicts=0",
    "best_case_millis=0",
    "mip_max_coefficients=0",
    "preprocess_coefficients=0",
];

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn the_portfolio_is_right_with_every_technique_forced(
        program in prop_oneof![
            programs(Shape::default()),
            programs(Shape::default().atoms(10).rules(20).weights(Weights::Wide)),
        ],
        alternatives in subsequence(ALTERNATIVES, 0..=ALTERNATIVES.len()),
        threads in 1..4usize,
        seed: u64,
    ) {
        let mut solver = Solver::new().threads(threads).seed(seed);
        for setting in FORCED.split_whitespace().chain(alternatives) {
            let (name, value) = setting.split_once('=').unwrap();
            solver = solver.param(name, value).unwrap();
        }
        finds_all_optima(solver, &program, Program::clone(&program).into())?;
    }

    #[test]
    fn every_engine_is_right_with_small_weights(
        program in programs(Shape::default()),
        loops in select(Loops::ALL),
    ) {
        every_engine_finds_all_optima(&program, loops)?;
    }

    #[test]
    fn every_engine_is_right_with_weights_of_all_magnitudes(
        program in programs(Shape::default().weights(Weights::Wide)),
        loops in select(Loops::ALL),
    ) {
        every_engine_finds_all_optima(&program, loops)?;
    }

    #[test]
    fn every_engine_is_right_with_near_ties_among_large_weights(
        program in programs(Shape::default().weights(Weights::NearTies)),
        loops in select(Loops::ALL),
    ) {
        every_engine_finds_all_optima(&program, loops)?;
    }

    #[test]
    fn every_engine_is_right_on_fifty_levels(
        program in programs(Shape::default().levels(50)),
        loops in select(Loops::ALL),
    ) {
        every_engine_finds_all_optima(&program, loops)?;
    }

    #[test]
    fn hitting_sets_are_right_without_any_of_their_techniques(
        program in programs(Shape::default()),
        disabled in subsequence(Technique::ALL, 1..=Technique::ALL.len()),
    ) {
        let solver = disabled.into_iter().fold(Solver::new().engine(Engine::Ihs), Solver::without);
        finds_all_optima(solver, &program, Program::clone(&program).into())?;
    }

    #[test]
    fn portfolio_is_right_on_any_threads_and_seed(
        program in programs(Shape::default()),
        threads in 1..=4usize,
        seed: u64,
    ) {
        let solver = Solver::new().threads(threads).seed(seed);
        finds_all_optima(solver, &program, Problem::text(&to_source(&program)))?;
    }

    #[test]
    fn branch_and_bound_is_right_on_normal_source(program in programs(normal_with_costs())) {
        let solver = Solver::new().engine(Engine::Bnb);
        finds_all_optima(solver, &program, Problem::text(&to_source(&program)))?;
    }

    #[test]
    fn default_search_ends_on_an_optimum_unless_the_bound_is_below_it(
        program in programs(normal_with_costs()),
        engine in select(Engine::ALL),
        bound in prop::collection::vec(-1..6i64, 0..3),
    ) {
        let mut expected = optima(&program);
        expected.retain(|(_, cost)| cost.levels().iter().take(bound.len()).le(&bound));
        let (answers, _) = run(&Solver::new().engine(engine).bound(bound), Program::from(program));
        match answers.last() {
            Some(best) => prop_assert!(expected.contains(&shown(best))),
            None => prop_assert_eq!(expected, []),
        }
    }
}

#[test]
fn branch_and_bound_refuses_what_is_not_normal() {
    let mut search = Solver::new().engine(Engine::Bnb).solve(Problem::text("{a}."));
    assert!(matches!(search.next(), Some(Err(Error::BranchAndBound(_)))));
}

/// The running example of Saikko, Dodaro, Alviano and Järvisalo (2018).
#[test]
fn hitting_set_paper_example_costs_7() {
    let text = "a; c :- not b, not d.  a :- c, not d.  c :- a, not b.  b; d :- not c.
        :~ not a. [1]  :~ not b. [2]  :~ not c. [4]  :~ not d. [8]";
    for engine in maxsat_engines() {
        let (_, outcome) = run(&Solver::new().engine(engine), Problem::text(text));
        assert!(outcome.is_optimum_proved);
        assert_eq!(outcome.cost.unwrap().levels(), [7], "{engine:?}");
    }
}

/// The subtours of this instance call for cuts and loop formulas. The optimum is clingo's.
#[test]
fn engines_agree_on_a_shortest_tour() {
    let text = "node(1..14).  arc(X,Y,(X*X*7+Y*Y*11+X*Y*5)\\23+1) :- node(X), node(Y), X != Y, (X*Y+X)\\3 < 2.
        1 { go(X,Y) : arc(X,Y,_) } 1 :- node(X).  1 { go(X,Y) : arc(X,Y,_) } 1 :- node(Y).
        seen(1).  seen(Y) :- seen(X), go(X,Y).  :- node(X), not seen(X).
        :~ go(X,Y), arc(X,Y,W). [W,X]";
    for engine in maxsat_engines() {
        for loops in [Loops::Auto, Loops::Lazy] {
            let (_, outcome) = run(&Solver::new().engine(engine).loops(loops), Problem::text(text));
            assert_eq!(outcome.cost.unwrap().levels(), [45], "{engine:?} {loops:?}");
        }
    }
}
