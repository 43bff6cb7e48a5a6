//! `maxasp solve --top`.

use serde_json::{Value, json};

use crate::runner::{Run, maxasp};

const WISHES: &str =
    "tea. [2]  coffee. [3]  { milk }.  :- tea, coffee.  #show tea/0. #show coffee/0.";

fn top(options: &str, program: &str) -> Run {
    maxasp(&format!("--top {options} --outf=2")).stdin(program).run()
}

fn costs(run: &Run) -> Value {
    run.json()["Call"][0]["Witnesses"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["Costs"].clone())
        .collect()
}

#[test]
fn every_method_prints_the_ranking_and_no_improving_step() {
    for method in ["auto", "blocking", "weight", "smart", "naive"] {
        let run = top(&format!("3 --method {method}"), WISHES).exits(30);
        assert_eq!(costs(&run), json!([[2], [2], [3]]), "{method}");
        assert_eq!(run.json()["Models"]["More"], "yes");
    }
}

#[test]
fn zero_is_all_and_projection_keeps_one_of_a_class() {
    assert_eq!(costs(&top("0", WISHES).exits(30)), json!([[2], [2], [3], [3], [5], [5]]));
    assert_eq!(top("0 --project --quiet=1", WISHES).exits(30).witnesses(), ["coffee", "tea", ""]);
}

#[test]
fn repairs_come_in_order_with_their_constraints() {
    let run = top("0 --relax=constraints", "{a}.\n:- a.\n:- not a.\n:- a, not b.").exits(30);
    assert_eq!(costs(&run), json!([[1], [2]]));
    assert_eq!(run.json()["Call"][0]["Witnesses"][0]["Violated"][0]["Line"], 3);
}

#[test]
fn time_limit_leaves_a_prefix() {
    let run = top("0 --time-limit=0.5 --quiet=2,0", "{ a(0..29) }. :~ a(I). [2**I]").exits(11);
    let printed = costs(&run);
    assert_eq!(printed, Value::from_iter((0..printed.as_array().unwrap().len()).map(|it| [it])));
}

#[test]
fn options_that_ask_for_something_else_are_refused() {
    for options in ["2 -n 3", "2 -e brave", "2 --opt-mode=ignore", "2 --engine bnb"] {
        top(options, "a. [1]").exits(65);
    }
    maxasp("--method weight").run().exits(65).complains("--top");
}
