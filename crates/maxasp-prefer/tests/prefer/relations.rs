//! The five relations and the rank, on all pairs of answer sets.

use std::ops::ControlFlow;

use maxasp_encode::{Encoder, Encoding};
use maxasp_formula::{Assignment, Formula, Lit};
use maxasp_maxsat::{Optimizer, Satisfiability, Settings};
use maxasp_prefer::{Error, Order};
use maxasp_program::{Interpretation, Program, Relation};
use maxasp_testkit::{
    RandomProgram, Shape, answer_sets, config, is_related, programs_with_cp_nets,
    programs_with_preferences,
};
use proptest::prelude::*;

fn programs() -> impl Strategy<Value = RandomProgram> {
    let shape = Shape::normal().with(maxasp_testkit::Construct::Choices).atoms(2).rules(2);
    prop_oneof![programs_with_preferences(shape), programs_with_cp_nets(shape)]
}

fn copy(program: &Program, formula: &mut Formula) -> (Encoding, Order) {
    let encoding = Encoder::new().encode(program, formula).unwrap();
    let order = Order::new(program.preferences().unwrap(), |it| encoding.lit(it), formula);
    (encoding, order)
}

fn fixing(program: &Program, encoding: &Encoding, model: &Interpretation) -> Vec<Lit> {
    program.atoms().map(|it| encoding.lit(it.positive()).negated_if(!model.contains(it))).collect()
}

fn is_defined(program: &Program, relation: Relation, pair: [&Interpretation; 2]) -> bool {
    let preferences = program.preferences().unwrap();
    is_related(preferences, preferences.optimize, relation, pair, &|_, _, _| false)
}

fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().flat_map(move |a| items.iter().map(move |b| (a, b)))
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn fixed_models_compare_as_defined(program in programs()) {
        let mut formula = Formula::new();
        let (encoding, order) = copy(&program, &mut formula);
        let mut models: Vec<(Assignment, Interpretation)> = Vec::new();
        _ = Optimizer::new(formula, Settings::new()).enumerate(&[], encoding.determining(), &mut |model| {
            models.push((model.clone(), encoding.interpretation(model)));
            ControlFlow::Continue(())
        })?;
        for (x, y) in pairs(&models) {
            for relation in Relation::ALL {
                let expected = is_defined(&program, relation, [&x.1, &y.1]);
                prop_assert_eq!(order.holds(&x.0, relation, &y.0), Some(expected));
            }
        }
    }

    #[test]
    fn two_copies_compare_as_defined(program in programs()) {
        let mut formula = Formula::new();
        let [(first, this), (second, other)] = [(); 2].map(|()| copy(&program, &mut formula));
        let is_better = this.better_than(&other, &mut formula)?;
        let mut optimizer = Optimizer::new(formula, Settings::new());
        for ((x, _), (y, _)) in pairs(&answer_sets(&program)) {
            let both = [fixing(&program, &first, x), fixing(&program, &second, y)].concat();
            let mut is_possible = |lit| {
                matches!(optimizer.satisfy(&[&both[..], &[lit]].concat()), Ok(Satisfiability::Model(_)))
            };
            prop_assert!(is_possible(Lit::TRUE));
            prop_assert_eq!(is_possible(is_better), is_defined(&program, Relation::Better, [x, y]));
        }
    }

    #[test]
    fn rank_is_less_for_better_and_the_same_for_equal(program in programs()) {
        let mut formula = Formula::new();
        let (encoding, order) = copy(&program, &mut formula);
        let rank = match order.rank(&mut formula) {
            Err(Error::CyclicNet { .. }) => return Ok(()),
            rank => rank?,
        };
        formula.set_objectives(rank);
        let mut optimizer = Optimizer::new(formula, Settings::new().threads(1));
        let ranked = Vec::from_iter(answer_sets(&program).into_iter().map(|(model, _)| {
            let optimum = optimizer.minimize(&fixing(&program, &encoding, &model), &mut |_| ());
            (model, optimum.unwrap().expect("the rank excludes no model").cost().to_vec())
        }));
        for ((x, low), (y, high)) in pairs(&ranked) {
            prop_assert!(!is_defined(&program, Relation::Better, [x, y]) || low < high);
            prop_assert!(!is_defined(&program, Relation::Eq, [x, y]) || low == high);
        }
    }
}
