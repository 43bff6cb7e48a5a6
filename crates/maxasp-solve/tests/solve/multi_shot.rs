//! Programs that come in steps.

use std::time::Duration;

use maxasp_program::{Atom, Body, Head, Literal, Program, Rule};
use maxasp_solve::multi_shot::{Builder, External, Step};
use maxasp_solve::{Cost, Error, Interruption, MultiShot, Optimization, Solver};
use maxasp_testkit::{Shape, answer_sets, config, programs};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::harness::enumerator;

const STEPS: usize = 3;

/// With this many more variables, a call leaves all optimizing to the portfolio.
const PADDING: usize = 5_001;

/// The true atoms, and the cost.
type Found = (Vec<Atom>, Cost);

/// The step that defines each atom. No positive loop and no head is split between steps, so by the
/// module theorem the steps together have the answer sets of the program.
fn defining_steps(program: &Program, wishes: &[usize]) -> Vec<usize> {
    let count = program.atom_count();
    let mut reaches = vec![vec![false; count]; count];
    for rule in program.rules() {
        let positive = rule.body.literals().filter(|it| it.is_positive()).map(Literal::atom);
        for premise in positive.chain(rule.head.atoms().iter().copied()) {
            rule.head.atoms().iter().for_each(|head| reaches[head.index()][premise.index()] = true);
        }
    }
    for via in 0..count {
        for from in 0..count {
            for to in 0..count {
                reaches[from][to] |= reaches[from][via] && reaches[via][to];
            }
        }
    }
    let first_of_loop = |a: usize| (0..a).find(|&b| reaches[a][b] && reaches[b][a]).unwrap_or(a);
    (0..count).map(|atom| wishes[first_of_loop(atom) % wishes.len()]).collect()
}

/// The statements of `program` whose steps are `wanted`.
fn part(program: &Program, step_of: &[usize], wanted: impl Fn(usize) -> bool) -> Program {
    let mut part = Program::new();
    for (position, rule) in program.rules().enumerate() {
        if wanted(rule.head.atoms().first().map_or(position % STEPS, |it| step_of[it.index()])) {
            part.add_rule(rule);
        }
    }
    let penalties = program.penalties().iter().enumerate().filter(|(at, _)| wanted(at % STEPS));
    penalties.for_each(|(_, &penalty)| part.add_penalty(penalty));
    let edges = program.edges().enumerate().filter(|(at, _)| wanted(at % STEPS));
    edges.for_each(|(_, edge)| part.add_edge(edge.from, edge.to, edge.condition));
    part
}

/// By brute force, with the atoms of later steps free.
fn expected(program: &Program, step_of: &[usize], step: usize, assumed: &[Literal]) -> Vec<Found> {
    let mut so_far = part(program, step_of, |it| it <= step);
    let free = Vec::from_iter(program.atoms().filter(|atom| step_of[atom.index()] > step));
    so_far.add_rule(Rule::new(Head::Choice(&free), Body::EMPTY));
    let admitted = answer_sets(&so_far).into_iter().filter(|(it, _)| it.satisfies_all(assumed));
    let mut all = Vec::from_iter(admitted.map(|(atoms, cost)| (atoms.atoms().collect(), cost)));
    all.sort();
    all
}

/// The answer sets of a call, but for the improving ones if it lists the optima.
fn solve(shots: &mut MultiShot, program: &Program, assumed: &[Literal]) -> Vec<Found> {
    let answers: Vec<_> = shots.solve(assumed).unwrap().map(Result::unwrap).collect();
    let has_optima = answers.iter().any(|answer| answer.is_optimal());
    let listed = answers.iter().filter(|answer| answer.is_optimal() == has_optima);
    let atoms = |answer| program.atoms().filter(|it| shots.holds(answer, it.positive())).collect();
    let mut all = Vec::from_iter(listed.map(|answer| (atoms(answer), answer.cost().clone())));
    all.sort();
    all
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn each_call_has_the_answer_sets_and_optima_of_the_steps_so_far(
        program in programs(Shape::default()),
        wishes in vec(0..STEPS, 8),
        assumptions in vec(vec((0..8usize, any::<bool>()), 0..3), STEPS),
        is_padded in proptest::bool::weighted(0.1),
        starts_optimizing in any::<bool>(),
    ) {
        let step_of = defining_steps(&program, &wishes);
        let optima = Solver::new().optimization(Optimization::AllOptima).models(0);
        let mut shots = MultiShot::new(enumerator());
        let mut declarations = Step::default();
        program.atoms().for_each(|atom| declarations.set_external(atom, External::Free));
        for index in (0..PADDING).filter(|_| is_padded) {
            declarations.set_external(Atom::from_index(index + 8), External::False);
        }
        shots.add(declarations).unwrap();

        for (number, assumed) in assumptions.iter().enumerate() {
            let mut step = Step::from(part(&program, &step_of, |it| it == number));
            for atom in program.atoms().filter(|atom| step_of[atom.index()] == number) {
                step.set_external(atom, External::Released);
            }
            shots.add(step).unwrap();
            let assumed = Vec::from_iter(assumed.iter().map(|&(index, is_positive)| {
                let atom = Atom::from_index(index);
                if is_positive { atom.positive() } else { atom.negative() }
            }));
            let all = expected(&program, &step_of, number, &assumed);
            let least = all.iter().map(|(_, cost)| cost).min();
            let best = Vec::from_iter(all.iter().filter(|(_, cost)| Some(cost) == least).cloned());
            let mut calls = [(enumerator(), &all), (optima.clone(), &best)];
            calls.rotate_left(starts_optimizing.into());
            for (solver, wanted) in calls {
                shots.set_solver(solver);
                prop_assert_eq!(&solve(&mut shots, &program, &assumed), wanted);
                let core = shots.call().unwrap().core();
                prop_assert_eq!(core.is_some(), all.is_empty());
                if let Some(core) = core {
                    prop_assert!(core.iter().all(|it| assumed.contains(it) || it.atom().index() >= 8));
                    prop_assert_eq!(expected(&program, &step_of, number, core), []);
                }
            }
        }
    }
}

