//! Each fault, on a program small or regular enough to check by eye.

use maxasp_check::{Checker, Fault};
use maxasp_program::{Atom, Body, Cost, Head, Interpretation, Priority, Program, Rule, Softness};

/// Deep enough to overflow the stack of a recursive search, and to stall a quadratic one.
const LONG: usize = 300_000;

fn atoms(indices: impl IntoIterator<Item = usize>) -> Vec<Atom> {
    indices.into_iter().map(Atom::from_index).collect()
}

/// Adds a hard rule with a disjunctive head and a positive body.
fn add(program: &mut Program, head: &[usize], body: &[usize]) {
    let body: Vec<_> = body.iter().map(|&index| Atom::from_index(index).positive()).collect();
    let head = atoms(head.iter().copied());
    program.add_rule(Rule::new(Head::Disjunction(&head), Body::Conjunction(&body)));
}

fn check(program: &Program, model: impl IntoIterator<Item = usize>) -> Result<Cost, Fault> {
    Checker::new(program).check(&atoms(model).into_iter().collect())
}

#[test]
fn first_violated_hard_rule_is_named() {
    let mut program = Program::new();
    add(&mut program, &[0], &[]);
    add(&mut program, &[1], &[0]);
    add(&mut program, &[], &[0]);
    assert_eq!(check(&program, [0]), Err(Fault::HardRuleViolated { rule: 1 }));
}

#[test]
fn soft_rule_of_weight_zero_is_violated_for_free() {
    let mut program = Program::new();
    program.add_soft_rule(&atoms([0]), Body::EMPTY, Softness::new(0, Priority(0)));
    assert_eq!(check(&program, []), Ok(vec![0].into()));
    assert_eq!(Checker::new(&program).violated(&Interpretation::default()), [0]);
}

#[test]
fn atom_outside_the_program_is_unfounded() {
    assert_eq!(check(&Program::new(), [70]), Err(Fault::Unfounded { atoms: atoms([70]) }));
}

#[test]
fn disjunction_is_minimal_unless_a_head_cycle_needs_both_atoms() {
    let mut program = Program::new();
    add(&mut program, &[0, 1], &[]);
    add(&mut program, &[0], &[1]);
    assert_eq!(check(&program, [0, 1]), Err(Fault::NotMinimal { atoms: atoms([1]) }));
    add(&mut program, &[1], &[0]);
    assert_eq!(check(&program, [0, 1]), Ok(Cost::default()));
}

#[test]
fn long_loop_is_unfounded_until_a_fact_enters_it() {
    let mut program = Program::new();
    for index in 0..LONG {
        add(&mut program, &[index], &[(index + 1) % LONG]);
    }
    let message = check(&program, 0..LONG).unwrap_err().to_string();
    assert_eq!(
        message,
        "no rule derives the true atoms x0, x1, x2, x3, x4, x5, x6, x7, x8, x9 and 299990 more"
    );
    add(&mut program, &[0], &[]);
    assert_eq!(check(&program, 0..LONG), Ok(Cost::default()));
}

#[test]
fn long_path_of_edges_is_a_cycle_only_when_closed() {
    let mut program = Program::new();
    let closed = program.new_atom();
    program.add_rule(Rule::new(Head::Choice(&[closed]), Body::EMPTY));
    for node in 0..LONG as u32 {
        program.add_edge(node, node + 1, &[]);
    }
    program.add_edge(LONG as u32, 1, &[closed.positive()]);
    assert_eq!(check(&program, []), Ok(Cost::default()));
    assert!(check(&program, [0]) == Err(Fault::Cycle { nodes: (1..=LONG as u32).collect() }));
}
