//! `--check`, and `translate --format aspif`.

use serde_json::json;

use crate::runner::{Run, maxasp};

const PAIR: &str = "fixtures/guess/network.lp --check fixtures/guess/failure.lp";

/// The networks on four sites that survive the loss of a link: 3 rings, 6 with a chord, and all.
const SOLUTIONS: usize = 10;

fn sorted(run: Run) -> Vec<String> {
    let mut witnesses = run.witnesses();
    witnesses.sort();
    witnesses
}

/// The answer sets of the saturated form of `input`.
fn saturated(input: &str, flags: &str) -> Vec<String> {
    let aspif = maxasp(&format!("translate {input} --format aspif")).run().exits(0).stdout;
    sorted(maxasp(&format!("0 --outf=2 {flags}")).stdin(aspif).run().exits(30))
}

#[test]
fn optimum_is_the_cheapest_guess_without_a_counterexample() {
    let run = maxasp(&format!("{PAIR} -q1 --outf=2")).run().exits(30);
    assert_eq!(run.witnesses(), ["link(a,b) link(a,c) link(b,d) link(c,d)"]);
    assert_eq!(run.json()["Models"]["Costs"], json!([7]));
}

#[test]
fn top_ranks_the_solutions() {
    let json = maxasp(&format!("{PAIR} --top 0 --outf=2")).run().exits(30).json();
    let witnesses = json["Call"][0]["Witnesses"].as_array().unwrap();
    let costs: Vec<_> = witnesses.iter().map(|it| it["Costs"][0].as_i64().unwrap()).collect();
    assert_eq!(costs, [7, 8, 8, 10, 11, 11, 12, 12, 12, 13]);
}

#[test]
fn diverse_chooses_among_the_solutions() {
    let run = maxasp(&format!("diverse 3 {PAIR} --outf=2")).run();
    assert_eq!(run.witnesses(), ["link(a,b) link(a,c) link(b,d) link(c,d)"]);
}

#[test]
fn saturated_pair_has_the_same_solutions() {
    let solutions = sorted(maxasp(&format!("0 {PAIR} --opt-mode=ignore --outf=2")).run().exits(30));
    assert_eq!(solutions.len(), SOLUTIONS);
    assert_eq!(saturated(PAIR, "--opt-mode=ignore"), solutions);
}

#[test]
fn saturated_preference_has_the_preferred_models() {
    assert_eq!(saturated("fixtures/guess/preferred.lp", ""), ["a c", "b"]);
}