/// Adds the step of `builder`, and lists what all answer sets show.
fn shown(shots: &mut MultiShot, builder: &mut Builder) -> Result<Vec<String>, Error> {
    let mut step = builder.take_step();
    step.renews_false_atoms = true;
    shots.add(step)?;
    let mut all = Vec::from_iter(shots.solve(&[])?.map(|answer| answer.unwrap().to_string()));
    all.sort();
    Ok(all)
}

#[test]
fn a_loop_through_two_steps_counts_as_founded() {
    let (mut builder, mut shots) = (Builder::new(), MultiShot::new(enumerator()));
    builder.external(1, External::False);
    builder.rule(false, &[2], &[1]);
    builder.show_atom("a", 2);
    assert_eq!(shown(&mut shots, &mut builder).unwrap(), [""]);
    builder.rule(false, &[1], &[2]);
    assert_eq!(shown(&mut shots, &mut builder).unwrap(), ["", "a"]);
}

#[test]
fn a_step_that_redefines_an_atom_is_refused_and_changes_nothing() {
    let (mut builder, mut shots) = (Builder::new(), MultiShot::new(enumerator()));
    builder.rule(true, &[1], &[]);
    builder.show_atom("a", 1);
    shown(&mut shots, &mut builder).unwrap();
    builder.rule(false, &[1], &[]);
    let error = shown(&mut shots, &mut builder).unwrap_err();
    assert_eq!(error.to_string(), "redefinition of atom <'a'>");
    assert_eq!(shown(&mut shots, &mut builder).unwrap(), ["", "a"]);
}

#[test]
fn a_false_atom_is_renewed_only_if_the_step_says_so() {
    let (mut builder, mut shots) = (Builder::new(), MultiShot::new(enumerator()));
    builder.external(1, External::Released);
    builder.rule(false, &[2], &[-1]);
    builder.show_atom("a", 1);
    builder.show_atom("b", 2);
    assert_eq!(shown(&mut shots, &mut builder).unwrap(), ["b"]);
    builder.rule(true, &[1], &[]);
    shots.add(builder.take_step()).unwrap();
    assert_eq!(shown(&mut shots, &mut builder).unwrap(), ["b"]);
    builder.rule(true, &[1], &[]);
    assert_eq!(shown(&mut shots, &mut builder).unwrap(), ["b", "b a"]);
}

/// One pigeon more than there are `holes`, if the external atom 1 holds.
fn pigeons(holes: u32) -> Step {
    let mut builder = Builder::new();
    builder.external(1, External::True);
    let sits = |pigeon: u32, hole: u32| 2 + pigeon * holes + hole;
    for pigeon in 0..=holes {
        let places = Vec::from_iter((0..holes).map(|hole| sits(pigeon, hole)));
        builder.rule(false, &places, &[1]);
        for (other, hole) in (0..pigeon).flat_map(|it| (0..holes).map(move |hole| (it, hole))) {
            builder.rule(
                false,
                &[],
                &[sits(pigeon, hole), sits(other, hole)].map(u32::cast_signed),
            );
        }
    }
    builder.take_step()
}

#[test]
fn a_later_call_profits_from_what_an_earlier_one_has_learnt() {
    let mut shots = MultiShot::new(Solver::new().threads(1));
    shots.add(pigeons(6)).unwrap();
    let mut conflicts = || {
        let call = shots.solve(&[]).unwrap();
        assert!(call.next().is_none());
        assert_eq!(call.core(), Some(&[Atom::from_index(0).positive()][..]));
        call.outcome().statistics.conflicts
    };
    assert!(conflicts() > 50);
    assert_eq!(conflicts(), 0);
}

#[test]
fn a_limit_ends_one_call_and_not_the_next() {
    for (solver, interruption) in [
        (Solver::new().solve_limit(10, u64::MAX), Interruption::SolveLimit),
        (Solver::new().time_limit(Duration::from_millis(200)), Interruption::TimeLimit),
    ] {
        let mut shots = MultiShot::new(solver);
        shots.add(pigeons(14)).unwrap();
        let call = shots.solve(&[]).unwrap();
        assert!(call.next().is_none() && call.core().is_none());
        assert_eq!(call.outcome().interruption, Some(interruption));

        let mut step = Step::default();
        step.set_external(Atom::from_index(0), External::False);
        shots.add(step).unwrap();
        assert!(shots.solve(&[]).unwrap().next().is_some());
    }
}
