//! The options that limit, seed, tune and measure a search.

use std::collections::BTreeSet;

use maxasp_solve::{
    Engine, Explanation, Interruption, Loader, ParamError, Problem, Sign, Solver, Source, Technique,
};

use crate::harness::{enumerator, run, shown};

/// Easy to satisfy, but too hard for any engine to prove optimal.
const PARITY: &str = include_str!("../../../../fixtures/solve/parity.lp");

/// Too hard for any engine to refute.
fn hard_parity() -> Problem {
    Problem::new(Loader::new().constant("soft=0"), [Source::text("parity", PARITY)])
}

#[test]
fn solve_limit_ends_an_optimization_with_its_best_answer_set() {
    for engine in [Engine::Auto, Engine::Oll, Engine::Linear, Engine::Lns] {
        let solver = Solver::new().engine(engine).threads(1).solve_limit(2_000, u64::MAX);
        let (answers, outcome) = run(&solver, Problem::text(PARITY));
        assert_eq!(outcome.interruption, Some(Interruption::SolveLimit));
        assert!(!outcome.is_exhausted && !outcome.is_optimum_proved);
        assert_eq!(outcome.cost.as_ref(), Some(answers.last().unwrap().cost()));
        let conflicts = outcome.statistics.conflicts;
        assert!((2_000..3_000).contains(&conflicts), "{engine:?}: {conflicts}");
    }
}

#[test]
fn solve_limit_counts_restarts() {
    let (answers, outcome) = run(&Solver::new().solve_limit(u64::MAX, 5), hard_parity());
    assert_eq!((answers.len(), outcome.interruption), (0, Some(Interruption::SolveLimit)));
    assert!(outcome.statistics.restarts >= 5 && !outcome.is_exhausted);
}

#[test]
fn solve_limit_ends_an_explanation() {
    let explanation = Solver::new().solve_limit(500, u64::MAX).explain(hard_parity()).unwrap();
    assert!(matches!(explanation, Explanation::Unknown(Interruption::SolveLimit)));
}

#[test]
fn each_search_has_the_whole_solve_limit() {
    let solver = enumerator().solve_limit(500, u64::MAX);
    assert_eq!(run(&solver, hard_parity()).1.interruption, Some(Interruption::SolveLimit));
    let (answers, outcome) = run(&solver, Problem::text("{a; b; c}."));
    assert_eq!((answers.len(), outcome.is_exhausted, outcome.interruption), (8, true, None));
}

#[test]
fn opt_stop_ends_at_the_first_answer_set_within_its_target() {
    let program = "3 {a(1..6)}. #minimize{X@1,X: not a(X), X=1..6; 1@0,X: a(X)}.";
    // The optimum is [0, 6].
    for (target, is_reached) in
        [(&[100][..], true), (&[0], true), (&[0, 6], true), (&[1, 0, 0], true), (&[0, 5], false)]
    {
        let solver = Solver::new().opt_stop(target.iter().copied());
        let (answers, outcome) = run(&solver, Problem::text(program));
        let within =
            answers.iter().position(|it| it.cost().levels().iter().take(target.len()).le(target));
        assert_eq!(within, is_reached.then(|| answers.len() - 1), "{target:?}");
        assert_eq!((outcome.is_optimum_proved, outcome.is_exhausted), (!is_reached, !is_reached));
        assert_eq!(outcome.interruption, None);
    }
}

#[test]
fn seeds_sample_answer_sets_only_with_random_decisions() {
    let program = "1 {c(X, 1..5)} 1 :- X = 1..12. :- c(X, C), c(X + 1, C).";
    let first = |solver: &Solver, seed| {
        shown(&run(&solver.clone().seed(seed), Problem::text(program)).0[0])
    };
    let distinct = |solver| BTreeSet::from_iter((0..10).map(|seed| first(&solver, seed))).len();
    assert_eq!(distinct(Solver::new()), 1);
    assert_eq!(distinct(Solver::new().random_frequency(1.0)), 10);
    let random = Solver::new().default_sign(Sign::Random);
    assert_eq!(first(&random, 7), first(&random, 7));
    assert_eq!(distinct(random), 10);
}

#[test]
fn default_sign_decides_a_free_choice() {
    for (sign, count) in [(Sign::Positive, 5), (Sign::Negative, 0)] {
        let (answers, _) = run(&Solver::new().default_sign(sign), Problem::text("{p(1..5)}."));
        assert_eq!(answers[0].shown().count(), count);
    }
}

#[test]
fn highs_is_a_worker_unless_it_is_switched_off() {
    let has_mip = |solver: Solver| {
        let solver = solver.threads(1).param("slice_micros", "100").unwrap();
        let (_, outcome) = run(&solver.solve_limit(3_000, u64::MAX), Problem::text(PARITY));
        let workers = outcome.statistics.workers;
        assert!(workers.iter().any(|it| it.name == "lns/native" && it.models > 0), "{workers:?}");
        workers.iter().any(|worker| worker.name.starts_with("mip"))
    };
    assert!(has_mip(Solver::new()));
    assert!(!has_mip(Solver::new().without(Technique::Mip)));
}

#[test]
fn parameters_are_set_and_listed_by_name() {
    let solver = Solver::new().param("slice_micros", "7").unwrap();
    assert!(solver.params().iter().any(|it| it.name == "slice_micros" && it.value == "7"));
    assert!(matches!(solver.clone().param("slice_micros", "0"), Err(ParamError::Invalid { .. })));
    assert!(matches!(solver.clone().param("slices", "1"), Err(ParamError::Unknown(_))));
    for param in solver.params() {
        let result = solver.clone().param(param.name, &param.value);
        assert!(result.is_ok(), "the default of {} is out of its range", param.name);
    }
}
