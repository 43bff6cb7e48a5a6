//! `#heuristic` statements, with and without `--heuristic=Domain`.

use std::fmt::Write;

use maxasp_testkit::config;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::runner::{maxasp, shell};

const ATOMS: usize = 7;

fn first(options: &str, program: &str) -> Vec<String> {
    maxasp(&format!("--outf=2 {options}")).stdin(program).run().witnesses()
}

#[test]
fn statements_count_only_with_the_flag() {
    let program = "{ a; b }. #heuristic a. [1,true]";
    assert_eq!(first("", program), [""]);
    for flag in ["--heuristic=Domain", "--heu domain,95"] {
        assert_eq!(first(flag, program), ["a"]);
    }
    maxasp("--heuristic=Vsids").stdin(program).run().exits(10).complains("--heuristic");
}

#[test]
fn equivalent_atoms_keep_their_own_levels() {
    let program = "{ a }. b :- not a. #heuristic a. [A,true] #heuristic b. [2,true]";
    assert_eq!(first("--heuristic=Domain", &program.replace('A', "3")), ["a"]);
    assert_eq!(first("--heuristic=Domain", &program.replace('A', "1")), ["b"]);
}

#[test]
fn statements_survive_aspif_and_soft_rules() {
    let program = "{ a; b }. #heuristic b. [1,true]";
    let aspif = shell("python -m clingo --mode=gringo").stdin(program).run().stdout;
    assert_eq!(first("--heuristic=Domain", &aspif), ["b"]);
    assert_eq!(first("--heuristic=Domain", &format!("{program} :- a. [1]")), ["b"]);
}

proptest! {
    #![proptest_config(config(25))]

    /// Each atom has a level of its own and a sign, so the statements determine the first answer
    /// set. Some signs give way to one of higher priority once an atom of a higher level holds.
    #[test]
    fn first_answer_set_is_that_of_clingo(
        constraints in vec(vec((0..ATOMS, any::<bool>()), 2..4), 0..8),
        order in Just(Vec::from_iter(0..ATOMS)).prop_shuffle(),
        signs in vec((any::<bool>(), any::<bool>()), ATOMS),
    ) {
        let mut program = format!("{{ p(0..{}) }}.\n", ATOMS - 1);
        for body in constraints {
            let literal = |&(atom, is_positive)| format!("{}p({atom})", if is_positive { "" } else { "not " });
            writeln!(program, ":- {}.", Vec::from_iter(body.iter().map(literal)).join(", "))?;
        }
        for (level, (atom, &(sign, is_overridden))) in order.iter().zip(&signs).enumerate() {
            writeln!(program, "#heuristic p({atom}). [{}@1,{sign}]", level + 1)?;
            if let Some(higher) = order.get(level + 1).filter(|_| is_overridden) {
                let value = if sign { -1 } else { 1 };
                writeln!(program, "#heuristic p({atom}) : p({higher}). [{value}@2,sign]")?;
            }
        }
        let clingo = shell("python -m clingo --outf=2 --heuristic=Domain").stdin(&*program).run();
        prop_assert_eq!(first("--heuristic=Domain", &program), clingo.witnesses(), "{}", program);
    }
}

#[test]
fn the_best_case_comes_right_after_the_directed_answer_set() {
    let program = "{ p(1..30) }. #heuristic p(1..30). [1,true] :~ p(X). [1,X]";
    // This engine by itself would get there in many steps.
    let flags = "--heuristic=Domain --engine=linear --param core_boosting_conflicts=0 -t1";
    let run = maxasp(flags).stdin(program).run().exits(30);
    let costs = run.stdout.lines().filter_map(|line| line.strip_prefix("Optimization: "));
    assert_eq!(Vec::from_iter(costs), ["30", "0"]);
}
