//! From WCNF to a program and back.

use maxasp_ground::{Loader, Source};
use maxasp_testkit::config;
use maxasp_translate::{ClauseProgram, Decoder, Translator};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::instance::Instance;

const VARS: i32 = 5;

const TOP: u64 = 1 << 40;

/// A weight, which is [`TOP`] for a hard clause, and DIMACS literals.
type Clause = (u64, Vec<i32>);

/// Clauses that may be empty, repeated or tautological, with weights on both sides of 2^31.
fn clauses() -> impl Strategy<Value = Vec<Clause>> {
    let lit = || prop_oneof![-VARS..0, 1..=VARS];
    let weight =
        prop_oneof![4 => 0..6u64, 1 => (1u64 << 31) - 2..(1 << 31) + 2, 1 => 0..1u64 << 33];
    vec(prop_oneof![(Just(TOP), vec(lit(), 1..4)), (weight, vec(lit(), 0..4))], 0..12)
}

fn text(clauses: &[Clause], has_header: bool) -> String {
    let line = |(weight, lits): &Clause| {
        let weight = if *weight == TOP && !has_header { "h".into() } else { weight.to_string() };
        format!("{weight} {}0\n", String::from_iter(lits.iter().map(|lit| format!("{lit} "))))
    };
    let header = has_header.then(|| format!("p wcnf {VARS} {} {TOP}\n", clauses.len()));
    header.into_iter().chain(clauses.iter().map(line)).collect()
}

/// The weight of the falsified clauses, if none of them is hard.
fn cost(clauses: &[Clause], is_true: impl Fn(i32) -> bool) -> Option<u64> {
    let falsified =
        clauses.iter().filter(|it| it.1.iter().all(|lit| is_true(lit.abs()) == (*lit < 0)));
    Some(falsified.map(|clause| clause.0).sum()).filter(|&cost| cost < TOP)
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn round_trip_keeps_the_optimum(clauses in clauses(), has_header: bool, is_weak: bool) {
        let mut source = Vec::new();
        let original = text(&clauses, has_header);
        ClauseProgram::read("file", original.as_bytes())?.weak(is_weak).write_to(&mut source)?;
        let program = Loader::new().load([Source::text("program", String::from_utf8(source)?)])?;
        let mut file = Vec::new();
        Translator::new().translate(&program)?.write_to(&mut file)?;

        let optimum = (0..1 << VARS).filter_map(|bits| cost(&clauses, |var| bits >> (var - 1) & 1 == 1)).min();
        let best = Instance::read(&file).models().into_iter().min_by_key(|model| model.cost);
        prop_assert_eq!(best.as_ref().map(|model| model.cost), optimum.map(i128::from));
        if let Some(model) = best {
            let output = model.output("OPTIMUM FOUND");
            let outcome = Decoder::new("file", &file)?.decode("output", output.as_bytes())?;
            let shown = outcome.answer_set.unwrap().shown;
            prop_assert_eq!(cost(&clauses, |var| shown.contains(&format!("x({var})"))), optimum);
        }
    }
}
