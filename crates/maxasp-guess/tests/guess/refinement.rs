//! The refiner leaves the solutions, and needs few counterexamples.

use std::time::Duration;

use maxasp_maxsat::{Satisfiability, Stop};
use maxasp_program::{Atom, Program};
use maxasp_testkit::config;
use proptest::prelude::*;

use crate::pairs::{Loaded, add_choices, add_rule, freely_guessed, pairs, solutions, two_qbf};

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn refiner_leaves_exactly_the_solutions(pair in pairs()) {
        let expected = solutions(&pair);
        for limit in [0, usize::MAX] {
            prop_assert_eq!(&Loaded::with_lifting_limit(&pair, limit).solutions(&pair), &expected);
        }
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn optimum_is_the_cheapest_solution_in_a_fork_too(pair in pairs()) {
        let least = solutions(&pair).into_iter().map(|(_, cost)| cost.levels().to_vec()).min();
        let optimizer = Loaded::new(&pair).optimizer;
        for mut optimizer in [optimizer.fork(), optimizer] {
            let optimum = optimizer.minimize_for_good(&mut |_| ()).unwrap();
            prop_assert_eq!(optimum.map(|it| it.cost().to_vec()), least.clone());
        }
    }

    #[test]
    fn two_qbf_has_the_solutions_of_its_truth_table(seed: u64) {
        let (pair, winners) = two_qbf(seed);
        let found = Loaded::new(&pair).solutions(&pair).into_iter().map(|(model, _)| model);
        prop_assert_eq!(found.collect::<Vec<_>>(), winners);
    }
}

/// The counterexamples that it takes to show that no guess of the first `count` atoms is a solution.
fn refinements(check: Program, count: usize, lifting_limit: usize) -> usize {
    let mut loaded = Loaded::with_lifting_limit(&freely_guessed(check, count), lifting_limit);
    assert!(matches!(loaded.optimizer.satisfy(&[]), Ok(Satisfiability::Core(_))));
    loaded.refiner.unwrap().refinements()
}

#[test]
fn defined_atoms_follow_the_guess() {
    // The check chooses the parity of 60 atoms, so no part of a guess is refuted by itself.
    let mut check = Program::new();
    let bits = add_choices(&mut check, 61);
    let mut odd = check.new_atom();
    for bit in bits {
        let next = check.new_atom();
        add_rule(&mut check, &[next], &[odd.positive(), bit.negative()]);
        add_rule(&mut check, &[next], &[odd.negative(), bit.positive()]);
        odd = next;
    }
    add_rule(&mut check, &[], &[odd.positive()]);
    assert_eq!(refinements(check, 60, usize::MAX), 2);
}

#[test]
fn loops_follow_the_guess() {
    // The guess is any graph on 7 nodes, and the check chooses whether it has a certain path.
    const NODES: usize = 7;
    let mut check = Program::new();
    let edges = add_choices(&mut check, NODES * NODES);
    let claim = add_choices(&mut check, 1)[0];
    let reached: Vec<Atom> = (0..NODES).map(|_| check.new_atom()).collect();
    add_rule(&mut check, &reached[..1], &[]);
    for (index, edge) in edges.iter().enumerate() {
        let (from, to) = (reached[index / NODES], reached[index % NODES]);
        add_rule(&mut check, &[to], &[from.positive(), edge.positive()]);
    }
    add_rule(&mut check, &[], &[claim.positive(), reached[NODES - 1].negative()]);
    add_rule(&mut check, &[], &[claim.negative(), reached[NODES - 1].positive()]);
    assert_eq!(refinements(check.clone(), NODES * NODES, 0), 2);
    // Lifted, each is one of the 326 paths or the 32 cuts.
    assert!((3..=358).contains(&refinements(check, NODES * NODES, usize::MAX)));
}

#[test]
fn head_cycle_is_lifted_to_the_atoms_that_it_needs() {
    let mut check = Program::new();
    let bits = add_choices(&mut check, 60);
    let [a, b] = [(); 2].map(|()| check.new_atom());
    add_rule(&mut check, &[a, b], &[bits[0].positive()]);
    add_rule(&mut check, &[a], &[b.positive(), bits[1].positive()]);
    add_rule(&mut check, &[b], &[a.positive(), bits[2].positive()]);
    assert!(refinements(check, 60, usize::MAX) <= 8);
}

#[test]
fn stop_ends_a_check_that_would_not_end() {
    const HOLES: usize = 20;
    let mut check = Program::new();
    let places = add_choices(&mut check, (HOLES + 1) * HOLES);
    for (pigeon, own) in places.chunks(HOLES).enumerate() {
        add_rule(&mut check, &[], &own.iter().map(|it| it.negative()).collect::<Vec<_>>());
        for (index, other) in places[..pigeon * HOLES].iter().enumerate() {
            add_rule(&mut check, &[], &[other.positive(), own[index % HOLES].positive()]);
        }
    }
    let mut optimizer = Loaded::new(&freely_guessed(check, 0)).optimizer;
    let stop = Stop::after(Duration::from_millis(50));
    assert!(optimizer.until(&stop, |optimizer| optimizer.satisfy(&[])).is_err());
}
