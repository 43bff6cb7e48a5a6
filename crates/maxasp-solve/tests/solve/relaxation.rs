//! Hard rules made soft.

use maxasp_program::{Program, Rule};
use maxasp_solve::{Loader, Problem, Relax, Source};
use maxasp_testkit::{
    AspifVersion, Construct, Shape, config, programs, shown_answer_sets, to_aspif, to_source,
};
use proptest::prelude::*;

use crate::harness::{RELAXED, enumerator, is_hard_constraint, rewritten, run, sorted};

/// The answer sets of the relaxed `text` are those of `program` with the chosen rules at weight 1
/// on a new highest level.
fn relaxes(text: &str, program: &Program) -> Result<(), TestCaseError> {
    for relax in [Relax::Constraints, Relax::All] {
        let is_chosen = |rule: Rule<'_>| {
            is_hard_constraint(rule) || relax == Relax::All && rule.softness.is_none()
        };
        let mut expected = rewritten(program, |_, rule, relaxed| {
            Some(if is_chosen(rule) { rule.with_softness(Some(relaxed)) } else { rule })
        });
        expected.add_priority(RELAXED);
        let problem = Problem::new(Loader::new().relax(relax), [Source::text("random", text)]);
        let (answers, _) = run(&enumerator(), problem);
        prop_assert_eq!(sorted(&answers), shown_answer_sets(&expected), "with {:?}", relax);
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn relaxed_source_pays_one_for_each_rule_that_it_gives_up(
        program in programs(Shape::default().without(Construct::Projection)),
    ) {
        relaxes(&to_source(&program), &program)?;
    }

    #[test]
    fn so_does_relaxed_aspif(
        program in programs(
            Shape::default().without(Construct::SoftRules).without(Construct::ConditionalOutputs),
        ),
    ) {
        relaxes(&to_aspif(&program, AspifVersion::One), &program)?;
    }
}
