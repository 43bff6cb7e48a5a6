//! Programs that are too large or too special for the generator.

use maxasp_encode::{Encoder, Error, Loops};
use maxasp_formula::{Formula, Lit};
use maxasp_program::{Atom, Body, Head, Program, Rule};

use crate::search::{encoders, models};

/// Deep enough to overflow the stack of a recursive search.
const LONG: usize = 50_000;

/// Too many atoms to list the loops of, if all depend on each other.
const DENSE: usize = 18;

/// Adds a rule with a positive body.
fn add(program: &mut Program, head: fn(&[Atom]) -> Head<'_>, atoms: &[usize], body: &[usize]) {
    let atoms = Vec::from_iter(atoms.iter().copied().map(Atom::from_index));
    let body = Vec::from_iter(body.iter().map(|&atom| Atom::from_index(atom).positive()));
    program.add_rule(Rule::new(head(&atoms), Body::Conjunction(&body)));
}

fn rule(program: &mut Program, head: &[usize], body: &[usize]) {
    add(program, |atoms| Head::Disjunction(atoms), head, body);
}

fn choice(program: &mut Program, head: &[usize], body: &[usize]) {
    add(program, |atoms| Head::Choice(atoms), head, body);
}

/// The number of true atoms in each answer set, ascending.
fn sizes(program: &Program, encoder: Encoder) -> Result<Vec<usize>, Error> {
    let mut formula = Formula::new();
    let encoding = encoder.encode(program, &mut formula)?;
    let atoms = Vec::from_iter(program.atoms().map(|atom| encoding.lit(atom.positive())));
    let models = models(formula, &encoding, &atoms);
    let mut sizes =
        Vec::from_iter(models.iter().map(|it| encoding.interpretation(it).atoms().count()));
    sizes.sort_unstable();
    Ok(sizes)
}

/// The atoms below `length` form a cycle, which the free atom `length` enters.
fn cycle(length: usize) -> Program {
    let mut program = Program::new();
    (0..length).for_each(|atom| rule(&mut program, &[atom], &[(atom + 1) % length]));
    choice(&mut program, &[length], &[]);
    rule(&mut program, &[0], &[length]);
    program
}

/// A cycle in which each atom also derives every other.
fn clique(size: usize) -> Program {
    let mut program = cycle(size);
    for head in 0..size {
        (0..size).for_each(|premise| rule(&mut program, &[head], &[premise]));
    }
    program
}

#[test]
fn equivalent_atoms_in_a_disjunction_stay_apart() {
    // a; na.  x; y; z; b; c :- a.  a :- b.  a :- c.
    let [a, na, x, y, z, b, c] = std::array::from_fn(|index| index);
    let mut program = Program::new();
    rule(&mut program, &[a, na], &[]);
    rule(&mut program, &[x, y, z, b, c], &[a]);
    rule(&mut program, &[a], &[b]);
    rule(&mut program, &[a], &[c]);
    for encoder in encoders() {
        assert_eq!(sizes(&program, encoder), Ok(vec![1, 2, 2, 2, 2, 2]), "{encoder:?}");
    }
}

#[test]
fn empty_program_has_the_empty_answer_set() {
    assert_eq!(sizes(&Program::new(), Encoder::new()), Ok(vec![0]));
}

#[test]
fn stratified_program_needs_no_variable() {
    let mut program = cycle(3);
    rule(&mut program, &[3], &[]);
    let mut formula = Formula::new();
    let encoding = Encoder::new().encode(&program, &mut formula).unwrap();
    assert!(program.atoms().all(|atom| encoding.lit(atom.positive()) == Lit::TRUE));
    assert_eq!((formula.var_count(), formula.clauses().len()), (0, 0));
}

#[test]
fn long_loop_needs_no_recursion() {
    let program = cycle(LONG);
    for loops in [Loops::Auto, Loops::Formulas, Loops::Lazy, Loops::Elimination] {
        let encoder = Encoder::new().loops(loops).refinable(loops == Loops::Lazy);
        assert_eq!(sizes(&program, encoder), Ok(vec![0, LONG + 1]), "{loops:?}");
    }
}

#[test]
fn ranking_of_a_long_loop_takes_three_clauses_a_bit() {
    let mut formula = Formula::new();
    Encoder::new().loops(Loops::Ranking).encode(&cycle(LONG), &mut formula).unwrap();
    assert!(formula.clauses().len() <= 3 * LONG * (LONG.ilog2() as usize + 1));
}

#[test]
fn ranking_has_enough_bits_for_each_length() {
    for length in 1..=9 {
        let encoder = Encoder::new().loops(Loops::Ranking);
        assert_eq!(sizes(&cycle(length), encoder), Ok(vec![0, length + 1]));
    }
}

#[test]
fn complete_formula_cannot_have_lazy_loops() {
    let encoder = Encoder::new().loops(Loops::Lazy);
    assert_eq!(sizes(&cycle(2), encoder), Err(Error::LazyLoops));
    let mut tight = Program::new();
    choice(&mut tight, &[0], &[]);
    assert_eq!(sizes(&tight, encoder), Ok(vec![0, 1]));
}

#[test]
fn dense_component_has_too_many_loops_to_list() {
    let listed = sizes(&clique(DENSE), Encoder::new().loops(Loops::Formulas));
    assert!(matches!(listed, Err(Error::TooManyLoops { atoms: DENSE, .. })), "{listed:?}");
}

#[test]
fn large_head_cycle_needs_a_refiner() {
    let mut program = clique(DENSE);
    choice(&mut program, &[DENSE + 1], &[]);
    rule(&mut program, &[1, 2], &[DENSE + 1]);
    let complete = sizes(&program, Encoder::new());
    assert!(matches!(complete, Err(Error::HeadCycle { atoms: DENSE, .. })), "{complete:?}");
    let refined = sizes(&program, Encoder::new().refinable(true));
    assert_eq!(refined, Ok(vec![0, DENSE + 1, DENSE + 1, DENSE + 2]));
}
