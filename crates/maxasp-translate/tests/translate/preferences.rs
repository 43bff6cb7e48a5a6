//! The optima of a file for a program with preferences are preferred models.

use maxasp_prefer::Error as NoRank;
use maxasp_program::{Body, Check, Head, Preference, PreferenceType, Preferences, Program, Rule};
use maxasp_testkit::{
    Shape, config, preferred_answer_sets, programs_with_preferences, programs_with_reoptimization,
    shown_names,
};
use maxasp_translate::{Decoder, Error, Format, Status, Translator};
use proptest::prelude::*;

use crate::instance::Instance;

fn optima_are_preferred(program: &Program, format: Format) -> Result<(), TestCaseError> {
    let mut file = Vec::new();
    Translator::new().format(format).translate(program)?.write_to(&mut file)?;
    let preferred = preferred_answer_sets(program).into_iter();
    let preferred =
        Vec::from_iter(preferred.map(|(model, cost)| (shown_names(program, &model), cost)));
    let (decoder, models) = (Decoder::new("file", &file)?, Instance::read(&file).models());
    prop_assert_eq!(models.is_empty(), preferred.is_empty());
    let least = models.iter().map(|model| model.cost).min();
    for model in models.iter().filter(|model| Some(model.cost) == least) {
        let outcome = decoder.decode("output", model.output("OPTIMUM FOUND").as_bytes())?;
        prop_assert_eq!(outcome.status, Status::Optimal);
        let mut answer_set = outcome.answer_set.unwrap();
        answer_set.shown.sort();
        answer_set.shown.dedup();
        let answer = (answer_set.shown, answer_set.cost);
        prop_assert!(preferred.contains(&answer), "{answer:?} is not among {preferred:?}");
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn any_nest_of_library_types(
        program in programs_with_preferences(Shape::default().atoms(3).rules(4)),
        format in prop::sample::select(&[Format::Wcnf, Format::WcnfOld, Format::Opb]),
    ) {
        optima_are_preferred(&program, format)?;
    }

    #[test]
    fn reoptimization_is_translated_or_refused(
        program in programs_with_reoptimization(Shape::default().atoms(2).rules(2)),
    ) {
        match Translator::new().translate(&program) {
            Err(Error::Preferences(NoRank::Reoptimization { .. })) => {}
            _ => optima_are_preferred(&program, Format::Wcnf)?,
        }
    }
}

/// A free choice among `count` atoms, under one statement on them.
fn choice(count: usize, kind: impl Fn(Vec<maxasp_program::Literal>) -> PreferenceType) -> Program {
    let mut program = Program::new();
    let atoms = Vec::from_iter((0..count).map(|_| program.new_atom()));
    program.add_rule(Rule::new(Head::Choice(&atoms), Body::EMPTY));
    let kind = kind(atoms.iter().map(|atom| atom.positive()).collect());
    program.set_preferences(Some(Preferences::new(vec![Preference::new("p", kind)])));
    program
}

fn refusal(program: &Program, format: Format) -> Option<Error> {
    Translator::new().format(format).translate(program).err()
}

#[test]
fn a_chain_of_wishes_fits_until_its_weights_pass_63_bits() {
    let chain = |count| {
        let order =
            Vec::from_iter((0..count).flat_map(|low| (0..low).map(move |high| (high, low))));
        choice(count, |formulas| PreferenceType::Poset { formulas, order: order.clone() })
    };
    assert_eq!(refusal(&chain(62), Format::Wcnf), None);
    let error = refusal(&chain(64), Format::Wcnf);
    assert!(matches!(error, Some(Error::Preferences(NoRank::RankTooLarge { .. }))), "{error:?}");
}

#[test]
fn what_has_no_file_is_refused_with_its_reason() {
    let own = choice(1, |_| PreferenceType::User { name: "mine".into(), parts: Vec::new() });
    assert!(matches!(
        refusal(&own, Format::Wcnf),
        Some(Error::Preferences(NoRank::UserType { .. }))
    ));
    assert_eq!(
        refusal(&choice(1, PreferenceType::Subset), Format::Cnf),
        Some(Error::PreferencesInCnf)
    );
    let mut guess = Program::new();
    guess.set_check(Some(Check::new(Program::new(), Vec::new())));
    assert_eq!(refusal(&guess, Format::Wcnf), Some(Error::Check));
}
