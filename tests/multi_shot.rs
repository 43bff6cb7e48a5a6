//! `#include <incmode>`, and aspif of several steps.

use crate::runner::maxasp;

/// `a` is external and false, then true, and then defined by a choice that costs.
const STEPS: &str = "asp 1 0 0 incremental\n5 1 2\n4 1 a 1 1\n0\n5 1 1\n0\n\
                     1 1 1 1 0 0\n2 0 1 -1 3\n0\n6 1 -1\n0\n";

const COUNT: &str =
    "#include <incmode>. #program check(t). :- query(t), t < 2. :- query(t), t > 3.";

/// The names in each witness of each call.
fn calls(flags: &str, input: &str) -> Vec<Vec<String>> {
    let json = maxasp(&format!("--outf=2 {flags}")).stdin(input).run().json();
    let names = |witness: &serde_json::Value| {
        let names = witness["Value"].as_array().unwrap().iter();
        Vec::from_iter(names.map(|name| name.as_str().unwrap())).join(" ")
    };
    let witnesses = |call: &serde_json::Value| {
        call["Witnesses"].as_array().into_iter().flatten().map(names).collect()
    };
    assert_eq!(json["Calls"], json["Call"].as_array().unwrap().len());
    json["Call"].as_array().unwrap().iter().map(witnesses).collect()
}

#[test]
fn each_step_of_aspif_is_solved() {
    assert_eq!(calls("--quiet=1", STEPS), [[""], ["a"], ["a"], [""]]);
    let run = maxasp("--quiet=1").stdin(STEPS).run().exits(30);
    assert_eq!(run.stdout.matches("Solving...").count(), 4);
    assert!(run.stdout.contains("Optimization : 3\nCalls        : 4\n"), "{}", run.stdout);
}

#[test]
fn incmode_goes_on_as_its_constants_say() {
    let sizes = |flags| Vec::from_iter(calls(flags, COUNT).iter().map(Vec::len));
    assert_eq!(calls("", COUNT)[2], ["query(2)"]);
    assert_eq!(sizes(""), [0, 0, 1]);
    assert_eq!(sizes("-c imax=2"), [0, 0]);
    assert_eq!(sizes("-c imin=4"), [0, 0, 1, 1]);
    assert_eq!(sizes("-c imin=3 -c istop=\"UNSAT\""), [0, 0, 1, 1, 0]);
}

#[test]
fn the_time_limit_ends_the_steps_and_a_grounding_that_does_not_end() {
    for input in ["#program check(t). :- query(t).", "p(0). p(X+1) :- p(X), #count { 1..999 } > 0."]
    {
        let run = maxasp("--time-limit=1 -q").stdin(format!("#include <incmode>. {input}")).run();
        assert!(run.exits(1).stdout.contains("UNKNOWN\n\nTIME LIMIT   : 1"));
    }
}

#[test]
fn what_is_for_one_step_is_refused() {
    for (flags, more, complaint) in [
        ("translate", "", "-:1:1: error: this makes the program multi-shot"),
        ("--top=2", "", "are for programs of one step"),
        ("--relax=constraints", "", "goes without --relax"),
        (
            "",
            "\n#program step(t). p(t). [1]",
            "-:2:25: error: a multi-shot program can have no soft",
        ),
        ("", "\n#script (python) #end.", "-:2:1: error: a multi-shot program with a script needs"),
        ("", "#program check(t). { a }.", "redefinition of atom <'a'>"),
    ] {
        maxasp(flags).stdin(format!("{COUNT}{more}")).run().exits(65).complains(complaint);
    }
    maxasp("why").stdin(STEPS).run().exits(65).complains("-:5:1: error: a second step starts");
    maxasp("").stdin(format!("{STEPS}1 0")).run().exits(65).complains("-:12:");
}

#[test]
fn what_is_learnt_about_ranges_of_places_serves_later_steps() {
    let there_and_back = "#include <incmode>. at(0,0). #show.
        #program step(t). 1 { go(-1,t); go(1,t) } 1. at(X+D,t) :- at(X,t-1), go(D,t), X+D = 0..40.
        :- not 1 { at(X,t) } 1. key(t) :- at(40,t). key(t) :- key(t-1).
        #program check(t). :- query(t), not key(t). :- query(t), not at(0,t).";
    let conflicts = |flags: &str| {
        let run = maxasp(&format!("-t1 --stats --outf=2 {flags}")).stdin(there_and_back).run();
        let json = run.exits(10).json();
        assert_eq!(json["Calls"], 81);
        json["Stats"]["Core"]["Conflicts"].as_u64().unwrap()
    };
    assert!(2 * conflicts("") < conflicts("--param range_vars=0"));
}
