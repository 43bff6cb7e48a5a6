//! The examples of the Max-ASP paper, and one small program for each construct.
//!
//! The snapshots of both translators are taken of these programs.

use maxasp_program::{Atom, Body, Head, Literal, Penalty, Priority, Program, Rule, Softness, Term};

/// Each example with its name.
pub fn all() -> [(&'static str, Program); 13] {
    [
        ("example_1", example_1()),
        ("example_2", example_2()),
        ("example_3", example_3()),
        ("facts", facts()),
        ("constraints", constraints()),
        ("choice_and_levels", choice_and_levels()),
        ("disjunction", disjunction()),
        ("soft_disjunction", soft_disjunction()),
        ("positive_loop", positive_loop()),
        ("head_cycle", head_cycle()),
        ("sum", sum()),
        ("recursive_sum", recursive_sum()),
        ("edges", edges()),
    ]
}

/// A program without rules, and its atoms, which are shown under the given names.
pub fn with_atoms<const N: usize>(names: [&str; N]) -> (Program, [Atom; N]) {
    let mut program = Program::new();
    let atoms = names.map(|name| program.new_shown_atom(name));
    (program, atoms)
}

/// Adds a hard rule whose head is a disjunction.
pub fn hard(program: &mut Program, head: &[Atom], body: &[Literal]) {
    program.add_rule(Rule::new(Head::Disjunction(head), Body::Conjunction(body)));
}

/// Adds a soft rule on level 0.
pub fn soft(program: &mut Program, head: &[Atom], body: &[Literal], weight: u32) {
    program.add_soft_rule(head, Body::Conjunction(body), Softness::new(weight, Priority(0)));
}

fn choose(program: &mut Program, atoms: &[Atom]) {
    program.add_rule(Rule::new(Head::Choice(atoms), Body::EMPTY));
}

fn at_least(program: &mut Program, head: Atom, bound: i64, terms: &[(Literal, u32)]) {
    let terms = Vec::from_iter(terms.iter().map(|&(literal, weight)| Term { literal, weight }));
    program.add_rule(Rule::new(Head::Disjunction(&[head]), Body::Sum { bound, terms: &terms }));
}

/// An odd loop in which every rule weighs 1.
pub fn example_1() -> Program {
    let (mut program, [a, b, c]) = with_atoms(["a", "b", "c"]);
    for (head, unless) in [(a, b), (b, c), (c, a)] {
        soft(&mut program, &[head], &[unless.negative()], 1);
    }
    program
}

/// A heavy choice between two atoms, and a light constraint that needs both.
pub fn example_2() -> Program {
    let (mut program, [a, b, c, d]) = with_atoms(["a", "b", "c", "d"]);
    soft(&mut program, &[a], &[b.negative()], 5);
    soft(&mut program, &[b], &[a.negative()], 5);
    soft(&mut program, &[c], &[a.positive(), b.positive()], 1);
    soft(&mut program, &[d], &[c.negative(), d.negative()], 1);
    program
}

/// The positive loop on which the paper follows Algorithm 1.
pub fn example_3() -> Program {
    let (mut program, [a, b, c]) = with_atoms(["a", "b", "c"]);
    soft(&mut program, &[b], &[a.positive()], 1);
    soft(&mut program, &[a], &[b.positive()], 2);
    soft(&mut program, &[a], &[c.negative()], 3);
    program
}

/// `{a}.` with a cost of 1 on level 2 and a reward of 4 on level 1.
pub fn choice_and_levels() -> Program {
    let (mut program, [a]) = with_atoms(["a"]);
    choose(&mut program, &[a]);
    program.add_penalty(Penalty { literal: a.positive(), weight: 1, priority: Priority(2) });
    program.add_penalty(Penalty { literal: a.positive(), weight: -4, priority: Priority(1) });
    program
}

/// `a; b. [7]`
pub fn soft_disjunction() -> Program {
    let (mut program, [a, b]) = with_atoms(["a", "b"]);
    soft(&mut program, &[a, b], &[], 7);
    program
}

/// `a; b.  a :- b.  b :- a.`
pub fn head_cycle() -> Program {
    let (mut program, [a, b]) = with_atoms(["a", "b"]);
    hard(&mut program, &[a, b], &[]);
    hard(&mut program, &[a], &[b.positive()]);
    hard(&mut program, &[b], &[a.positive()]);
    program
}

/// `{b; c}.` and a sum for `a` that reaches its bound with `a` and one of them, or with both.
pub fn recursive_sum() -> Program {
    let (mut program, [a, b, c]) = with_atoms(["a", "b", "c"]);
    choose(&mut program, &[b, c]);
    at_least(&mut program, a, 2, &[a, b, c].map(|atom| (atom.positive(), 1)));
    program
}

fn facts() -> Program {
    let (mut program, [a, b, c]) = with_atoms(["a", "b", "c"]);
    hard(&mut program, &[a], &[]);
    soft(&mut program, &[b], &[], 2);
    hard(&mut program, &[c], &[a.positive(), b.positive()]);
    program
}

fn constraints() -> Program {
    let (mut program, [a, b]) = with_atoms(["a", "b"]);
    choose(&mut program, &[a, b]);
    hard(&mut program, &[], &[a.positive(), b.positive()]);
    soft(&mut program, &[], &[a.negative()], 3);
    program
}

fn disjunction() -> Program {
    let (mut program, [a, b, c]) = with_atoms(["a", "b", "c"]);
    choose(&mut program, &[c]);
    hard(&mut program, &[a, b], &[c.positive()]);
    program
}

/// Two atoms that derive each other, and that each have a support from outside.
pub fn positive_loop() -> Program {
    let (mut program, [a, b, c, d]) = with_atoms(["a", "b", "c", "d"]);
    choose(&mut program, &[c, d]);
    for (head, premise) in [(a, b), (b, a), (a, c), (b, d)] {
        hard(&mut program, &[head], &[premise.positive()]);
    }
    program
}

fn sum() -> Program {
    let (mut program, [a, b, c, d]) = with_atoms(["a", "b", "c", "d"]);
    choose(&mut program, &[b, c, d]);
    at_least(&mut program, a, 3, &[(b.positive(), 2), (c.positive(), 1), (d.negative(), 1)]);
    program
}

fn edges() -> Program {
    let (mut program, [a, b]) = with_atoms(["a", "b"]);
    choose(&mut program, &[a, b]);
    program.add_edge(1, 2, &[a.positive()]);
    program.add_edge(2, 1, &[b.positive()]);
    program
}
