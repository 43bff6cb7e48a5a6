//! Time limits and signals, on runs that would not end by themselves.

use std::io::{BufRead, BufReader};

use serde_json::json;
use tempfile::TempDir;

use crate::runner::{Run, maxasp, shell};

const PARITY: &str = "fixtures/solve/parity.lp";

#[test]
fn signal_ends_with_the_best_answer_set_and_the_lower_bound() {
    for signal in ["INT", "TERM"] {
        let mut child = maxasp(PARITY).spawn();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
        let first = lines.find(|line| line.starts_with("Optimization: ")).unwrap();
        shell(&format!("kill -{signal} {}", child.id())).run().exits(0);
        let rest: Vec<_> = [first].into_iter().chain(lines).collect();
        Run::of(child).exits(11);

        let best = rest.iter().rev().find_map(|line| line.strip_prefix("Optimization: ")).unwrap();
        for line in ["SATISFIABLE", "INTERRUPTED  : 1", &format!("Bounds       : [0;{best}]")] {
            assert!(rest.iter().any(|printed| printed == line), "no {line:?} in {rest:#?}");
        }
    }
}

#[test]
fn time_limit_prints_the_answer_set_that_quiet_held_back() {
    let json = maxasp(&format!("{PARITY} --time-limit=2 -t1 -q1 --outf=2")).run().exits(11).json();
    assert_eq!(json["TIME LIMIT"], 1);
    assert_eq!(json["Call"][0]["Witnesses"][0]["Costs"], json["Models"]["Costs"]);
    assert_eq!(json["Models"]["Lower"], json!([0]));
}

#[test]
fn time_limit_without_an_answer_set_is_unknown() {
    for command in ["solve", "why"] {
        let run = maxasp(&format!("{command} {PARITY} -c soft=0 --time-limit=0.3 --outf=2")).run();
        assert_eq!(run.exits(1).json()["Result"], "UNKNOWN");
    }
}

#[test]
fn solve_limit_ends_with_the_codes_of_clingo() {
    for limit in ["3000", "umax,5"] {
        for (options, code, result) in [("", 10, "SATISFIABLE"), ("-c soft=0", 0, "UNKNOWN")] {
            let run = maxasp(&format!("{PARITY} {options} --solve-limit={limit} --outf=2")).run();
            let json = run.exits(code).json();
            assert_eq!([&json["Result"], &json["Models"]["More"]], [result, "yes"]);
            assert!(json["INTERRUPTED"].is_null());
        }
    }
}

#[test]
fn opt_stop_ends_at_the_first_answer_set_within_its_bound() {
    let json = maxasp(&format!("{PARITY} --opt-stop=9 --outf=2")).run().exits(10).json();
    let witnesses = json["Call"][0]["Witnesses"].as_array().unwrap();
    let costs = Vec::from_iter(witnesses.iter().map(|it| it["Costs"][0].as_i64().unwrap()));
    assert_eq!(costs.iter().position(|&cost| cost <= 9), Some(costs.len() - 1), "{costs:?}");
    maxasp("fixtures/solve/menu.lp --opt-stop=0").run().exits(30);
}

#[test]
fn time_limit_ends_the_wait_for_input() {
    let mut child = maxasp("--time-limit=0.1").spawn();
    let _open = child.stdin.take();
    assert!(Run::of(child).exits(1).stdout.contains("TIME LIMIT   : 1"));
}

#[test]
fn grounding_that_soft_facts_make_endless_is_explained_and_ended() {
    let program = "stop. n(0). n(X+1) :- n(X), not stop.";
    maxasp("--relax=constraints").stdin(program).run().exits(30);
    let run = maxasp("--relax=all --time-limit=1.5").stdin(program).run();
    run.exits(1).complains("soft facts cannot be simplified");
}

#[test]
fn outside_grounder_and_its_file_end_with_the_run() {
    for (command, signal) in [("solve --time-limit=1", None), ("translate", Some("TERM"))] {
        let folder = TempDir::new().unwrap();
        // The grounder's child holds this pipe open for as long as it lives.
        let script = format!(
            "cd \"$0\"; mkfifo life; mkdir tmp
             echo a. | TMPDIR=$PWD/tmp maxasp {command} -W none >/dev/null \
                 --grounder 'sh -c \"sleep 600 >life & wait\"' &
             exec 3<life; {kill} wait $!; cat <&3; ls tmp",
            kill = signal.map(|signal| format!("kill -{signal} $!;")).unwrap_or_default()
        );
        assert_eq!(shell(&script).args([folder.path()]).run().exits(0).stdout, "");
    }
}
