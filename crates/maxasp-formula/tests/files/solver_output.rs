//! What solvers print, checked against the file.

use maxasp_formula::files::{Format, Import, Status};

use crate::{as_saved_elsewhere, example};

/// The status and the cost of each model.
fn check(output: impl AsRef<[u8]>) -> Result<(Status, Vec<i64>), String> {
    let file = example(Format::Wcnf);
    let import = Import::read("file", file.as_bytes()).unwrap();
    let report = import.check("output", output.as_ref()).map_err(|error| error.to_string())?;
    Ok((report.status, report.solutions.iter().map(|solution| solution.cost[0]).collect()))
}

#[track_caller]
fn assert_fault(output: &str, start: &str) {
    let fault = check(output).unwrap_err();
    assert!(fault.starts_with(start), "{fault}");
}

#[test]
fn every_spelling_of_a_model_is_read() {
    for model in ["v 101", "v 1 -2 3", "v 3 1 -2 0", "v 1\nv -2\nc ...\nv 3\nv 0", "v x1 -x2 x3"] {
        let outputs = [
            format!("c a solver\no 5\no 2\ns OPTIMUM FOUND\n{model}\n"),
            format!("s OPTIMUM FOUND\n{model}\no 2\n"),
            format!("{model}\ns OPTIMUM FOUND\n"),
        ];
        for bytes in outputs.iter().flat_map(|output| as_saved_elsewhere(output)) {
            assert_eq!(check(&bytes), Ok((Status::Optimal, vec![2])), "{}", bytes.escape_ascii());
        }
    }
}

#[test]
fn variables_that_are_left_out_are_false() {
    assert_eq!(check("o 3\ns SATISFIABLE\nv 01"), Ok((Status::Satisfiable, vec![3])));
}

#[test]
fn improving_models_are_all_returned() {
    for output in ["o 5\nv 111\no 3\nv 010\n", "v 1 2 3\nv -1 2 -3\ns UNKNOWN\n"] {
        assert_eq!(check(output), Ok((Status::Satisfiable, vec![5, 3])));
    }
}

#[test]
fn status_without_a_model_is_taken_at_its_word() {
    assert_eq!(check("s UNSATISFIABLE"), Ok((Status::Unsatisfiable, vec![])));
    assert_eq!(check("s UNKNOWN"), Ok((Status::Unknown, vec![])));
}

#[test]
fn broken_hard_clause_is_named_by_its_line() {
    assert_fault("c\nv 100", "output:2: the model breaks the hard constraint at file:6");
}

#[test]
fn output_for_another_file_is_noticed() {
    assert_fault("v 1011", "output:1: the model has a variable 4");
    assert_fault("v 1 -2 3 -9", "output:1: the model has a variable 9");
    assert_fault("o 7\nv 101", "output:1: the model costs 2 in file, not 7");
}

#[test]
fn truncated_output_is_noticed() {
    assert_fault("", "output: there is no `s` or `v` line");
    assert_fault("o 2\ns OPTIMUM FOUND\n", "output:2: the solver has a model, but no `v` line");
    assert_fault("o 3\nv 010\no 2\ns OPTIMUM FOUND", "output:3: the optimum is given as 2");
    assert_fault("s OPTIMUM FOUND\nv 1 3", "output:2: the cost of the model is open");
}

#[test]
fn contradictions_and_other_text_are_refused() {
    assert_fault("v 101\ns UNSATISFIABLE", "output:2: the solver says UNSATISFIABLE, but");
    assert_fault("s UNSATISFIABLE\ns SATISFIABLE", "output:2: this status contradicts line 1");
    assert_fault("v 1 -1", "output:1: variable 1 has two values");
    assert_fault("Answer: 1\na b\n", "output:1: expected a solver's output");
}
