//! The saturated program has each solution once, also after a way through aspif.

use maxasp_guess::{Error, saturate, write_aspif};
use maxasp_program::{
    Atom, Check, Interpretation, Preference, PreferenceType, Preferences, Program, Weighted,
};
use maxasp_testkit::{Shape, answer_sets, config, programs, shown_answer_sets};
use proptest::prelude::*;

use crate::pairs::{Loaded, add_choices, pairs, signed, solutions, two_qbf};

fn through_aspif(program: &Program) -> Program {
    let mut text = Vec::new();
    write_aspif(program, &mut text).unwrap();
    maxasp_parse::aspif(&text).unwrap()
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn answer_sets_are_the_solutions_at_their_costs(pair in pairs()) {
        let saturated = saturate(&pair).unwrap();
        prop_assert_eq!(Loaded::new(&saturated).solutions(&pair), solutions(&pair));
    }

    #[test]
    fn answer_sets_are_the_preferred_among_the_cheapest(
        program in programs(Shape::default().atoms(4).rules(4)),
        seed: u64,
    ) {
        let (mut program, rng) = (Program::clone(&program), &mut fastrand::Rng::with_seed(seed));
        add_choices(&mut program, 2);
        let atoms: Vec<Atom> = program.atoms().collect();
        let set = [(); 3].map(|()| signed(&atoms, rng));
        let sum = [(); 3].map(|()| Weighted { literal: signed(&atoms, rng), weight: rng.i32(-2..3) });
        program.set_preferences(Some(Preferences::new(vec![
            Preference::new("set", PreferenceType::Subset(set.into())),
            Preference::new("sum", PreferenceType::More(sum.into())),
            Preference::new("both", PreferenceType::Pareto(vec![0, 1])),
        ])));
        let value = |model: &Interpretation| -> i32 {
            sum.iter().filter(|it| model.satisfies(it.literal)).map(|it| it.weight).sum()
        };
        let is_as_good = |a: &Interpretation, b: &Interpretation| {
            value(a) >= value(b) && set.iter().all(|&it| !a.satisfies(it) || b.satisfies(it))
        };

        let all = answer_sets(&program);
        let mut preferred = all.clone();
        preferred.retain(|(b, cost)| {
            all.iter().all(|(a, other)| other > cost || other == cost && (!is_as_good(a, b) || is_as_good(b, a)))
        });
        prop_assert_eq!(Loaded::new(&saturate(&program).unwrap()).solutions(&program), preferred);
    }

    #[test]
    fn aspif_keeps_shown_answer_sets_and_costs(program in programs(Shape::default().atoms(5).rules(4))) {
        prop_assert_eq!(shown_answer_sets(&through_aspif(&program)), shown_answer_sets(&program));
    }
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn saturated_two_qbf_has_the_solutions_of_its_truth_table(seed: u64) {
        let (pair, winners) = two_qbf(seed);
        let found = Loaded::new(&saturate(&pair).unwrap()).solutions(&pair);
        prop_assert_eq!(found.into_iter().map(|(model, _)| model).collect::<Vec<_>>(), winners);
    }
}

#[test]
fn third_level_of_quantifiers_is_refused() {
    let preferences = Preferences::new(vec![Preference::new("p", PreferenceType::Subset(vec![]))]);
    let (mut twice, mut checked) = (Program::new(), Program::new());
    twice.set_preferences(Some(preferences.clone().with_roots(0, Some(0))));
    checked.set_preferences(Some(preferences));
    checked.set_check(Some(Check::default()));
    for program in [twice, checked] {
        assert!(matches!(saturate(&program), Err(Error::TooDeep(_))));
    }
}
