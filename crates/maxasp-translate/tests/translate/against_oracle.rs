//! Random programs against brute force, in every format and with every treatment of loops.

use maxasp_program::{Cost, Priority, Program};
use maxasp_testkit::{
    Construct, Shape, Weights, answer_sets, config, is_violated, programs, shown_names,
};
use maxasp_translate::{AnswerSet, Decoder, Error, Format, Loops, Status, Translator};
use proptest::prelude::*;

use crate::instance::Instance;

const FORMATS: [Format; 4] = [Format::Wcnf, Format::WcnfOld, Format::Cnf, Format::Opb];

/// The cost, the shown names, and the weight and level of each violated rule.
pub(crate) type Answer = (Cost, Vec<String>, Vec<(u32, Priority)>);

/// The cheapest first.
fn expected_answers(program: &Program) -> Vec<Answer> {
    let mut answers = Vec::from_iter(answer_sets(program).into_iter().map(|(model, cost)| {
        let violated = program.rules().filter(|&rule| is_violated(rule, &model));
        let paid = violated.filter_map(|rule| rule.softness).map(|it| (it.weight, it.priority));
        (cost, shown_names(program, &model), paid.collect())
    }));
    answers.sort();
    answers
}

fn answer(AnswerSet { mut shown, cost, violated, .. }: AnswerSet) -> Answer {
    shown.sort();
    shown.dedup();
    (cost, shown, violated.iter().map(|it| (it.weight, it.priority)).collect())
}

pub(crate) fn write(translator: Translator, program: &Program) -> Result<Vec<u8>, Error> {
    let mut file = Vec::new();
    translator.translate(program)?.write_to(&mut file).unwrap();
    Ok(file)
}

/// What the models of `file` decode to, the cheapest first.
pub(crate) fn answers(file: &[u8]) -> Vec<Answer> {
    let decoder = Decoder::new("file", file).unwrap();
    let outputs = Instance::read(file).models().into_iter().map(|it| it.output("SATISFIABLE"));
    let outcomes = outputs.map(|output| decoder.decode("output", output.as_bytes()).unwrap());
    let mut answers = Vec::from_iter(outcomes.map(|outcome| answer(outcome.answer_set.unwrap())));
    answers.sort();
    answers
}

/// The models of `file` decode to the answer sets, and its objective orders them as their costs do.
pub(crate) fn has_answers(file: &[u8], expected: &[Answer]) -> Result<(), TestCaseError> {
    let decoder = Decoder::new("file", file)?;
    let mut found = Vec::new();
    for model in Instance::read(file).models() {
        let outcome = decoder.decode("output", model.output("SATISFIABLE").as_bytes())?;
        prop_assert_eq!(outcome.status, Status::Satisfiable);
        found.push((model.cost, answer(outcome.answer_set.unwrap())));
    }
    found.sort();
    for pair in found.windows(2) {
        prop_assert_eq!(pair[0].0.cmp(&pair[1].0), pair[0].1.0.cmp(&pair[1].1.0), "{:?}", pair);
    }
    prop_assert_eq!(&Vec::from_iter(found.into_iter().map(|it| it.1)), expected);
    Ok(())
}

fn agrees_with_oracle(program: &Program) -> Result<(), TestCaseError> {
    let expected = expected_answers(program);
    let has_costs = program.priorities().len() > 0;
    for (format, &loops) in FORMATS.iter().flat_map(|&f| Loops::ALL.iter().map(move |l| (f, l))) {
        let translator = Translator::new().format(format).loops(loops);
        match write(translator, program) {
            Ok(file) => has_answers(&file, &expected).map_err(|error| {
                TestCaseError::fail(format!("{error}\n{}", String::from_utf8_lossy(&file)))
            })?,
            Err(Error::CostsInCnf) if has_costs && format == Format::Cnf => {}
            Err(Error::Loops(maxasp_encode::Error::LazyLoops)) if loops == Loops::Lazy => {}
            Err(error) => prop_assert!(false, "{translator:?}: {error}"),
        }
    }
    for format in [Format::Wcnf, Format::Opb] {
        has_answers(&write(Translator::new().format(format).shrink_from(0), program)?, &expected)?;
    }
    Ok(())
}

fn without_costs() -> Shape {
    Shape::default().without(Construct::SoftRules).without(Construct::Penalties)
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn whole_language(program in programs(Shape::default().atoms(6))) {
        agrees_with_oracle(&program)?;
    }

    #[test]
    fn programs_without_costs(program in programs(without_costs().atoms(6))) {
        agrees_with_oracle(&program)?;
    }

    #[test]
    fn sums_and_soft_rules_on_loops(
        program in programs(
            Shape::normal().without(Construct::Constraints).atoms(5)
                .with(Construct::Choices).with(Construct::Sums).with(Construct::SoftRules)
        ),
    ) {
        agrees_with_oracle(&program)?;
    }

    #[test]
    fn weights_past_32_bits(
        program in programs(
            Shape::default().atoms(5).levels(1).weights(Weights::NearTies).sum_weights(Weights::Wide)
        ),
    ) {
        agrees_with_oracle(&program)?;
    }

    #[test]
    fn wide_levels_are_flattened_exactly_or_refused(
        program in programs(Shape::default().atoms(5).levels(4).weights(Weights::Wide)),
    ) {
        match write(Translator::new(), &program) {
            Ok(file) => has_answers(&file, &expected_answers(&program))?,
            Err(error) => prop_assert_eq!(error, Error::WeightsTooLarge),
        }
    }

    #[test]
    fn equal_programs_give_equal_bytes(program in programs(Shape::default())) {
        for translator in FORMATS.map(|format| Translator::new().format(format)) {
            prop_assert_eq!(write(translator, &program), write(translator, &program.clone()));
        }
    }

    #[test]
    fn truncated_file_is_refused(
        program in programs(Shape::default()),
        format in prop::sample::select(&[Format::Wcnf, Format::WcnfOld, Format::Opb]),
        cut: prop::sample::Index,
    ) {
        let file = write(Translator::new().format(format), &program)?;
        prop_assert!(Decoder::new("file", &file[..cut.index(file.len() - 1)]).is_err());
    }

    #[test]
    fn truncated_output_never_gives_a_wrong_optimum(program in programs(Shape::default())) {
        let file = write(Translator::new(), &program)?;
        let (decoder, expected) = (Decoder::new("file", &file)?, expected_answers(&program));
        let best = Instance::read(&file).models().into_iter().min_by_key(|model| model.cost);
        let output = best.map(|model| model.output("OPTIMUM FOUND")).unwrap_or_default();
        for length in 1..=output.len() {
            match decoder.decode("output", &output.as_bytes()[..length]) {
                Ok(outcome) => {
                    let answer = answer(outcome.answer_set.unwrap());
                    prop_assert!(expected.contains(&answer) && answer.0 == expected[0].0);
                }
                Err(error) => prop_assert!(length < output.len(), "{error}"),
            }
        }
    }
}
