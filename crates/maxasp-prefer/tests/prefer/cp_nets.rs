//! Searches under CP-nets, beside the definition by improving flips.

use maxasp_prefer::Error;
use maxasp_program::{
    Atom, Body, Flip, Head, Interpretation, Preference, PreferenceType, Preferences, Program, Rule,
};
use maxasp_testkit::{Construct, Shape, config, preferred_answer_sets, programs_with_cp_nets};
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;

use crate::harness::{Session, answers_queries, without_costs};

fn shape() -> Shape {
    Shape::normal().with(Construct::Choices).atoms(4).rules(4)
}

fn preferred(program: &Program) -> Vec<Interpretation> {
    without_costs(preferred_answer_sets(program))
}

/// A free choice of `size` atoms under a net, without the assignments that `forbids` lists.
fn net(size: usize, flips: Vec<Flip>, forbids: impl Fn(&[Atom], &mut Program)) -> Program {
    let mut program = Program::new();
    let atoms = Vec::from_iter((0..size).map(|at| program.new_shown_atom(&format!("a{at}"))));
    program.add_rule(Rule::new(Head::Choice(&atoms), Body::EMPTY));
    forbids(&atoms, &mut program);
    let kind = PreferenceType::Cp { atoms: atoms.iter().map(|it| it.positive()).collect(), flips };
    program.set_preferences(Some(Preferences::new(vec![Preference::new("p", kind)])));
    program
}

/// A net whose answer sets are the given bit patterns.
fn net_on(size: usize, flips: Vec<Flip>, patterns: &[usize]) -> Program {
    net(size, flips, |atoms, program| {
        for bits in (0..1 << size).filter(|bits| !patterns.contains(bits)) {
            let signed = |at: usize| match bits >> at & 1 {
                1 => atoms[at].positive(),
                _ => atoms[at].negative(),
            };
            let body = Vec::from_iter((0..size).map(signed));
            program.add_rule(Rule::new(Head::Disjunction(&[]), Body::Conjunction(&body)));
        }
    })
}

/// Each atom but the first is better where it agrees with the one before it.
fn chain(size: usize) -> Vec<Flip> {
    let rest = (1..size).flat_map(|at| [true, false].map(|it| Flip::new(at, it, [(at - 1, it)])));
    rest.chain([Flip::new(0, true, [])]).collect()
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn each_preferred_model_is_listed_once(program in programs_with_cp_nets(shape())) {
        let preferred = preferred(&program);
        prop_assert_eq!(&Session::new(&program).list_all()?, &preferred);
        prop_assert_eq!(&Session::new(&program).restricted()?, &preferred);
    }

    #[test]
    fn flips_pass_through_sets_that_are_no_answer_sets(
        parents in vec((0..2usize, any::<[Option<bool>; 2]>(), 0..4), 7),
        patterns in btree_set(0..128usize, 2..10),
    ) {
        // A deep tree, in which most atoms follow their parents.
        let tables = parents.iter().enumerate().flat_map(|(atom, &(back, rows, follows))| {
            let rows = if follows > 0 { [rows[0], rows[0].map(|it| !it)] } else { rows };
            let flip = move |row: usize| match atom.checked_sub(1) {
                Some(last) => Some(Flip::new(atom, rows[row]?, [(last.saturating_sub(back), row == 1)])),
                None => Some(Flip::new(atom, rows[0]?, [])),
            };
            (0..2).filter_map(flip)
        });
        let program = net_on(7, tables.collect(), &Vec::from_iter(patterns));
        prop_assert_eq!(Session::new(&program).list_all()?, preferred(&program));
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn all_query_methods_agree(program in programs_with_cp_nets(shape())) {
        answers_queries(&program, &preferred(&program))?;
    }
}

#[test]
fn a_chain_of_three_hundred_atoms_is_broken_as_late_as_possible() {
    // The first atom holds and the last does not. The later the one violation, the better.
    let program = net(300, chain(300), |atoms, program| {
        for body in [atoms[0].negative(), atoms[299].positive()] {
            program.add_rule(Rule::new(Head::Disjunction(&[]), Body::Conjunction(&[body])));
        }
    });
    let models = Session::new(&program).list_all().unwrap();
    assert_eq!(models, [program.atoms().take(299).collect()]);
}

#[test]
fn flips_that_lead_back_to_a_model_are_an_error() {
    let agree = [true, false].map(|it| Flip::new(0, it, [(1, it)]));
    let differ = [true, false].map(|it| Flip::new(1, !it, [(0, it)]));
    let program = net_on(2, [agree, differ].concat(), &[0, 3]);
    assert!(matches!(Session::new(&program).list_all(), Err(Error::Cyclic { .. })));
}
