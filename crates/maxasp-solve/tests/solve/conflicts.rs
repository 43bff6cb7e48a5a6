//! Minimal sets of constraints that cannot hold together.

use maxasp_program::{Body, Head, Program, Rule};
use maxasp_solve::{Explanation, GroundRule, Loops, Problem, Solver};
use maxasp_testkit::{Construct, Shape, answer_sets, config, programs, to_source};
use proptest::prelude::*;
use proptest::sample::select;

use crate::harness::{is_hard_constraint, rewritten};

/// Whether `program` has an answer set when it keeps only these of its hard constraints.
fn is_satisfiable_with(program: &Program, constraints: &[usize]) -> bool {
    let part = rewritten(program, |position, rule, _| {
        (!is_hard_constraint(rule) || constraints.contains(&position)).then_some(rule)
    });
    !answer_sets(&part).is_empty()
}

/// `position` finds a reported constraint in `program`.
fn is_right(
    explanation: Explanation,
    program: &Program,
    position: fn(GroundRule<'_>) -> usize,
) -> Result<(), TestCaseError> {
    let Explanation::Conflict(conflict) = explanation else {
        prop_assert!(matches!(explanation, Explanation::Satisfiable));
        prop_assert!(!answer_sets(program).is_empty());
        return Ok(());
    };
    let conflict: Vec<_> = conflict.constraints().map(position).collect();
    prop_assert!(!is_satisfiable_with(program, &conflict), "{conflict:?} is no conflict");
    // Constraints only remove answer sets, so the largest proper subsets speak for all.
    for spared in 0..conflict.len() {
        let rest = [&conflict[..spared], &conflict[spared + 1..]].concat();
        prop_assert!(is_satisfiable_with(program, &rest), "{conflict:?} is not minimal");
    }
    Ok(())
}

/// Random programs, and constraints on their atoms, since few have a large conflict of their own.
fn constrained_programs() -> impl Strategy<Value = Program> {
    let literals = prop::collection::vec((any::<prop::sample::Index>(), any::<bool>()), 2..=3);
    let shape = Shape::default().without(Construct::Projection).atoms(6);
    (programs(shape), prop::collection::vec(literals, 0..24)).prop_map(|(program, bodies)| {
        let mut program = Program::from(program);
        let atoms: Vec<_> = program.atoms().collect();
        for body in bodies {
            let literal = |(index, sign): (prop::sample::Index, bool)| {
                if sign { index.get(&atoms).positive() } else { index.get(&atoms).negative() }
            };
            let body: Vec<_> = body.into_iter().map(literal).collect();
            program.add_rule(Rule::new(Head::Disjunction(&[]), Body::Conjunction(&body)));
        }
        program
    })
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn conflict_in_source_is_unsatisfiable_and_minimal(
        program in constrained_programs(),
        loops in select(Loops::ALL),
    ) {
        let explanation = Solver::new().loops(loops).explain(Problem::text(&to_source(&program)));
        is_right(explanation.unwrap(), &program, |rule| rule.source().unwrap().line() - 1)?;
    }

    #[test]
    fn so_is_one_in_a_ground_program(
        program in constrained_programs(),
        loops in select(Loops::ALL),
    ) {
        let explanation = Solver::new().loops(loops).explain(program.clone());
        is_right(explanation.unwrap(), &program, |rule| rule.index())?;
    }
}

fn conflict(text: &str) -> Vec<String> {
    match Solver::new().explain(Problem::text(text)).unwrap() {
        Explanation::Conflict(conflict) => conflict.constraints().map(|c| c.to_string()).collect(),
        other => panic!("no conflict: {other:?}"),
    }
}

#[test]
fn soft_constraints_are_never_part_of_a_conflict() {
    let explanation = Solver::new().explain(Problem::text("a.  :- a. [1@7]")).unwrap();
    assert!(matches!(explanation, Explanation::Satisfiable));
}

#[test]
fn small_conflict_is_found_among_a_hundred_thousand_constraints() {
    let text = "{p(1..100000)}.  :- p(X), not p(X+1), X < 100000.  :- not p(500).  :- p(503).";
    assert_eq!(conflict(text).len(), 5);
}

#[test]
fn conflict_may_need_every_instance() {
    let text = "{p(1..300)}.  :- p(X), not p(X+1).  :- not p(1).";
    assert_eq!(conflict(text).len(), 301);
}

#[test]
fn conflict_may_have_five_thousand_members() {
    let text = "{p(1..4999); q(1..20000)}.  r(X) :- p(X).  :- r(X), not r(X+1).  :- not p(1).";
    assert_eq!(conflict(text).len(), 5000);
}

#[test]
fn conflict_may_pass_through_a_loop() {
    let text = "{s; p(1..6)}.  a :- b.  b :- a.  a :- s.  :- not p(1).  :- p(X), not p(X+1), X < 6.
                :- p(6), not a.  :- s.  :- a, not b.";
    assert_eq!(conflict(text).len(), 8);
}
