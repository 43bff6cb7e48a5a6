//! Guess and check pairs, judged by their definition.

use maxasp_ground::{Error, Loader, Source};
use maxasp_program::Program;
use maxasp_testkit::{answer_sets, shown_names};

use crate::harness::{messages, source};

fn pair(guess: &str, check: &str) -> Result<Program, Error> {
    Loader::new().constant("n=2").check([Source::text("c.lp", check)]).load(source(guess))
}

/// The answer sets of `guess` for which `check` has none.
fn solutions(guess: &str, check: &str) -> Vec<String> {
    let program = pair(guess, check).unwrap();
    let check = program.check().unwrap();
    let runs = answer_sets(&check.program);
    let solutions = answer_sets(&program).into_iter().filter(|(model, _)| {
        !runs.iter().any(|(run, _)| {
            check.inputs.iter().all(|&(atom, it)| run.contains(atom) == model.satisfies(it))
        })
    });
    let mut names: Vec<_> = solutions.map(|(it, _)| shown_names(&program, &it).concat()).collect();
    names.sort();
    names
}

#[test]
fn only_the_guessed_atoms_reach_the_check_program() {
    assert_eq!(solutions("{a;b}. #guess a/0.", ":- a. :- b."), ["a", "ab"]);
    assert_eq!(solutions("{-p(1..n)}. #guess -p/1.", ":- -p(n)."), ["-p(1)-p(2)", "-p(2)"]);
}

#[test]
fn facts_and_hidden_atoms_are_guessed_too() {
    assert_eq!(
        solutions("p(1). {p(2)}. #show x : p(2). #show.", "#guess p/1. :- p(1), p(2)."),
        ["x"]
    );
}

#[test]
fn the_check_program_may_derive_a_guessed_atom() {
    assert_eq!(solutions("{a}. #guess a/0.", "{b}. a :- b. :- not a. :- a, not b."), [""; 0]);
    assert_eq!(solutions("{a}. #guess a/0.", "{b}. a :- b. :- a, not b. :- b."), ["a"]);
}

#[test]
fn half_of_a_pair_draws_a_warning() {
    assert!(messages(Loader::new(), &source("#guess a/0. a."))[0].contains("without a check"));
    let loader = Loader::new().check([Source::text("c.lp", "b.")]);
    assert!(messages(loader, &source("a."))[0].contains("no #guess"));
}

#[test]
fn errors_name_the_file_that_they_are_in() {
    let error = |guess, check| pair(guess, check).unwrap_err().to_string();
    assert!(error("a. #guess a/0.", "b :- ").starts_with("c.lp:2:1-2:"));
    assert!(error("a. #guess a/0. b :- ", "b.").starts_with("p.lp:2:1-2:"));
    assert!(error("a.", "#optimize(p).").starts_with("c.lp:1:1: error: a check program cannot"));
    assert!(error("asp 1 0 0\n0\n", "b.").contains("a ground program cannot be combined"));
}
