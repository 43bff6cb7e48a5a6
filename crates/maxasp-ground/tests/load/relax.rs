//! Hard rules made soft.

use maxasp_ground::{Error, Loader, Relax};
use maxasp_program::{Priority, Program};

use crate::harness::{answers, instances, messages, source};

fn relaxed(relax: Relax, text: &str) -> Program {
    Loader::new().relax(relax).load(source(text)).unwrap()
}

#[test]
fn constraints_go_on_a_level_above_all_others() {
    let program = relaxed(Relax::Constraints, "p(1;2).\n:- p(X).\n:- p(1). [5@2]\n:~ p(1). [1@7]");
    assert_eq!(
        instances(&program),
        ["p.lp:2: :- p(1). [1@8]", "p.lp:2: :- p(2). [1@8]", "p.lp:3: :- p(1). [5@2]"]
    );
}

#[test]
fn all_rules_include_facts_and_the_bounds_of_choices() {
    let program = relaxed(Relax::All, "a.\n{b}.\n1 {c} :- a.\n#show a/0.");
    assert_eq!(instances(&program), ["p.lp:1: a. [1@0]", "p.lp:3: 1 {c} :- a. [1@0]"]);
}

#[test]
fn the_level_exists_without_a_rule_on_it() {
    for text in ["a.", "asp 1 0 0\n0\n"] {
        let program = relaxed(Relax::Constraints, text);
        assert_eq!(program.priorities().collect::<Vec<_>>(), [Priority(0)]);
    }
}

#[test]
fn a_program_that_gringo_finds_inconsistent_is_repaired() {
    assert_eq!(answers(&relaxed(Relax::Constraints, "a. :- a. #false :- a. :- .")), ["a [3]"]);
}

#[test]
fn no_level_is_above_the_largest_priority() {
    let result = Loader::new().relax(Relax::All).load(source("a. [1@2147483647]"));
    assert!(matches!(result, Err(Error::NoLevelToRelaxOn)));
}

#[test]
fn growth_is_reported_where_all_rules_are_relaxed() {
    let text = source("n(1..80). {q(X,Y,Z)} :- n(X), n(Y), n(Z). #show.");
    let heard = messages(Loader::new().relax(Relax::All), &text);
    assert!(matches!(&heard[..], [only] if only.contains("grounding grows large")), "{heard:?}");
}
