//! Brave and cautious consequences.

use std::collections::BTreeSet;

use maxasp_program::Program;
use maxasp_solve::{Loops, Optimization, Problem, Reasoning, Solver};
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

/// The pigeons make a query hard enough for preprocessing. The counters with which OLL has proved
/// the optimum refute `four` by propagation, where new solvers would need far more conflicts.
#[test]
fn hard_query_keeps_the_proof_of_the_optimum() {
    let text = "group(1..30).  3 { x(G,1..6) } :- group(G).  :~ x(G,I). [1,G,I]
        four(G) :- group(G), #count { I : x(G,I) } > 3.
        { p(1..8,1..7) }.  :- p(X,H), p(Y,H), X < Y.  sits(X) :- p(X,_).  all :- sits(X) : X = 1..8.
        { u(1..300) }.  c(X) :- u(X), u(X+1;X+2).  d(X) :- c(X), not u(X+3).
        #show all/0.  #show four/1.";
    let solver = Solver::new().threads(1).solve_limit(30_000, u64::MAX).models(0);
    let solver = solver.optimization(Optimization::AllOptima).reasoning(Reasoning::Brave);
    let (answers, outcome) = run(&solver, Problem::text(text));
    assert!(outcome.is_exhausted);
    assert_eq!(answers.last().unwrap().consequences().unwrap().names().count(), 0);
}
