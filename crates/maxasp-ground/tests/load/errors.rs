//! Errors and warnings point at the user's own text.

use maxasp_ground::{Loader, Source};

use crate::harness::{error, load, messages, source};

#[track_caller]
fn refuses(text: &str, start: &str) {
    let error = error(text);
    assert!(error.starts_with(start) && !error.to_lowercase().contains("__maxasp_"), "{error}");
}

#[test]
fn a_syntax_error_after_a_soft_rule_keeps_its_column() {
    refuses(
        "a. [1]\nb(1;2). [2] c d.",
        "p.lp:2:15-16: error: syntax error, unexpected <IDENTIFIER>",
    );
}

#[test]
fn a_syntax_error_in_a_soft_rule_is_about_that_rule() {
    refuses("a.\nb :- c, . [1]", "p.lp:2:9-10: error: syntax error, unexpected .");
    refuses("a.\nb(1. [1]", "p.lp:2:4-5: error: syntax error, unexpected .");
    refuses("a. [1+]", "p.lp:1:7-8: error: syntax error, unexpected ]");
    refuses("a. [1@]", "p.lp:1:7-8: error: syntax error, unexpected ]");
}

#[test]
fn an_unsafe_soft_rule_is_quoted_as_written() {
    assert_eq!(
        error("a.\n  p(X, 1..2) :- a. [1]"),
        "p.lp:2:3: error: unsafe variables in:\n  p(X, 1..2) :- a. [1]\np.lp:2:5-6: note: 'X' is unsafe"
    );
    assert!(error("a. [W]").ends_with("p.lp:1:5-6: note: 'W' is unsafe"));
}

#[test]
fn a_warning_in_a_soft_rule_comes_once_and_can_be_switched_off() {
    let text = source("a. [1]\nb(1;2) :- typo. [1]");
    let expected = "p.lp:2:11-15: info: atom does not occur in any rule head:\n  typo";
    assert_eq!(messages(Loader::new(), &text), [expected]);
    assert!(messages(Loader::new().warning("no-atom-undefined"), &text).is_empty());
}

#[test]
fn a_weight_is_an_integer_that_is_not_negative() {
    refuses(
        "q(-1). p(X) :- q(X). [X]",
        "p.lp:1:22: error: the weight -1 is negative in:\n  p(-1) :- q(-1).",
    );
    refuses("a. [heavy]", "p.lp:1:4: error: the weight heavy is no integer");
    refuses("a. [1@\"x\"]", "p.lp:1:4: error: the priority \"x\" is no integer");
    refuses("a. [1/0]", "p.lp:1:4: error: the weight or the priority is undefined");
    refuses("{a}. [-1]", "p.lp:1:6: error: the weight -1 is negative");
}

#[test]
fn malformed_and_misplaced_weights_are_refused() {
    refuses("a. []", "p.lp:1:4: error: expected [WEIGHT] or [WEIGHT@PRIORITY]");
    refuses("a. [1@1,x]", "p.lp:1:4: error: expected [WEIGHT] or [WEIGHT@PRIORITY]");
    refuses("a. [1", "p.lp:1:4: error: this '[' is never closed");
    refuses("#show a/0. [1]", "p.lp:1:12: error: only a rule can have a weight");
}

#[test]
fn an_integer_that_gringo_would_wrap_is_refused() {
    refuses("a. [5000000000]", "p.lp:1:5: error: the integer 5000000000 does not fit");
    refuses(":~ a. [2147483648]", "p.lp:1:8: error: the integer 2147483648 does not fit");
    refuses("p(0x100000000).", "p.lp:1:3: error: the integer 0x100000000 does not fit");
    let constant = Loader::new().constant("w=5000000000").load(source("a. [w]"));
    assert!(constant.unwrap_err().to_string().contains("does not fit"));
    assert_eq!(load("p(2147483647; -2147483648).").outputs().len(), 2);
}

#[test]
fn what_is_not_supported_is_named() {
    refuses("a.\n:- &sum{x} > 1.", "p.lp:2:4: error: theory atoms are not supported");
    refuses("#theory t {}.", "p.lp:1:1: error: theory atoms are not supported");
    refuses("#include <incmode>.", "p.lp:1:1: error: this makes the program multi-shot");
    refuses(
        "#script (python)\nx = a.b[1]\n#end.",
        "p.lp:1:1: error: the built-in gringo runs no scripts",
    );
    refuses("__maxasp1.", "p.lp:1:1: error: names that start with __maxasp are reserved");
    refuses("a.\n\0", "p.lp:2:1: error: a NUL byte");
    assert_eq!(load("#program base. p(6 & 3).").outputs().next().unwrap().name, "p(2)");
}

#[test]
fn a_statement_does_not_run_on_into_the_next_file() {
    for cut in ["a :- b,", "a. %* never closed"] {
        let result =
            Loader::new().load([Source::text("one", cut), Source::text("two", "c. %*% *%")]);
        let error = result.unwrap_err().to_string();
        assert!(error.starts_with("one:2:1-2: ") && error.contains("EOF"), "{error}");
    }
}

#[test]
fn ground_input_has_places_too_and_stands_alone() {
    refuses("asp 1 0 0\n1 0 1 x", "p.lp:2:7: error: expected an atom");
    let mixed =
        Loader::new().load([Source::text("one", "a."), Source::text("two", "asp 1 0 0\n0")]);
    assert!(mixed.unwrap_err().to_string().starts_with("two:1:1: error: a ground program cannot"));
}

#[test]
fn bad_options_are_errors() {
    let error = |loader: Loader| loader.load(source("a.")).unwrap_err().to_string();
    for definition in ["n=", "n", "n=X", "n=f(1", "n=1. a", "n=1. %"] {
        let expected = format!("error: in -c {definition}: expected NAME=TERM with a ground term");
        assert_eq!(error(Loader::new().constant(definition)), expected);
    }
    assert!(error(Loader::new().warning("odd")).contains("odd"));
}

#[test]
fn a_bare_carriage_return_ends_a_comment_and_a_line() {
    refuses("% old line ends\ra. [1]\rb c.\r", "p.lp:3:3-4: error: syntax error");
}
