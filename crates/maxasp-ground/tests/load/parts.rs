//! `#program` parts other than `base`. The expected values are clingo's.

use maxasp_ground::{Loader, Source};

use crate::harness::{answers, error, load, messages, source};

#[test]
fn a_part_that_is_never_grounded_is_skipped_silently() {
    let text = "a. #program step(t). b(t). c. [2] :- a. #program base. d.";
    assert_eq!(answers(&load(text)), ["a d []"]);
    assert!(messages(Loader::new(), &source(text)).is_empty());
}

#[test]
fn its_constants_and_shown_predicates_count() {
    assert_eq!(answers(&load("a. p(n). #program other. #const n=3. #show p/1.")), ["p(3) []"]);
}

#[test]
fn its_mistakes_are_errors() {
    assert!(error("a. #program other. p(X).").starts_with("p.lp:1:20-25: error: unsafe"));
}

#[test]
fn the_next_file_starts_in_the_base_part() {
    let sources = [Source::text("one", "a. #program other. b."), Source::text("two", "c.")];
    assert_eq!(answers(&Loader::new().load(sources).unwrap()), ["a c []"]);
}

#[test]
fn an_included_file_continues_the_part_and_the_base_part_follows_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("included.lp");
    std::fs::write(&path, "b. s(S) :- S = #sum{2000000000,1; 2000000000,2}.").unwrap();
    let text = format!("a. #program other. #include {path:?}. c.");
    assert_eq!(answers(&load(&text)), ["a c []"]);
}
