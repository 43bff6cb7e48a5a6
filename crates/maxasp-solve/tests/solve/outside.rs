//! An outside solver against the brute-force optimum.
//!
//! It is RC2, unless `MAXASP_TEST_SOLVER` has a short name, or a command whose words are separated
//! by spaces.

use maxasp_program::Program;
use maxasp_solve::{OutsideSolver, Solver};
use maxasp_testkit::{Shape, config, programs};
use proptest::prelude::*;

use crate::harness::{optima, run, shown};

fn solver() -> Solver {
    let command = std::env::var("MAXASP_TEST_SOLVER").unwrap_or_else(|_| "rc2".into());
    let words = Vec::from_iter(command.split_whitespace());
    let named = OutsideSolver::named(&command);
    Solver::new().outside(named.unwrap_or_else(|| OutsideSolver::new(words[0], &words[1..])))
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn last_answer_set_is_optimal(program in programs(Shape::default())) {
        let (expected, (answers, outcome)) = (optima(&program), run(&solver(), Program::clone(&program)));
        prop_assert_eq!(answers.is_empty(), expected.is_empty());
        if let Some(best) = answers.last() {
            prop_assert!(expected.contains(&shown(best)));
            prop_assert_eq!(outcome.is_optimum_proved, program.priorities().len() > 0);
        }
    }
}
