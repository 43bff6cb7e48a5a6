//! The saturated program has each solution once, also after a way through aspif.

use maxasp_guess::{saturate, write_aspif};
use maxasp_program::Program;
use maxasp_testkit::{Shape, config, programs, shown_answer_sets};
use proptest::prelude::*;

use crate::pairs::{Loaded, pairs, solutions, two_qbf};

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
