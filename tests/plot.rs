//! `--plot`.

use std::fs;

use tempfile::TempDir;

use crate::runner::{maxasp, shell};

/// Prints the number of dots in a picture and then its texts, or fails if it is not well-formed.
const READER: &str = "
import sys, xml.etree.ElementTree as xml
svg = xml.parse(sys.argv[1])
print(len(svg.findall('.//{*}circle')), *((it.text or '').strip() for it in svg.findall('.//{*}text')), sep='\\n')";

fn plot(arguments: &str, program: &str) -> (usize, Vec<String>) {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("plot.svg");
    let run = maxasp(&format!("{arguments} --plot")).args([&file]).stdin(program).run();
    assert_ne!(run.code, 65, "{run:?}");
    let read = shell("python -c \"$0\" \"$1\"").args([READER.as_ref(), &*file]).run().exits(0);
    let mut lines = read.stdout.lines().map(String::from);
    (lines.next().unwrap().parse().unwrap(), lines.collect())
}

#[track_caller]
fn shows(arguments: &str, program: &str, dots: usize, texts: &[&str]) {
    let (drawn, written) = plot(arguments, program);
    assert_eq!(drawn, dots);
    texts.iter().for_each(|&text| assert!(written.iter().any(|it| it == text), "{written:?}"));
}

#[test]
fn each_command_gets_the_picture_that_suits_it() {
    let bounds = ["Bounds over time", "lower bound", "best answer set", "cost on level 2"];
    shows("fixtures/examples/timetable.lp", "", 0, &bounds);
    shows("fixtures/examples/knapsack.lp --top 7", "", 7, &["Cost by rank"]);
    shows("fixtures/examples/packages.lp 0", "", 5, &["Preferred models", "size", "missed"]);
    shows("diverse 2", "{ a(1..23) }.", 0, &["Distances between the answer sets", "23"]);
    shows("0", "{a; b}.", 0, &["Answer sets over time", "4"]);
}

#[test]
fn run_without_a_result_or_with_extreme_costs_still_has_a_picture() {
    for (arguments, program) in [
        ("", ":- ."),
        ("diverse 3", ":- ."),
        ("diverse 3", "a."),
        ("--top 5", "a. :~ a. [-2147483647]"),
        ("--top 0 -q", "{ a(0..13) }. :~ a(I). [2**(I+17)]"),
        ("fixtures/solve/parity.lp --time-limit=0.2", ""),
    ] {
        assert!(!plot(arguments, program).1.is_empty());
    }
}

#[test]
fn markup_in_a_name_stays_text() {
    let program = "{a}. #preference(\"</text><b>&\u{1}\",less(cardinality)) { a }.
        #preference(q,more(cardinality)) { a }.
        #preference(p,pareto) { **q; **\"</text><b>&\u{1}\" }. #optimize(p).";
    shows("0", program, 2, &["\"</text><b>&\u{fffd}\""]);
}

#[test]
fn place_is_tried_first_and_a_failed_run_leaves_it_alone() {
    maxasp("--plot missing/plot.svg").run().exits(65).complains("cannot write missing/plot.svg");
    maxasp("--plot fixtures/conference.lp").run().exits(65).complains(".svg");
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("plot.svg");
    fs::write(&file, "before").unwrap();
    maxasp("--plot").args([&file]).stdin("a b.").run().exits(65);
    assert_eq!(fs::read_to_string(file).unwrap(), "before");
}
