//! Searches that could not end by themselves in the time of a test.

use std::time::Duration;

use maxasp_solve::{Engine, Explanation, Interruption, Loader, Problem, Solver, Source, Stop};

use crate::harness::{enumerator, run};

/// Easy to satisfy, but too hard for any engine to prove optimal.
const PARITY: &str = include_str!("../../../../fixtures/solve/parity.lp");

#[test]
fn every_engine_stops_on_request_with_its_best_answer_set_and_a_bound() {
    for &engine in Engine::ALL.iter().filter(|&&engine| engine != Engine::Bnb) {
        let stop = Stop::new();
        let problem = Problem::text(PARITY);
        let mut search = Solver::new().engine(engine).stop(stop.clone()).solve(problem);
        let first = search.next().unwrap().unwrap();
        stop.request();
        let best = search.by_ref().last().map_or(first, Result::unwrap);

        let outcome = search.outcome();
        assert_eq!(outcome.interruption, Some(Interruption::Request));
        assert!(!outcome.is_exhausted && !outcome.is_optimum_proved);
        assert_eq!(outcome.cost.as_ref(), Some(best.cost()));
        assert_eq!(outcome.lower_bound.unwrap().levels(), [0]);
    }
}

#[test]
fn time_limit_ends_an_enumeration() {
    let solver = enumerator().time_limit(Duration::from_millis(50));
    let (answers, outcome) = run(&solver, Problem::text("{p(1..100)}."));
    assert_eq!(outcome.interruption, Some(Interruption::TimeLimit));
    assert_eq!(outcome.models, answers.len() as u64);
    assert!(!outcome.is_exhausted);
}

#[test]
fn time_limit_ends_an_explanation() {
    let solver = Solver::new().time_limit(Duration::from_millis(100));
    let hard = Problem::new(Loader::new().constant("soft=0"), [Source::text("parity", PARITY)]);
    let explanation = solver.explain(hard).unwrap();
    assert!(matches!(explanation, Explanation::Unknown(Interruption::TimeLimit)));
}

#[test]
fn one_stop_serves_searches_until_it_is_requested() {
    let stop = Stop::new();
    let solver = Solver::new().stop(stop.clone());
    for _ in 0..2 {
        assert_eq!(run(&solver, Problem::text("a.")).0.len(), 1);
    }
    stop.request();
    let (answers, outcome) = run(&solver, Problem::text("a."));
    assert_eq!((answers.len(), outcome.interruption), (0, Some(Interruption::Request)));
}
