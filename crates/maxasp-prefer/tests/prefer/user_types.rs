//! Users' types that are given by a table of any pairs, under and above library types.

use maxasp_prefer::{Error, QueryMethod};
use maxasp_program::{
    Atom, Body, ComparedFormula, Comparison, Head, Interpretation, Preference, PreferenceType,
    Preferences, Program, Relation, RelationAtom, Rule,
};
use maxasp_testkit::{
    Shape, config, is_related, preferred_answer_sets_with, programs_with_preferences,
};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::harness::{Session, answers_queries, without_costs};

/// The formulas of the user's type are the last so many atoms.
const WIDTH: usize = 3;

/// How the preference program is written.
#[derive(Clone, Copy, Debug)]
enum Style {
    Stratified,
    /// It guesses `better`, and a constraint checks the guess.
    Guessing,
    /// It has no answer set where `better` does not hold, by a constraint or by an odd loop.
    Constraint,
    OddLoop,
}

/// A model is better than another if their values are in the table, and if it stands in the
/// condition to it under the last library statement.
#[derive(Clone, Debug)]
struct Table {
    pairs: Vec<[u8; 2]>,
    condition: Option<Relation>,
    style: Style,
    /// Whether a `lexico` has the first library statement above the user's.
    is_nested: bool,
}

fn tables(is_acyclic: bool) -> impl Strategy<Value = Table> {
    let style = prop::sample::select(&[
        Style::Stratified,
        Style::Guessing,
        Style::Constraint,
        Style::OddLoop,
    ]);
    let condition = proptest::option::of(prop::sample::select(&Relation::ALL));
    (vec([0..1u8 << WIDTH, 0..1 << WIDTH], 0..30), condition, style, any::<bool>()).prop_map(
        move |(mut pairs, condition, style, is_nested)| {
            pairs.retain(|[high, low]| !is_acyclic || high < low);
            // Without an answer set, no statement above the user's is better either.
            let is_nested = is_nested && matches!(style, Style::Stratified | Style::Guessing);
            Table { pairs, condition, style, is_nested }
        },
    )
}

impl Table {
    fn atoms(program: &Program) -> Vec<Atom> {
        program.atoms().skip(program.atom_count() - WIDTH).collect()
    }

    fn added_to(&self, program: &Program) -> Program {
        let mut statements = program.preferences().unwrap().statements.clone();
        let own = statements.len();
        let kind = PreferenceType::User { name: "table".into(), parts: vec![own - 1] };
        statements.push(Preference::new("own", kind));
        statements.extend(
            self.is_nested.then(|| Preference::new("top", PreferenceType::Lexico(vec![0, own]))),
        );
        let comparison = self.comparison(&Self::atoms(program), own);
        let mut program = program.clone();
        program.set_preferences(Some(Preferences::new(statements).with_comparison(comparison)));
        program
    }

