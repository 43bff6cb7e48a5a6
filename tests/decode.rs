//! `maxasp decode`.
//!
//! The files `fixtures/wcnf/version-1.*` were written by the first release. Never regenerate them:
//! they stand for the files that users have kept.

use serde_json::json;

use crate::runner::{Command, maxasp, root, shell};
use crate::translate::through_rc2;

const STORED: &str = "fixtures/wcnf/version-1.wcnf";

const OPTIMUM: &str = "o 2\ns OPTIMUM FOUND\nv 10100\n";

fn decode(output: &str) -> Command {
    maxasp(&format!("decode {STORED}")).stdin(output)
}

#[test]
fn files_of_version_1_still_decode() {
    let opb = maxasp("decode fixtures/wcnf/version-1.opb");
    let pseudo_boolean = opb.stdin("o -7\ns OPTIMUM FOUND\nv x1 -x2 x3 -x4 -x5\n");
    for command in [decode(OPTIMUM), pseudo_boolean] {
        let run = command.args(["--outf=2"]).run().exits(30);
        assert_eq!(run.witnesses(), ["attend(graphs) attend(logic)"]);
        let witness = &run.json()["Call"][0]["Witnesses"][0];
        assert_eq!(witness["Costs"], json!([0, 2]));
        let rule = "attend(sat) :- interest(sat,2).";
        let file = "fixtures/wcnf/talks.lp";
        let violated = json!([{"File": file, "Line": 5, "Weight": 2, "Priority": 0, "Rule": rule}]);
        assert_eq!(witness["Violated"], violated);
    }
}

#[test]
fn exit_code_is_the_claim_of_the_solver() {
    for (output, code, verdict) in [
        (OPTIMUM, 30, "OPTIMUM FOUND"),
        ("o 14\nv 11010\n", 10, "SATISFIABLE"),
        ("s UNSATISFIABLE\n", 20, "UNSATISFIABLE"),
        ("s UNKNOWN\n", 0, "UNKNOWN"),
    ] {
        assert!(decode(output).run().exits(code).stdout.lines().any(|line| line == verdict));
    }
}

#[test]
fn best_of_several_models_is_printed_with_its_violated_rules() {
    let text = decode("v 00000\nv 11010\nv 01000\nv 11111\n").run().exits(10).stdout;
    assert!(text.contains("\nattend(sat)\nOptimization: 0 7\n"), "{text}");
    assert!(text.contains("talks.lp:5: attend(graphs) :- interest(graphs,4). [4@0]"), "{text}");
}

#[test]
fn violated_rule_keeps_its_place_in_an_included_file() {
    let talks = root().join("fixtures/wcnf/talks.lp");
    let json = through_rc2("", &format!("#include {talks:?}.")).exits(30).json();
    let violation = &json["Call"][0]["Witnesses"][0]["Violated"][0];
    assert!(violation["File"].as_str().unwrap().ends_with("talks.lp"), "{violation}");
    assert_eq!(violation["Line"], 5);
}

#[test]
fn output_for_another_file_is_refused() {
    let script = format!("rc2.py -vv fixtures/wcnf/small.wcnf | maxasp decode {STORED}");
    assert_eq!(shell(&script).run().exits(65).complains("another file").stdout, "");
}

#[test]
fn broken_hard_clause_is_refused_with_its_line() {
    decode("v 11000\n").run().exits(65).complains(&format!("hard constraint at {STORED}:19"));
}

#[test]
fn truncated_file_or_output_is_refused() {
    let script = format!("head -n 20 {STORED} | maxasp decode - /dev/null");
    shell(&script).run().exits(65).complains("stdin: the file is truncated");
    decode("o 2\ns OPTIMUM FOUND\nv 10").run().exits(65).complains("the output is truncated");
}

#[test]
fn file_without_a_description_is_refused() {
    let run = maxasp("decode fixtures/wcnf/small.wcnf").stdin("v 10\n").run();
    run.exits(65).complains("does not come from `maxasp translate`");
}
