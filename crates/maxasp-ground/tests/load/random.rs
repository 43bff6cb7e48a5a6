//! Random programs keep their answer sets and costs on the way through gringo.

use maxasp_ground::{Loader, Relax};
use maxasp_program::{Head, Priority, Program, Softness};
use maxasp_testkit::{
    AspifVersion, Construct, Shape, config, programs, shown_answer_sets, to_aspif, to_smodels,
    to_source,
};
use proptest::prelude::*;

use crate::harness::source;

/// Grounding adds atoms. Brute force would be slow with more than these.
const MAX_ATOMS: usize = 14;

fn small(shape: Shape) -> Shape {
    shape.atoms(5).rules(7)
}

fn agree(loader: &Loader, text: &str, expected: &Program) -> Result<(), TestCaseError> {
    let loaded = loader.load(source(text))?;
    prop_assume!(loaded.atom_count() <= MAX_ATOMS);
    prop_assert_eq!(shown_answer_sets(&loaded), shown_answer_sets(expected));
    Ok(())
}

/// The program with its hard rules, or its hard constraints, at weight 1 above all else.
fn relaxed(program: &Program, relax: Relax) -> Program {
    let top = Softness::new(1, Priority(i32::MAX));
    let mut copy = Program::new();
    program.priorities().chain([top.priority]).for_each(|level| copy.add_priority(level));
    program.penalties().iter().for_each(|&penalty| copy.add_penalty(penalty));
    program.outputs().for_each(|output| copy.add_output(output.name, output.condition));
    program.edges().for_each(|edge| copy.add_edge(edge.from, edge.to, edge.condition));
    for rule in program.rules() {
        let is_chosen = relax == Relax::All || rule.head == Head::Disjunction(&[]);
        copy.add_rule(rule.with_softness(rule.softness.or(is_chosen.then_some(&top))));
    }
    copy
}

fn relaxations() -> impl Strategy<Value = Relax> {
    prop_oneof![Just(Relax::Constraints), Just(Relax::All)]
}

/// Programs that the ground formats write without further rules.
fn plain(shape: Shape) -> Shape {
    small(shape).without(Construct::SoftRules).without(Construct::ConditionalOutputs)
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn source_keeps_answer_sets_and_costs(program in programs(small(Shape::default()))) {
        agree(&Loader::new(), &to_source(&program), &program)?;
    }

    #[test]
    fn relaxed_source_pays_for_each_rule_given_up(
        program in programs(small(Shape::default()).without(Construct::Projection)),
        relax in relaxations(),
    ) {
        agree(&Loader::new().relax(relax), &to_source(&program), &relaxed(&program, relax))?;
    }

    #[test]
    fn so_does_relaxed_aspif(program in programs(plain(Shape::default())), relax in relaxations()) {
        let text = to_aspif(&program, AspifVersion::One);
        agree(&Loader::new().relax(relax), &text, &relaxed(&program, relax))?;
    }

    #[test]
    fn the_constraints_of_smodels_input_are_relaxed_one_by_one(
        program in programs(plain(Shape::smodels())),
    ) {
        let (text, relax) = (to_smodels(&program).unwrap(), Relax::Constraints);
        agree(&Loader::new().relax(relax), &text, &relaxed(&program, relax))?;
    }
}
