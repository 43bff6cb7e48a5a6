//! Input and arguments that `maxasp solve` refuses.

use crate::runner::{Run, maxasp, shell};

#[track_caller]
fn refused(options: &str, program: &str) -> Run {
    let run = maxasp(options).stdin(program).run().exits(65);
    assert!(!run.stdout.contains("SATISFIABLE"), "{}", run.stdout);
    run
}

#[test]
fn syntax_error_has_its_line_and_column_also_after_a_soft_rule() {
    refused("", "a. [1]\nb. [2@1] c :- d e.").complains(":2:17");
}

#[test]
fn unexpected_end_of_a_file_has_the_range_that_clingo_gives_it() {
    for program in ["a", "a\n", "a.\nb :- c  "] {
        let theirs = shell("python -m clingo").stdin(program).run().stderr;
        let line = theirs.lines().find(|line| line.contains("unexpected EOF")).unwrap();
        refused("", program).complains(line);
    }
}

#[test]
fn truncated_ground_input_has_its_line() {
    refused("", "asp 1 0 0\n1 0 1 1 0 0\n1 0 1").complains(":3");
    refused("", "1 2 0 0\n1 3 2 1").complains(":2");
}

#[test]
fn weight_must_be_a_natural_number_of_32_bits() {
    for weight in ["-1", "x", "5000000000"] {
        refused("", &format!("a.\nb. [{weight}]")).complains(":2:");
    }
}

#[test]
fn unsupported_programs_are_refused_by_name() {
    refused("", "#theory t { e {}; &p/0 : e, any }. &p { 1 }.").complains("theory");
    refused("translate", "asp 1 0 0 incremental\n0\n1 0 1 1 0 0\n0\n").complains("step");
}

#[test]
fn mistake_in_a_preference_has_its_place_and_cause() {
    let mistake = |text: &str| refused("", &format!("{{a;b}}. #optimize(p).\n{text}"));
    mistake("#preference(p,best) { a }.").complains("2:1: error: the preference p has the unknown");
    mistake("#preference(p,neg) { **q }.").complains("2:22: error: the preference q is undefined");
    mistake("#preference(p,subset) { a : b }.").complains("2:25: error: the condition");
    refused("--no-asprin-lib", "#preference(p,subset) {}.").complains("unknown type subset");
}

#[test]
fn missing_file_is_named() {
    refused("fixtures/none.lp", "").complains("fixtures/none.lp");
}

#[test]
fn json_stays_well_formed_after_an_error() {
    assert_eq!(refused("--outf=2", "a :- ,").json()["Result"], "UNKNOWN");
}

#[test]
fn branch_and_bound_says_what_is_not_normal() {
    refused("--engine bnb", "{a}.").complains("normal programs").complains("choice rule");
}

#[test]
fn wrong_arguments_are_named() {
    for (options, complaint) in [
        ("--opt-mode=best", "--opt-mode"),
        ("--opt-mode=opt,x", "bounds"),
        ("--engine clasp", "oll"),
        ("--without magic", "lp-bound"),
        ("--trace", "--engine bnb"),
        ("--opt-stop=1,x", "bounds"),
        ("--solve-limit=1,2,3", "umax"),
        ("--rand-freq=2", "0 to 1"),
        ("--sign-def=up", "rnd"),
        ("--param magic=1", "no parameter `magic`"),
        ("--param random_frequency=2", "takes a value in"),
        ("--param magic", "NAME=VALUE"),
        ("-t0", "1 to 64"),
        ("--time-limit=-1", "seconds"),
        ("1 -n 2", "more than once"),
        ("--no-such-flag", "--no-such-flag"),
        ("why --relax=all", "--relax"),
    ] {
        refused(options, "a.").complains(complaint);
    }
}

#[test]
fn closed_pipe_ends_an_enumeration_without_a_message() {
    let run = shell("maxasp 0 | head -n 5").stdin("{p(1..100)}.").run().exits(0);
    assert_eq!((run.stdout.lines().count(), run.stderr.as_str()), (5, ""));
}

#[test]
fn closed_pipe_ends_a_translation_without_a_message() {
    let run = shell("lp2wcnf | head -n 1").stdin("{p(1..100000)}.").run().exits(0);
    assert_eq!((run.stdout.lines().count(), run.stderr.as_str()), (1, ""));
}

#[cfg(target_os = "linux")]
#[test]
fn full_disk_is_an_error() {
    for command in ["maxasp >", "lp2wcnf >", "lp2wcnf -o", "maxasp generate man >"] {
        shell(&format!("{command} /dev/full")).stdin("a.").run().exits(65).complains("No space");
    }
}

#[test]
fn error_shows_its_line_with_the_place_marked() {
    let run = refused("", "% é\np(\"é\"). [1]  q(X,Y) :- p(X). [2]");
    run.complains("\n2 | p(\"é\"). [1]  q(X,Y) :- p(X). [2]\n  |                  ^\n");
    refused("", "a. [-1]").complains("\n1 | a. [-1]\n  |    ^\n");
}

#[test]
fn common_mistakes_get_a_hint() {
    for (program, hint) in [
        ("a :- b\nc.", "lack its full stop"),
        ("a :- b\n", "lack its full stop"),
        ("p(X) :- not q(X).", "a body atom without `not`"),
        ("p(“a”).", "straight quotes"),
        ("a :-\u{a0}b.", "plain space"),
        ("a :- b [2].", "follows its full stop"),
        ("// note\na.", "starts with %"),
        ("a :- \\+ b.", "written `not`"),
        ("a :- 1 =< 2.", "write <="),
    ] {
        refused("", program).complains("= help: ").complains(hint);
    }
    assert!(!refused("", "a :- b c.").stderr.contains("help"));
}

#[test]
fn control_characters_of_the_input_do_not_reach_the_terminal() {
    let run = shell("CLICOLOR_FORCE=1 maxasp").stdin("p(\"\x1b]0;title\x07\"). [-1]").run();
    assert!(!run.exits(65).complains("\x1b[").stderr.contains("\x1b]"));
}
