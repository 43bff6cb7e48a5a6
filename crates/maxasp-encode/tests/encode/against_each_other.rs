//! Programs that are too large for brute force: each treatment of loops finds only models that
//! pass the independent check, and admits those that the others find.

use std::collections::BTreeSet;

use maxasp_check::Checker;
use maxasp_encode::{Encoder, Encoding, Error};
use maxasp_formula::{Formula, Lit};
use maxasp_program::{Interpretation, Program};
use maxasp_testkit::{Construct, Shape, config, programs, samples};
use proptest::prelude::*;

use crate::search::{Backtracker, encoders};

/// The models that are taken from each formula.
const MODELS: usize = 6;

fn assumptions(program: &Program, encoding: &Encoding, model: &Interpretation) -> Vec<Lit> {
    program.atoms().map(|it| encoding.lit(it.positive()).negated_if(!model.contains(it))).collect()
}

fn treatments_agree(program: &Program) -> Result<(), TestCaseError> {
    let mut checker = Checker::new(program);
    let (mut translations, mut found) = (Vec::new(), BTreeSet::new());
    for encoder in encoders() {
        let mut formula = Formula::new();
        let encoding = match encoder.encode(program, &mut formula) {
            Err(Error::TooManyLoops { .. } | Error::HeadCycle { .. }) => continue,
            result => result.unwrap(),
        };
        let search = Backtracker::new(formula.clone());
        for model in search.models(&encoding, encoding.determining()).take(MODELS) {
            let cost = Vec::from_iter(encoding.objectives().iter().map(|it| it.value(&model)));
            let atoms = encoding.interpretation(&model);
            prop_assert_eq!(checker.check(&atoms), Ok(cost.into()), "{:?}: {:?}", encoder, atoms);
            found.insert(atoms);
        }
        translations.push((encoder, encoding, formula));
    }
    for (encoder, encoding, formula) in translations {
        let mut search = Backtracker::new(formula);
        for atoms in &found {
            let model = search.solve(&encoding, &assumptions(program, &encoding, atoms));
            let admitted = model.map(|model| encoding.interpretation(&model));
            prop_assert_eq!(admitted.as_ref(), Some(atoms), "{:?}", encoder);
        }
    }
    Ok(())
}

/// Constraints would leave few programs of this size an answer set.
fn large() -> Shape {
    Shape::default().without(Construct::Constraints).atoms(24).rules(70)
}

#[test]
fn most_large_programs_have_an_answer_set() {
    let is_satisfiable = |program: &Program| {
        let mut formula = Formula::new();
        let encoding = Encoder::new().refinable(true).encode(program, &mut formula).unwrap();
        Backtracker::new(formula).solve(&encoding, &[]).is_some()
    };
    let satisfiable = samples(large()).take(100).filter(|program| is_satisfiable(program)).count();
    assert!(satisfiable > 50, "{satisfiable} of 100");
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn with_disjunctions(program in programs(large())) {
        treatments_agree(&program)?;
    }

    #[test]
    fn without_disjunctions(program in programs(large().without(Construct::Disjunctions))) {
        treatments_agree(&program)?;
    }
}
