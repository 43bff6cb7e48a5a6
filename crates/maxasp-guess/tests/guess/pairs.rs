//! Guess and check pairs, and their solutions by brute force and by an optimizer.

use std::ops::ControlFlow;
use std::sync::Arc;

use fastrand::Rng;
use maxasp_encode::{Encoder, Encoding};
use maxasp_formula::Formula;
use maxasp_guess::CheckRefiner;
use maxasp_maxsat::{Optimizer, Settings};
use maxasp_program::{Atom, Body, Check, Cost, Head, Interpretation, Literal, Program, Rule, Term};
use maxasp_testkit::{Shape, answer_sets, programs};
use proptest::prelude::*;

pub(crate) fn add_rule(program: &mut Program, head: &[Atom], body: &[Literal]) {
    program.add_rule(Rule::new(Head::Disjunction(head), Body::Conjunction(body)));
}

pub(crate) fn add_choices(program: &mut Program, count: usize) -> Vec<Atom> {
    let atoms: Vec<Atom> = (0..count).map(|_| program.new_atom()).collect();
    for &atom in &atoms {
        program.add_rule(Rule::new(Head::Choice(&[atom]), Body::EMPTY));
    }
    atoms
}

/// The pair of `check` and a program that guesses its first `count` atoms freely.
pub(crate) fn freely_guessed(check: Program, count: usize) -> Program {
    let mut guess = Program::new();
    let inputs = add_choices(&mut guess, count).into_iter().map(|it| (it, it.positive())).collect();
    guess.set_check(Some(Check::new(check, inputs)));
    guess
}

/// Random programs, where the rules and edges of the check depend on literals of the guess.
pub(crate) fn pairs() -> impl Strategy<Value = Program> {
    let (guesses, checks) =
        (programs(Shape::default().atoms(4).rules(3)), programs(Shape::default().atoms(6)));
    (guesses, checks, any::<u64>()).prop_map(|(guess, rules, seed)| {
        let (mut guess, mut check, rng) =
            (Program::clone(&guess), Program::new(), &mut Rng::with_seed(seed));
        add_choices(&mut guess, 3);
        rules.atoms().for_each(|_| _ = check.new_atom());
        let inputs = add_choices(&mut check, 4);
        let mut some_inputs =
            || -> Vec<Literal> { (0..rng.usize(..3)).map(|_| signed(&inputs, rng)).collect() };
        for rule in rules.rules() {
            let (literals, terms): (Vec<_>, Vec<_>);
            let body = match rule.body {
                Body::Conjunction(own) => {
                    literals = [own, &some_inputs()].concat();
                    Body::Conjunction(&literals)
                }
                Body::Sum { bound, terms: own } => {
                    let more = some_inputs().into_iter().map(|literal| Term { literal, weight: 1 });
                    terms = own.iter().copied().chain(more).collect();
                    Body::Sum { bound, terms: &terms }
                }
            };
            check.add_rule(Rule::new(rule.head, body).with_softness(rule.softness));
        }
        for edge in rules.edges() {
            check.add_edge(edge.from, edge.to, &[edge.condition, &some_inputs()].concat());
        }
        let atoms: Vec<Atom> = check.atoms().collect();
        for _ in 0..rng.usize(1..4) {
            add_rule(&mut check, &[], &[signed(&atoms, rng), signed(&atoms, rng)]);
        }
        let sources: Vec<Atom> = guess.atoms().collect();
        let inputs = inputs.iter().map(|&atom| (atom, signed(&sources, rng))).collect();
        guess.set_check(Some(Check::new(check, inputs)));
        guess
    })
}

/// A pair for "there is X such that no Y satisfies these clauses", and those X by their truth table.
pub(crate) fn two_qbf(seed: u64) -> (Program, Vec<Interpretation>) {
    const HALF: usize = 5;
    let (mut check, rng) = (Program::new(), &mut Rng::with_seed(seed));
    let atoms = add_choices(&mut check, 2 * HALF);
    let (outer, inner) = atoms.split_at(HALF);
    let mut clause = |_| [signed(outer, rng), signed(inner, rng), signed(inner, rng)];
    let clauses: Vec<_> = (0..24).map(&mut clause).collect();
    clauses.iter().for_each(|clause| add_rule(&mut check, &[], &clause.map(|literal| !literal)));

    let set = |bits: usize| -> Interpretation {
        atoms.iter().copied().filter(|atom| bits >> atom.index() & 1 == 1).collect()
    };
    let is_model = |model: Interpretation| {
        clauses.iter().all(|clause| clause.iter().any(|&literal| model.satisfies(literal)))
    };
    let wins = |x: &usize| !(0..1 << HALF).any(|y| is_model(set(x | y << HALF)));
    (freely_guessed(check, HALF), (0..1 << HALF).filter(wins).map(set).collect())
}

pub(crate) fn signed(atoms: &[Atom], rng: &mut Rng) -> Literal {
    let atom = atoms[rng.usize(..atoms.len())];
    if rng.bool() { atom.positive() } else { atom.negative() }
}

/// The solutions of a pair by their definition, sorted.
pub(crate) fn solutions(guess: &Program) -> Vec<(Interpretation, Cost)> {
    let check = guess.check().unwrap();
    let counterexamples = answer_sets(&check.program);
    let mut solutions = answer_sets(guess);
    solutions.retain(|(model, _)| {
        !counterexamples.iter().any(|(other, _)| {
            check.inputs.iter().all(|&(atom, it)| other.contains(atom) == model.satisfies(it))
        })
    });
    solutions
}

/// A program in an optimizer, with the refiner of its check if it has one.
pub(crate) struct Loaded {
    pub(crate) optimizer: Optimizer,
    pub(crate) encoding: Encoding,
    pub(crate) refiner: Option<Arc<CheckRefiner>>,
}

impl Loaded {
    pub(crate) fn new(program: &Program) -> Self {
        Self::with_lifting_limit(program, usize::MAX)
    }

    pub(crate) fn with_lifting_limit(program: &Program, limit: usize) -> Self {
        let mut formula = Formula::new();
        let encoding = Encoder::new().refinable(true).encode(program, &mut formula).unwrap();
        formula.set_objectives(encoding.objectives().to_vec());
        let mut optimizer = Optimizer::new(formula, Settings::new().threads(1));
        let refiner = program
            .check()
            .map(|it| Arc::new(CheckRefiner::new(it, &encoding).unwrap().lifting_limit(limit)));
        encoding.refiner().into_iter().for_each(|loops| optimizer.add_refiner(loops));
        refiner.iter().for_each(|check| optimizer.add_refiner(check.clone()));
        Self { optimizer, encoding, refiner }
    }

    /// All solutions, sorted, with the atoms that `original` does not have left out.
    pub(crate) fn solutions(&mut self, original: &Program) -> Vec<(Interpretation, Cost)> {
        let (mut found, encoding) = (Vec::new(), &self.encoding);
        let end = self.optimizer.enumerate(&[], encoding.determining(), &mut |model| {
            let atoms = original.atoms().filter(|it| model.satisfies(encoding.lit(it.positive())));
            let cost: Vec<i64> = encoding.objectives().iter().map(|it| it.value(model)).collect();
            found.push((atoms.collect(), cost.into()));
            ControlFlow::Continue(())
        });
        assert_eq!(end, Ok(ControlFlow::Continue(())));
        found.sort();
        found
    }
}
