//! Random programs against brute force.

use std::collections::BTreeSet;

use maxasp_encode::{Encoder, Encoding};
use maxasp_formula::{Assignment, Formula, Lit};
use maxasp_program::{Atom, Body, Cost, Head, Interpretation, Program, Rule};
use maxasp_testkit::{Construct, Shape, Weights, answer_sets, config, is_violated, programs};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::search::{encoders, models};

/// The variables that a formula has before a program with inputs joins it.
const OUTER_VARS: usize = 3;

/// All literals that an encoding gives a meaning. Were one of them not a function of the answer
/// set, projecting on them would repeat that answer set.
fn meaningful(program: &Program, encoding: &Encoding) -> Vec<Lit> {
    let atoms = program.atoms().map(|atom| encoding.lit(atom.positive()));
    let violations = encoding.violations().iter().map(|&(_, lit)| lit);
    let costs = encoding.objectives().iter().flat_map(|it| it.terms()).map(|term| term.lit);
    atoms.chain(violations).chain(costs).chain(encoding.determining().iter().copied()).collect()
}

fn decode(encoding: &Encoding, model: &Assignment) -> (Interpretation, Cost) {
    let cost = Vec::from_iter(encoding.objectives().iter().map(|it| it.value(model)));
    (encoding.interpretation(model), cost.into())
}

fn values(lits: &[Lit], model: &Assignment) -> Vec<bool> {
    lits.iter().map(|&lit| model.satisfies(lit)).collect()
}

/// Encodes `program` into a formula with `outer_vars` free variables, and compares with the answer
/// sets that it has when its inputs are chosen freely.
fn agrees_with_oracle(
    program: &Program,
    outer_vars: usize,
    inputs: &[(Atom, Lit)],
) -> Result<(), TestCaseError> {
    let outer = Vec::from_iter((1..=outer_vars).map(|var| Lit::from_index(2 * var)));
    let mut open = program.clone();
    for &(atom, _) in inputs {
        open.add_rule(Rule::new(Head::Choice(&[atom]), Body::EMPTY));
    }
    let mut expected = Vec::new();
    for answer in answer_sets(&open) {
        for bits in 0..1 << outer_vars {
            let given = Assignment::from_values((0..outer_vars).map(|var| bits >> var & 1 == 1));
            if inputs.iter().all(|&(atom, lit)| answer.0.contains(atom) == given.satisfies(lit)) {
                expected.push((values(&outer, &given), answer.clone()));
            }
        }
    }
    expected.sort();

    for encoder in encoders() {
        let mut formula = Formula::with_vars(outer_vars);
        let encoding = encoder.encode_with_inputs(program, inputs, &mut formula).unwrap();
        let models =
            models(formula, &encoding, &[&meaningful(program, &encoding), &*outer].concat());
        let mut actual =
            Vec::from_iter(models.iter().map(|it| (values(&outer, it), decode(&encoding, it))));
        actual.sort();
        prop_assert_eq!(&actual, &expected, "{:?}", encoder);

        let answers = BTreeSet::from_iter(actual.iter().map(|(_, answer)| answer));
        let keys = BTreeSet::from_iter(models.iter().map(|it| values(encoding.determining(), it)));
        prop_assert_eq!(keys.len(), answers.len(), "determining literals, {:?}", encoder);
    }
    Ok(())
}

/// No constraints or edges, so that most loops matter.
fn loops_with(construct: Construct) -> Shape {
    Shape::normal().without(Construct::Constraints).with(Construct::Choices).with(construct)
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn whole_language(program in programs(Shape::default())) {
        agrees_with_oracle(&program, 0, &[])?;
    }

    #[test]
    fn normal_programs(program in programs(Shape::normal().atoms(11).rules(26))) {
        agrees_with_oracle(&program, 0, &[])?;
    }

    #[test]
    fn recursive_sums(program in programs(loops_with(Construct::Sums))) {
        agrees_with_oracle(&program, 0, &[])?;
    }

    #[test]
    fn head_cycles(program in programs(loops_with(Construct::Disjunctions).with(Construct::Sums))) {
        agrees_with_oracle(&program, 0, &[])?;
    }

    #[test]
    fn soft_rules_on_loops(program in programs(loops_with(Construct::SoftRules).atoms(6))) {
        agrees_with_oracle(&program, 0, &[])?;
    }

    #[test]
    fn edges(program in programs(loops_with(Construct::Edges).atoms(5))) {
        agrees_with_oracle(&program, 0, &[])?;
    }

    #[test]
    fn large_weights_and_many_levels(
        program in programs(
            Shape::default().atoms(6).weights(Weights::NearTies).sum_weights(Weights::Wide).levels(20)
        ),
    ) {
        agrees_with_oracle(&program, 0, &[])?;
    }

    /// An input may be tied to a constant, share its literal, head rules, or be given twice.
    #[test]
    fn inputs_follow_their_literals(
        program in programs(Shape::default().atoms(6)),
        ties in vec((0..6usize, 0..2 * OUTER_VARS + 2), 0..4),
    ) {
        let tie = |(atom, lit)| (Atom::from_index(atom % program.atom_count()), Lit::from_index(lit));
        agrees_with_oracle(&program, OUTER_VARS, &Vec::from_iter(ties.into_iter().map(tie)))?;
    }

    #[test]
    fn each_soft_rule_has_a_literal_for_its_violation(program in programs(Shape::default())) {
        let mut formula = Formula::new();
        let encoding = Encoder::new().encode(&program, &mut formula).unwrap();
        prop_assert!(encoding.refiner().is_none());
        let soft = (0..program.rules().len()).filter(|&it| program.rule(it).softness.is_some());
        prop_assert!(soft.eq(encoding.violations().iter().map(|&(position, _)| position)));
        for model in models(formula, &encoding, &meaningful(&program, &encoding)) {
            let atoms = encoding.interpretation(&model);
            for &(position, lit) in encoding.violations() {
                prop_assert_eq!(model.satisfies(lit), is_violated(program.rule(position), &atoms));
            }
        }
    }
}
