//! Violated rules, `--relax` and `maxasp why`.

use serde_json::{Value, json};

use crate::runner::{Run, maxasp, shell};
use crate::solve::answers;

const COLOURING: &str = "fixtures/repair/colouring.lp";

/// The rules that the last witness violates.
fn violated(run: &Run) -> Vec<Value> {
    let json = run.json();
    let last = json["Call"][0]["Witnesses"].as_array().unwrap().last().unwrap();
    last["Violated"].as_array().cloned().unwrap_or_default()
}

#[test]
fn violated_rule_has_its_place_its_weight_and_its_values() {
    let run = maxasp("fixtures/conference.lp --outf=2").run().exits(30);
    let expected = |talk, weight| {
        let (file, rule) =
            ("fixtures/conference.lp", format!("attend({talk}) :- likes({talk},{weight})."));
        json!({ "File": file, "Line": 5, "Weight": weight, "Priority": 0, "Rule": rule })
    };
    let mut found = violated(&run);
    found.sort_by_key(|rule| rule["Weight"].as_i64());
    assert_eq!(found, [expected("planning", 1), expected("keynote", 2), expected("grounding", 3)]);
}

#[test]
fn long_list_is_grouped_in_text_and_complete_in_json() {
    let program = "p(1..30). [2]\nq. [1@3]\n:- p(_). :- q.";
    let text = maxasp("-V0").stdin(program).run().exits(30).stdout;
    assert!(text.contains("Violated: 31\n") && text.contains(":1: 30 instances"), "{text}");
    assert!(text.contains(":2: q. [1@3]\n") && text.lines().count() < 10, "{text}");
    assert_eq!(violated(&maxasp("--outf=2").stdin(program).run()).len(), 31);
}

#[test]
fn four_nodes_in_three_colours_give_up_one_constraint_also_through_an_include() {
    for file in [COLOURING, "fixtures/repair/including.lp"] {
        let run = maxasp(&format!("{file} --relax=constraints --outf=2 -q1")).run().exits(30);
        let [rule] = &violated(&run)[..] else { panic!("{run:?}") };
        assert_eq!((&rule["File"], &rule["Line"]), (&json!(COLOURING), &json!(6)));

        let text = rule["Rule"].as_str().unwrap().trim_end_matches('.');
        let [edge, first, second] = text.split(", ").collect::<Vec<_>>()[..] else { panic!() };
        let colouring = &run.witnesses()[0];
        assert!(edge.starts_with(":- edge("), "{text}");
        assert!(colouring.contains(first) && colouring.contains(second), "{text}");
    }
}

#[test]
fn all_optima_are_the_alternative_repairs() {
    let run = maxasp("--relax=all --opt-mode=optN -q1 --outf=2").stdin("a. b :- a. :- b.").run();
    assert_eq!(answers(&run.exits(30)), ["", "a", "a b"]);
}

#[test]
fn satisfiable_program_keeps_its_optima_under_a_new_highest_level() {
    for relax in ["constraints", "all"] {
        let options =
            format!("fixtures/solve/menu.lp - --relax={relax} --opt-mode=optN -q1 --outf=2");
        let run = maxasp(&options).stdin(":- salad.").run().exits(30);
        assert_eq!(answers(&run), ["soup"]);
        assert_eq!((violated(&run), &run.json()["Models"]["Costs"]), (vec![], &json!([0, 1])));
    }
}

#[test]
fn ground_input_shows_rules_by_the_names_of_their_atoms() {
    let aspif = "asp 1 0 0\n1 0 1 1 0 0\n1 0 0 0 1 1\n4 1 a 1 1\n0\n";
    let relaxed = maxasp("--relax=constraints --outf=2").stdin(aspif).run().exits(30);
    let why = maxasp("why --outf=2").stdin(aspif).run().exits(20);
    for rule in [&violated(&relaxed)[0], &why.json()["Conflict"][0]] {
        assert_eq!((&rule["Rule"], &rule["Line"]), (&json!(":- a."), &Value::Null));
    }
}

#[test]
fn only_a_terminal_gets_the_hint_to_relax() {
    assert_eq!(maxasp(COLOURING).run().exits(20).stderr, "");
    let on_terminal = "python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' maxasp";
    let screen = shell(&format!("{on_terminal} {COLOURING}")).run().exits(0).stdout;
    assert_eq!(screen.lines().filter(|line| line.contains("--relax")).count(), 1, "{screen}");
}

#[test]
fn conflict_of_a_colouring_is_four_nodes_in_all_colours() {
    let json = maxasp(&format!("why {COLOURING} --outf=2")).run().exits(20).json();
    let conflict = json["Conflict"].as_array().unwrap();
    assert_eq!((&json["Result"], conflict.len()), (&json!("UNSATISFIABLE"), 6 * 3));
    assert!(conflict.iter().all(|rule| rule["File"] == COLOURING && rule["Line"] == 6));
}

#[test]
fn program_with_an_answer_set_has_no_conflict() {
    let run = maxasp(&format!("why {COLOURING} -c n=3 --outf=2")).run().exits(10);
    assert!(run.complains("no conflict").json()["Conflict"].is_null());
}

#[test]
fn program_that_fails_without_constraints_is_pointed_to_relax_all() {
    let run = maxasp("why fixtures/papers/example-1.lp - --outf=2").stdin(":- a.").run().exits(20);
    assert_eq!(run.complains("--relax=all").json()["Conflict"], json!([]));
}
