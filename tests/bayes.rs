//! `maxasp bayes`.

use serde_json::Value;

use crate::runner::{Run, maxasp};

fn bicycle(arguments: &str) -> Run {
    maxasp(&format!("bayes fixtures/bayes/bicycle.bif {arguments}")).run()
}

/// The value of `key` in each witness.
fn column(run: &Run, key: &str) -> Vec<Value> {
    let json = run.json();
    json["Call"][0]["Witnesses"].as_array().unwrap().iter().map(|it| it[key].clone()).collect()
}

#[track_caller]
fn assert_close(value: &Value, expected: f64) {
    assert!((value.as_f64().unwrap() - expected).abs() < 1e-12, "{value} is not {expected}");
}

/// Independent variables with the same two probabilities.
fn coins(count: usize, table: &str) -> String {
    let coin = |number| {
        format!(
            "variable c{number} {{ type discrete [2] {{ head, tail }}; }}
             probability (c{number}) {{ table {table}; }}"
        )
    };
    (0..count).map(coin).collect()
}

#[test]
fn the_most_probable_assignments_come_first() {
    let run = bicycle("--evidence arrival=late --top 2 --outf=2").exits(30);
    assert_eq!(
        run.witnesses(),
        [
            "arrival=late glass=no ride=slow tyre=firm wind=strong",
            "arrival=late glass=no ride=slow tyre=soft wind=calm"
        ]
    );
    assert_close(&column(&run, "Probability")[0], 0.9 * 0.9 * 0.25 * 0.6 * 0.7);
    assert_eq!(run.json()["Exact"], false);
    assert_eq!(run.json().get("Estimate"), None);
}

#[test]
fn the_estimate_is_exact_once_the_assignments_run_out() {
    let query = "--query glass=yes --evidence tyre=soft wind=calm --outf=2 --top 1";
    for method in ["blocking", "weight", "smart", "naive"] {
        let json = bicycle(&format!("{query} --method {method}")).exits(30).json();
        assert_close(&json["Estimate"], 0.02 / (0.02 + 0.09));
        assert_eq!(json["Exact"], true);
    }
}

#[test]
fn the_estimate_weighs_the_best_for_the_query_against_the_best_against_it() {
    let json = bicycle("--query tyre=soft --top 1 --outf=2").exits(30).json();
    assert_close(&json["Estimate"], 0.09 / (0.09 + 0.81));
    assert_eq!(json["Exact"], false);
}

#[test]
fn the_file_may_follow_the_evidence_or_be_standard_input() {
    let network = std::fs::read(crate::runner::root().join("fixtures/bayes/bicycle.bif")).unwrap();
    let arguments = "bayes --query glass=yes -q -V0 --evidence tyre=flat";
    let named = maxasp(&format!("{arguments} fixtures/bayes/bicycle.bif")).run().exits(30);
    assert_eq!(named.stdout, "Estimate: 1\nExact: yes\nOPTIMUM FOUND\n");
    assert_eq!(maxasp(arguments).stdin(network).run().exits(30).stdout, named.stdout);
}

#[test]
fn the_emitted_program_has_the_same_costs() {
    for question in ["--evidence arrival=late", "--query wind=calm --evidence ride=slow"] {
        let program = bicycle(&format!("{question} --emit")).exits(0).stdout;
        let solved = maxasp("solve --top 0 --outf=2").stdin(program).run().exits(30);
        let listed = bicycle(&format!("{question} --top 0 --outf=2")).exits(30);
        assert_eq!(column(&solved, "Costs"), column(&listed, "Costs"));
        assert_eq!(solved.stderr, "");
    }
}

#[test]
fn a_constant_selects_a_side_of_the_emitted_program() {
    let program = bicycle("--query glass=yes --emit").exits(0).stdout;
    for (side, state) in [("true", "yes"), ("false", "no")] {
        let arguments = format!("solve --top 0 --outf=2 -c query={side}");
        let run = maxasp(&arguments).stdin(program.clone()).run().exits(30);
        assert_eq!(run.witnesses(), [format!(r#"value("glass","{state}")"#)]);
    }
}

#[test]
fn impossible_evidence_is_named_even_where_the_query_does_not_depend_on_it() {
    let evidence = "--evidence glass=no arrival=late ride=slow tyre=flat";
    for query in ["", "--query wind=calm"] {
        let run = bicycle(&format!("{evidence} {query} --outf=2")).exits(20);
        assert_eq!(run.json().get("Estimate"), None);
        run.complains("impossible evidence: glass=no with tyre=flat has probability 0");
        let program = bicycle(&format!("{evidence} {query} --emit")).exits(0).stdout;
        maxasp("solve").stdin(program).run().exits(20);
    }
}

#[test]
fn unknown_names_are_errors() {
    bicycle("--query rain=yes").exits(65).complains("--query: unknown variable `rain`");
    bicycle("--evidence wind=gale")
        .exits(65)
        .complains("--evidence: unknown state `gale` of `wind`, which has: calm, strong");
    bicycle("--query wind").exits(65).complains("expected VARIABLE=STATE, but found `wind`");
}

#[test]
fn an_error_in_the_network_has_its_place_and_cause() {
    let run = maxasp("bayes").stdin(coins(1, "0.5, 0.6")).run().exits(65);
    run.complains("stdin:2: error: the row of `c0` does not sum to 1, but to 1.1");
    maxasp("bayes missing.bif").run().exits(65).complains("cannot read missing.bif");
}

#[test]
fn a_probability_too_small_for_a_float_is_printed() {
    let evidence: String = (0..200).map(|number| format!(" c{number}=head")).collect();
    let run = maxasp(&format!("bayes --evidence{evidence}")).stdin(coins(200, "0.01 0.99")).run();
    assert!(run.exits(30).stdout.contains("Probability: 1e-400\n"));
}

#[test]
fn the_time_limit_ends_an_endless_list() {
    let run = maxasp("bayes --top 0 --time-limit=0.5 -q --outf=2").stdin(coins(60, ".5 .5")).run();
    assert!([1, 11].contains(&run.code), "{run:?}");
    assert_eq!(run.json()["TIME LIMIT"], 1);
    assert_eq!(run.json()["Exact"], false);
}

#[test]
fn text_has_no_costs_and_says_what_is_inexact() {
    for (query, subject) in [("", "list"), ("--query tyre=soft", "estimate")] {
        let text = bicycle(&format!("{query} --top 1")).exits(30).stdout;
        assert!(!text.contains("Optimization"), "{text}");
        assert!(text.contains(&format!("Exact: no, the {subject} leaves out")), "{text}");
    }
}

#[test]
fn states_with_spaces_brackets_and_quotes_can_be_asked_for() {
    let network = r#"
        variable age group { type discrete [ 2 ] { <=18, (18, 60] }; }
        variable height { type discrete [ 2 ] { up to 5'10", taller }; }
        probability ( age group ) { table 0.25, 0.75 ; }
        probability ( height | age group ) {
            ( <=18 ) 0.9, 0.1;
            ( (18, 60] ) 0.5, 0.5;
        }"#;
    let question = ["--query", "age group=(18, 60]", "--evidence", "height=up to 5'10\""];
    let json = maxasp("bayes --outf=2").args(question).stdin(network).run().exits(30).json();
    assert_close(&json["Estimate"], 0.375 / (0.375 + 0.225));
    let program = maxasp("bayes --emit").args(question).stdin(network).run().exits(0).stdout;
    let solved = maxasp("solve --top 1 -V0").stdin(program).run().exits(30);
    assert!(solved.stdout.contains(r#"value("height","up to 5'10\"")"#), "{solved:?}");
}
