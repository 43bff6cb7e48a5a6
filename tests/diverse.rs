//! `maxasp diverse`.

use serde_json::json;

use crate::runner::maxasp;

const ROTA: &str = "fixtures/diverse/rota.lp";
const TRIPS: &str = "fixtures/diverse/trips.lp";

const METHODS: [&str; 6] = ["anytime", "enumerate", "replicate", "greedy", "closest", "heuristic"];

#[test]
fn rotas_share_no_duty_and_are_all_optimal() {
    let json = maxasp(&format!("diverse 4 {ROTA} --outf=2")).run().exits(30).json();
    assert_eq!(json["Result"], "OPTIMUM FOUND");
    assert_eq!([&json["Distance"]["Minimum"], &json["Distance"]["Sum"]], [14, 84]);
    let witnesses = json["Call"][0]["Witnesses"].as_array().unwrap();
    assert_eq!(Vec::from_iter(witnesses.iter().map(|it| &it["Costs"])), [&json!([0]); 4]);
}

#[test]
fn similar_rotas_differ_in_one_day() {
    let run = maxasp(&format!("diverse 2 {ROTA} --similar --method enumerate --outf=2")).run();
    let distance = json!({ "Minimum": 2, "Maximum": 2, "Sum": 2, "Exact": true });
    assert_eq!(run.exits(30).json()["Distance"], distance);
}

#[test]
fn every_method_prints_all_preferred_models_if_they_are_too_few_and_says_so() {
    for method in METHODS {
        let run = maxasp(&format!("diverse 9 {TRIPS} --method {method}")).run().exits(30);
        assert_eq!(run.stdout.matches("Answer: ").count(), 5, "{method}");
        assert!(run.stdout.contains("minimum 3, maximum 6, sum 36 (exact)"), "{method}");
        assert!(run.stdout.contains("Only 5 of the 9 asked for exist."), "{method}");
    }
}

#[test]
fn distance_counts_the_projected_atoms_or_else_the_shown_ones() {
    for (directive, distance) in [("", 5), ("#show a/1.", 3), ("#project b/1.", 2)] {
        let program = format!("{{ a(1..3); b(1..2) }}. fact. {directive}");
        let run = maxasp("diverse 2 --outf=2").stdin(program).run().exits(10);
        assert_eq!(run.json()["Distance"]["Minimum"], distance, "{directive}");
    }
}

#[test]
fn answer_sets_that_look_alike_count_once_only_with_project() {
    let program = "{ a; b }. #show a/0.";
    assert_eq!(maxasp("diverse 3 --outf=2").stdin(program).run().witnesses().len(), 3);
    let run = maxasp("diverse 3 --project --outf=2").stdin(program).run().exits(30);
    assert_eq!(run.witnesses().len(), 2);
}

#[test]
fn time_limit_prints_the_best_set_so_far() {
    let run = maxasp("diverse 12 --method replicate --time-limit 1 --outf=2");
    let run = run.stdin("{ a(1..90) } = 20.").run().exits(11);
    assert_eq!(run.witnesses().len(), 12);
    assert_eq!(run.json()["Distance"]["Exact"], false);
}

#[test]
fn one_thread_gives_the_same_set_each_time() {
    let run = || maxasp(&format!("diverse 9 {ROTA} -t1 --budget 5000 --outf=2")).run().witnesses();
    assert_eq!(run(), run());
}

#[test]
fn works_on_top_of_a_check_and_with_an_outside_solver() {
    let pair = "fixtures/guess/network.lp --check fixtures/guess/failure.lp";
    let all = maxasp(&format!("{pair} --opt-mode=optN --quiet=1 --outf=2")).run().witnesses();
    let chosen = maxasp(&format!("diverse 50 {pair} --outf=2")).run().exits(30).witnesses();
    assert!(chosen.len() == all.len() && chosen.iter().all(|model| all.contains(model)));

    let run = maxasp("diverse 2 --method greedy --outf=2").args(["--solver", "rc2.py -vv"]);
    let run = run.stdin("{ a(1..4) } = 2.").run().exits(10);
    assert_eq!(run.json()["Distance"]["Minimum"], 4);
}

#[test]
fn unsatisfiable_program_has_no_distance() {
    let json = maxasp("diverse 2 --outf=2").stdin(":- not a.").run().exits(20).json();
    assert_eq!((&json["Result"], json.get("Distance")), (&json!("UNSATISFIABLE"), None));
}

#[test]
fn options_of_another_method_are_refused() {
    for (arguments, complaint) in [
        ("0", "1 or more"),
        ("2 --guide pg", "--guide needs"),
        ("2 --method enumerate --extra 1", "--extra needs"),
        ("2 --method greedy --budget 9", "--budget needs"),
    ] {
        maxasp(&format!("diverse {arguments} {ROTA}")).run().exits(65).complains(complaint);
    }
}
