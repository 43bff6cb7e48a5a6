//! The programs in `fixtures/examples`.

use serde_json::json;

use crate::runner::{Run, maxasp};

fn solve(name: &str, options: &str) -> Run {
    maxasp(&format!("fixtures/examples/{name}.lp {options} -q1 --outf=2")).run().exits(30)
}

#[test]
fn timetable_spares_the_students_and_annoys_one_teacher() {
    assert_eq!(solve("timetable", "").json()["Models"]["Costs"], json!([0, 1]));
}

#[test]
fn tour_is_the_one_shortest() {
    let run = solve("tour", "--opt-mode=optN");
    let tour =
        "go(cave,pier) go(farm,fort) go(fort,cave) go(home,farm) go(mill,home) go(pier,mill)";
    assert_eq!(run.witnesses(), [tour]);
    assert_eq!(run.json()["Models"]["Costs"], json!([25]));
}

#[test]
fn packages_trade_size_against_missed_versions() {
    let json = solve("packages", "0").json();
    let witnesses = json["Call"][0]["Witnesses"].as_array().unwrap().iter();
    let mut front = Vec::from_iter(witnesses.map(|witness| {
        ["size", "missed"].map(|name| witness["Objectives"][name].as_i64().unwrap())
    }));
    front.sort_unstable();
    assert_eq!(front, [[65, 4], [72, 3], [87, 2], [102, 1], [137, 0]]);
}

#[test]
fn knapsack_leaves_the_camera_and_the_chair() {
    assert_eq!(solve("knapsack", "").witnesses(), ["pack(book) pack(stove) pack(tent)"]);
}
