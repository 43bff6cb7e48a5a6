//! The paper's examples, one small program for each construct, and what is refused.

use insta::assert_snapshot;
use maxasp_program::{Atom, Body, Head, Priority, Program, Rule, Softness};
use maxasp_reference::{BranchAndBound, Error, Outcome, WeightedProgram, translate};
use maxasp_testkit::examples::{self, example_1, example_2, example_3, hard, soft, with_atoms};
use maxasp_testkit::to_source;

/// All models and the optimal ones, each as `{atoms} cost`.
fn models(program: &Program) -> [Vec<String>; 2] {
    let weighted = WeightedProgram::new(program).unwrap();
    [weighted.models(), weighted.optimal_models()].map(|models| {
        let models = models.unwrap().into_iter().map(|model| {
            format!("{{{}}} {}", Vec::from_iter(program.shown(&model.atoms)).join(","), model.cost)
        });
        models.collect()
    })
}

#[test]
fn examples_keep_their_translations() {
    for (name, program) in examples::all() {
        let text = translate(&program).map_or_else(|error| error.to_string(), |it| it.to_string());
        assert_snapshot!(name, format!("{}\n{text}", to_source(&program)));
    }
}

#[test]
fn example_1_gives_up_one_rule_of_the_odd_loop() {
    let [all, optimal] = models(&example_1());
    assert_eq!(all, ["{} 3", "{a} 1", "{b} 1", "{c} 1"]);
    assert_eq!(optimal, ["{a} 1", "{b} 1", "{c} 1"]);
}

#[test]
fn example_2_never_derives_c() {
    let [all, optimal] = models(&example_2());
    assert_eq!(all, ["{} 11", "{a} 1", "{b} 1"]);
    assert_eq!(optimal, ["{a} 1", "{b} 1"]);
}

#[test]
fn example_3_has_a_stable_model() {
    let [all, optimal] = models(&example_3());
    assert_eq!(all, ["{} 3", "{a} 1", "{a,b} 0"]);
    assert_eq!(optimal, ["{a,b} 0"]);
}

#[test]
fn algorithm_1_takes_the_steps_of_example_3() {
    let (program, mut trace) = (example_3(), Vec::new());
    let search = BranchAndBound::new(&program).unwrap();
    let outcome = search.solve(|event| trace.push(event.to_string()), |_, _| (), || false);
    assert_eq!(outcome, Outcome::Optimal(program.atoms().take(2).collect(), vec![0].into()));
    assert_snapshot!("example_3_trace", trace.join("\n"));
}

#[test]
fn algorithm_1_names_what_is_not_normal() {
    let refusal = |head, body| {
        let (mut program, _) = with_atoms(["a", "b"]);
        program.add_rule(Rule::new(head, body));
        program.add_edge(0, 1, &[]);
        BranchAndBound::new(&program).unwrap_err().to_string()
    };
    let (atoms, sum) = ([0, 1].map(Atom::from_index), Body::Sum { bound: 1, terms: &[] });
    for (head, body, construct) in [
        (Head::Choice(&atoms[1..]), Body::EMPTY, "a choice rule for b"),
        (Head::Disjunction(&atoms), Body::EMPTY, "a disjunction for a"),
        (Head::Disjunction(&[]), sum, "an aggregate"),
        (Head::Disjunction(&[]), Body::EMPTY, "an #edge statement"),
    ] {
        let message =
            format!("branch and bound is for normal programs, but this one has {construct}");
        assert_eq!(refusal(head, body), message);
    }
}

#[test]
fn algorithm_1_has_stack_for_a_choice_on_every_second_atom() {
    let mut program = Program::new();
    for _ in 0..1000 {
        let (a, b) = (program.new_atom(), program.new_atom());
        hard(&mut program, &[a], &[b.negative()]);
        hard(&mut program, &[b], &[a.negative()]);
    }
    let outcome = BranchAndBound::new(&program).unwrap().solve(|_| (), |_, _| (), || false);
    assert!(matches!(outcome, Outcome::Optimal(model, _) if model.atoms().count() == 1000));
}

#[test]
fn weights_of_a_repeated_rule_add_up_until_one_is_hard() {
    let (mut program, [a]) = with_atoms(["a"]);
    soft(&mut program, &[a], &[], 2);
    soft(&mut program, &[a], &[], 3);
    assert_eq!(models(&program)[0], ["{} 5", "{a} 0"]);
    hard(&mut program, &[a], &[]);
    assert_eq!(models(&program)[0], ["{a} 0"]);
}

#[test]
fn choice_with_costs_on_two_levels() {
    let program = examples::choice_and_levels();
    assert_eq!(models(&program)[0], ["{a} 5", "{} 4"]);
    assert_eq!(WeightedProgram::new(&program).unwrap().original_cost(5).levels(), [1, -4]);
}

#[test]
fn soft_disjunction_is_paid_for_once() {
    assert_eq!(models(&examples::soft_disjunction())[0], ["{} 7", "{a} 0", "{b} 0"]);
}

#[test]
fn sum_cannot_support_itself() {
    let [mut all, _] = models(&examples::recursive_sum());
    all.sort();
    assert_eq!(all, ["{a,b,c} 0", "{b} 0", "{c} 0", "{} 0"]);
}

#[test]
fn head_cycle_is_refused() {
    let error = translate(&examples::head_cycle()).unwrap_err();
    assert_eq!(error, Error::HeadCycle { first: "a".into(), second: "b".into() });
}

#[test]
fn large_component_is_refused() {
    let mut program = Program::new();
    for index in 0..13 {
        let next = Atom::from_index((index + 1) % 13);
        hard(&mut program, &[Atom::from_index(index)], &[next.positive()]);
    }
    assert_snapshot!(
        translate(&program).unwrap_err(),
        @"the reference translator and solver are for small programs, and take at most 12 atoms that all depend positively on each other"
    );
}

#[test]
fn levels_that_do_not_fit_into_one_are_refused() {
    let (mut program, [a]) = with_atoms(["a"]);
    for level in 0..3 {
        program.add_soft_rule(&[a], Body::EMPTY, Softness::new(1 << 30, Priority(level)));
    }
    assert_eq!(translate(&program).unwrap_err(), Error::WeightsTooLarge);
}