    fn comparison(&self, atoms: &[Atom], own: usize) -> Comparison {
        let mut program = Program::new();
        let mut input = || {
            let atom = program.new_atom();
            program.add_rule(Rule::new(Head::Choice(&[atom]), Body::EMPTY));
            atom
        };
        let formula = |atom: &Atom| ComparedFormula {
            literal: atom.positive(),
            holds: input(),
            holds_other: input(),
        };
        let formulas = Vec::from_iter(atoms.iter().map(formula));
        let inputs = Vec::from_iter(self.condition.map(|relation| RelationAtom {
            statement: own - 1,
            relation,
            atom: input(),
        }));
        let [listed, better, odd] = [(); 3].map(|()| program.new_atom());
        let mut add = |head, body: &[_]| program.add_rule(Rule::new(head, Body::Conjunction(body)));
        let (listed_head, better_head, odd_head) = ([listed], [better], [odd]);
        for pair in &self.pairs {
            let bits = formulas.iter().enumerate().flat_map(|(bit, formula)| {
                let sides = [formula.holds, formula.holds_other].into_iter().zip(*pair);
                sides.map(
                    move |(atom, value)| {
                        if value >> bit & 1 == 1 { atom.positive() } else { atom.negative() }
                    },
                )
            });
            let body = Vec::from_iter(bits.chain(inputs.iter().map(|it| it.atom.positive())));
            add(Head::Disjunction(&listed_head), &body);
        }
        match self.style {
            Style::Stratified => add(Head::Disjunction(&better_head), &[listed.positive()]),
            Style::Guessing => add(Head::Choice(&better_head), &[]),
            Style::Constraint | Style::OddLoop => add(Head::Disjunction(&better_head), &[]),
        }
        match self.style {
            Style::Stratified => {}
            Style::OddLoop => {
                add(Head::Disjunction(&odd_head), &[odd.negative(), listed.negative()])
            }
            _ => add(Head::Disjunction(&[]), &[better.positive(), listed.negative()]),
        }
        let outputs =
            vec![RelationAtom { statement: own, relation: Relation::Better, atom: better }];
        Comparison { program, formulas, inputs, outputs }
    }

    fn preferred(&self, program: &Program) -> Vec<Interpretation> {
        let (atoms, preferences) = (Self::atoms(program), program.preferences().unwrap());
        let value = |model: &Interpretation| {
            atoms.iter().rev().fold(0, |value, &it| 2 * value + u8::from(model.contains(it)))
        };
        without_costs(preferred_answer_sets_with(program, &|own, relation, models| {
            let is_met =
                |condition| is_related(preferences, own - 1, condition, models, &|_, _, _| false);
            relation == Relation::Better
                && self.pairs.contains(&models.map(value))
                && self.condition.is_none_or(is_met)
        }))
    }
}

fn shape() -> Shape {
    Shape::default().atoms(2).rules(2)
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn a_relation_need_not_be_transitive(program in programs_with_preferences(shape()), table in tables(true)) {
        let program = table.added_to(&program);
        let preferred = table.preferred(&program);
        prop_assert_eq!(&Session::new(&program).list_all()?, &preferred);
        prop_assert_eq!(&Session::new(&program).restricted()?, &preferred);
        answers_queries(&program, &preferred)?;
    }

    #[test]
    fn a_cycle_is_reported_or_does_no_harm(program in programs_with_preferences(shape()), table in tables(false)) {
        let program = table.added_to(&program);
        let preferred = table.preferred(&program);
        for listed in [Session::new(&program).list_all(), Session::new(&program).restricted()] {
            let is_cyclic = matches!(listed, Err(Error::Cyclic { .. }));
            prop_assert!(is_cyclic || listed.as_ref() == Ok(&preferred), "{listed:?}");
        }
        let query = [Table::atoms(&program)[0].positive()];
        for &method in QueryMethod::ALL {
            match Session::new(&program).query(&query, method) {
                Ok(Some(model)) => prop_assert!(model.satisfies_all(&query) && preferred.contains(&model)),
                Ok(None) => prop_assert!(!preferred.iter().any(|it| it.satisfies_all(&query))),
                Err(error) => prop_assert!(matches!(error, Error::Cyclic { .. }), "{error}"),
            }
        }
    }
}

#[test]
fn and_of_nothing_is_cyclic_and_neg_of_nothing_prefers_all() {
    let listed = |kind| {
        let mut program = Program::new();
        let atom = program.new_atom();
        program.add_rule(Rule::new(Head::Choice(&[atom]), Body::EMPTY));
        program.set_preferences(Some(Preferences::new(vec![Preference::new("p", kind)])));
        Session::new(&program).list_all().map(|models| models.len())
    };
    assert!(matches!(listed(PreferenceType::And(Vec::new())), Err(Error::Cyclic { .. })));
    assert_eq!(listed(PreferenceType::Neg(None)), Ok(2));
}
