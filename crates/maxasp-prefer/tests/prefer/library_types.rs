//! Searches under random nests of library types.

use std::collections::BTreeSet;

use maxasp_maxsat::Satisfiability;
use maxasp_prefer::Distinction;
use maxasp_program::{
    Body, Head, Interpretation, Literal, Preference, PreferenceType, Preferences, Program,
    Relation, Rule, Weighted,
};
use maxasp_testkit::{
    Shape, config, is_related, preferred_answer_sets, programs, programs_with_preferences,
    programs_with_reoptimization,
};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::harness::{Session, answers_queries, without_costs};

fn shape() -> Shape {
    Shape::default().atoms(4).rules(5)
}

fn preferred(program: &Program) -> Vec<Interpretation> {
    without_costs(preferred_answer_sets(program))
}

fn projected(models: &[Interpretation], literals: &[Literal]) -> Vec<Vec<bool>> {
    models.iter().map(|model| literals.iter().map(|&it| model.satisfies(it)).collect()).collect()
}

/// A free choice of one atom for each row, under `kinds` on top of a sum for each column.
fn knapsack(rows: &[[i32; 3]], kinds: impl IntoIterator<Item = PreferenceType>) -> Program {
    let mut program = Program::new();
    let atoms = Vec::from_iter((0..rows.len()).map(|at| program.new_shown_atom(&format!("a{at}"))));
    program.add_rule(Rule::new(Head::Choice(&atoms), Body::EMPTY));
    let sums = (0..3).map(|column| {
        let entries = atoms.iter().zip(rows);
        PreferenceType::Less(
            entries
                .map(|(a, row)| Weighted { literal: a.positive(), weight: row[column] })
                .collect(),
        )
    });
    let statements =
        sums.chain(kinds).enumerate().map(|(at, it)| Preference::new(format!("p{at}"), it));
    program.set_preferences(Some(Preferences::new(statements.collect())));
    program
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn each_preferred_model_is_listed_once(program in programs_with_preferences(shape())) {
        prop_assert_eq!(Session::new(&program).list_all()?, preferred(&program));
    }

    #[test]
    fn restriction_leaves_just_the_preferred_models(program in programs_with_preferences(shape())) {
        prop_assert_eq!(Session::new(&program).restricted()?, preferred(&program));
    }

    #[test]
    fn reoptimization_chooses_among_the_preferred_models(
        program in programs_with_reoptimization(shape()),
    ) {
        prop_assert_eq!(Session::new(&program).list_all()?, preferred(&program));
        prop_assert_eq!(Session::new(&program).restricted()?, preferred(&program));
    }

    #[test]
    fn projections_list_each_class_once(program in programs_with_preferences(shape())) {
        let (mut session, preferred) = (Session::new(&program), preferred(&program));
        let (formulas, atoms) = (session.order.formulas().to_vec(), program.atoms().step_by(2));
        let some = Vec::from_iter(atoms.map(|atom| atom.positive()));
        let lits = Vec::from_iter(some.iter().map(|&it| session.encoding.lit(it)));
        for (distinction, literals) in [
            (Distinction::Determining(&formulas), &program.preferences().unwrap().formulas),
            (Distinction::Projection(&lits), &some),
        ] {
            let listed = session.list(distinction)?;
            prop_assert!(listed.iter().all(|model| preferred.contains(model)));
            let mut classes = projected(&listed, literals);
            classes.sort();
            prop_assert_eq!(classes, Vec::from_iter(BTreeSet::from_iter(projected(&preferred, literals))));
        }
    }

    #[test]
    fn a_model_is_improved_to_a_preferred_one_that_beats_it(
        program in programs_with_preferences(shape()),
    ) {
        let Session { encoding, mut optimizer, mut search, .. } = Session::new(&program);
        let (preferences, preferred) = (program.preferences().unwrap(), preferred(&program));
        if let Satisfiability::Model(model) = optimizer.satisfy(&[])? {
            let start = encoding.interpretation(&model);
            let end = search.improve(&mut optimizer, &model)?.map(|it| encoding.interpretation(&it));
            prop_assert!(preferred.contains(end.as_ref().unwrap_or(&start)));
            let beats = |end| is_related(preferences, preferences.optimize, Relation::Better, [end, &start], &|_, _, _| false);
            prop_assert!(end.as_ref().is_none_or(beats));
        }
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn fronts_of_sums_are_complete(rows in vec(any::<[i8; 3]>(), 1..=6), scale in 1..40i32) {
        use PreferenceType::{And, Lexico, Neg, Pareto};
        let rows = Vec::from_iter(rows.iter().map(|row| row.map(|it| i32::from(it) / scale)));
        for kinds in [
            vec![Pareto(vec![0, 1])],
            vec![Pareto(vec![0, 1, 2])],
            vec![And(vec![0, 1])],
            vec![Neg(Some(1)), Pareto(vec![0, 3]), Lexico(vec![2, 4])],
            vec![Pareto(vec![0, 1]), Lexico(vec![0, 3])],
            vec![Lexico(vec![0, 1]), Pareto(vec![3, 1])],
        ] {
            let program = knapsack(&rows, kinds);
            for wants_one in [false, true] {
                let mut session = Session::new(&program);
                session.search = session.search.wanting_one(wants_one);
                prop_assert_eq!(session.list_all()?, preferred(&program));
            }
        }
    }

    #[test]
    fn all_query_methods_agree_on_preferences(program in programs_with_preferences(shape())) {
        answers_queries(&program, &preferred(&program))?;
    }

    #[test]
    fn all_query_methods_agree_on_reoptimization(program in programs_with_reoptimization(shape())) {
        answers_queries(&program, &preferred(&program))?;
    }

    #[test]
    fn all_query_methods_agree_on_costs(program in programs(Shape::default().atoms(6))) {
        answers_queries(&program, &preferred(&program))?;
    }
}

#[test]
fn a_deep_nest_with_shared_parts_takes_no_stack_and_linear_time() {
    let nest = (3..20_000).map(|at| match at % 2 {
        0 => PreferenceType::Pareto(vec![at - 1, at - 2]),
        _ => PreferenceType::Lexico(vec![at - 1, at - 2]),
    });
    let program = knapsack(&[[1, 1, 1], [-1, -1, -1]], nest);
    let second = program.atoms().nth(1).unwrap();
    assert_eq!(Session::new(&program).list_all(), Ok(vec![[second].into_iter().collect()]));
}
