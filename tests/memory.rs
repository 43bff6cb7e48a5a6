//! Runs under `ulimit -v`, as on a cluster: those that fit, and those that run out of memory.

#![cfg(target_os = "linux")]

use std::fs;

use tempfile::TempDir;

use crate::runner::{Run, shell};

/// Grounding this never ends, and gringo keeps every atom.
const ENDLESS: &str = "n(0). n(X+1) :- n(X). wide(X,f(X),g(X),h(X),i(X),j(X)) :- n(X).";

fn within(kibibytes: u32, command: &str, input: &str) -> Run {
    shell(&format!("ulimit -t 120; ulimit -v {kibibytes}; exec {command}")).stdin(input).run()
}

#[test]
fn every_engine_and_many_threads_fit_into_700_megabytes() {
    let engines =
        ["oll", "one", "linear", "lns", "ihs", "mip", "ascent"].map(|it| format!("--engine {it}"));
    for options in engines.iter().map(String::as_str).chain(["", "-t1", "-t64", "--top 5"]) {
        let command = format!("maxasp fixtures/solve/menu.lp -V0 {options}");
        let run = within(700_000, &command, "").exits(30);
        assert!(run.stdout.contains("Optimization: 1\n"), "{options}: {run:?}");
    }
    // This one is hard enough for all workers to start.
    within(700_000, "maxasp fixtures/solve/parity.lp -t64 -q --time-limit=2", "").exits(11);
}

#[test]
fn gringo_that_runs_out_leaves_an_unknown_result() {
    for command in ["maxasp --outf=2", "maxasp why --outf=2"] {
        let run = within(200_000, command, ENDLESS).exits(33).complains("not enough memory");
        assert_eq!(run.json()["Result"], "UNKNOWN");
    }
    within(200_000, "maxasp --text >/dev/null", ENDLESS).exits(33).complains("not enough memory");
}

#[test]
fn search_that_runs_out_prints_the_answer_set_that_quiet_held_back() {
    // One solver with this formula fits and soon has an answer set, but the portfolio does not.
    let program = "{ p(1..100000) }. :- p(X), p(X+1). #show.
        #maximize { 1000000 + (X*7919) \\ 100003, X : p(X) }.";
    let run = within(200_000, "maxasp -t4 -q1 --outf=2", program);
    let json = run.exits(33).complains("not enough memory").json();
    assert_eq!([&json["Result"], &json["Models"]["Optimum"]], ["SATISFIABLE", "unknown"]);
    assert!(json["Models"]["Costs"].is_array());
    assert_eq!(json["Call"][0]["Witnesses"][0]["Costs"], json["Models"]["Costs"]);
}

#[test]
fn translation_that_runs_out_leaves_the_old_file() {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("old.wcnf");
    fs::write(&file, "old").unwrap();
    let command = format!("lp2wcnf -o '{}'", file.display());
    within(200_000, &command, ENDLESS).exits(33).complains("not enough memory");
    assert_eq!(fs::read_to_string(file).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn any_limit_gives_the_optimum_or_code_33() {
    for megabytes in (60..=220).step_by(8) {
        let run = within(megabytes << 10, "maxasp fixtures/solve/menu.lp --engine mip", "");
        let is_solved = run.code == 30 && run.stdout.contains("Optimization : 1\n");
        assert!(is_solved || run.code == 33, "{megabytes}: {run:?}");
    }
}
