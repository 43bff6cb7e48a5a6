//! `--mode=gringo`, `--text` and `--output`. The expected texts are those of clingo 5.8.3.

use crate::runner::{Run, maxasp, shell};

const PROGRAM: &str = "p(1..n). {q(X)} :- p(X). #show q/1.";

fn ground(flags: &str, program: &str) -> Run {
    maxasp(&format!("-c n=1 {flags}")).stdin(program).run()
}

#[test]
fn each_format_is_gringos() {
    let aspif = "asp 1 0 0\n1 0 1 1 0 0\n1 1 1 2 0 0\n4 4 q(1) 1 2\n0\n";
    let text = "p(1).\n{q(1)}.\n#show q/1.\n";
    let smodels = "1 2 0 0\n3 1 3 0 0\n0\n3 q(1)\n0\nB+\n0\nB-\n1\n0\n1\n";
    for (flags, expected) in [
        ("--mode=gringo", aspif),
        ("--output=intermediate", aspif),
        ("--text", text),
        ("--mode=gringo --output=text", text),
        ("--output=smodels", smodels),
        ("--mode=Gringo --output=TEXT", text),
    ] {
        let run = ground(flags, PROGRAM).exits(0);
        assert_eq!((run.stdout.as_str(), run.stderr.as_str()), (expected, ""), "{flags}");
    }
    let reified = ground("--output=reify", PROGRAM).exits(0).stdout;
    assert!(
        reified.contains("rule(choice(1),normal(0)).\n") && reified.contains("output(q(1),1).")
    );
}

#[test]
fn ground_output_is_solved_like_its_source() {
    let program = "{a;b;c}. :- #sum{1:a; 2:b; 3:c} < 4. #minimize{1,a:a; 2,b:b}.";
    for format in ["intermediate", "smodels", "text"] {
        let ground = ground(&format!("--output={format}"), program).exits(0).stdout;
        let solved = maxasp("--outf=2 --quiet=1").stdin(ground).run().exits(30);
        assert_eq!(solved.witnesses(), ["a c"], "{format}");
    }
}

#[test]
fn aspif_is_converted() {
    let aspif = ground("--mode=gringo", PROGRAM).exits(0).stdout;
    let reified = ground("--output=reify", &aspif).exits(0).stdout;
    let saved = aspif.replace('\n', " \r\n\r\n");
    assert_eq!(ground("--output=reify", &saved).exits(0).stdout, reified);
    assert!(reified.contains("rule(choice(") && reified.contains("output(q(1),"), "{reified}");
}

#[test]
fn facts_and_components_are_kept_on_request() {
    let program = "a. {b}. c :- a, b. b :- c.";
    assert!(ground("--text", program).exits(0).stdout.contains("c:-b."));
    for flag in ["--keep-facts", "--preserve-facts=body"] {
        let text = ground(&format!("--text {flag}"), program).exits(0).stdout;
        assert!(text.contains("c:-b,a.") || text.contains("c:-a,b."), "{text}");
        assert_eq!(ground(&format!("{flag} 0 --outf=2"), program).exits(30).witnesses().len(), 2);
    }
    assert!(ground("--output=reify --reify-sccs", program).exits(0).stdout.contains("scc(0,"));
    assert!(ground("--output=reify --reify-steps", "a.").exits(0).stdout.contains("output(a,0,0)"));
}

#[test]
fn the_other_modes_solve() {
    for mode in ["clingo", "clasp"] {
        let aspif = "asp 1 0 0\n1 1 1 1 0 0\n0\n";
        assert_eq!(
            ground(&format!("--mode={mode} 0 --outf=2"), aspif).exits(30).witnesses().len(),
            2
        );
    }
    ground("--mode=clingo --text", "a.").exits(65).complains("only be used with --mode=gringo");
}

#[test]
fn messages_point_at_the_users_file() {
    ground("--text", "a.\nb :- typo.").exits(0).complains("-:2:6-10: info: atom does not occur");
    assert_eq!(ground("--text -W none", "b :- typo.").exits(0).stderr, "");
    assert_eq!(
        ground("--text", "a.\nb c.").exits(65).complains("-:2:3-4: error: syntax").stdout,
        ""
    );
    ground("--text -W odd", "a.").exits(65).complains("odd");
}

#[test]
fn what_gringo_cannot_print_is_refused() {
    let hint = "maxasp translate --format aspif";
    ground("--text", "a. [1]").exits(65).complains("-:1:4: error").complains(hint);
    ground("--text", "{a}. #preference(p,subset){a}. #optimize(p).").exits(65).complains(hint);
    ground("--text --relax=all", "a.").exits(65).complains(hint);

    let large = "{a;b;c}.\n:- #sum{1000000000:a; 1000000001:b; 1000000002:c} < 1500000000.";
    let run = ground("--mode=gringo", large).exits(65).complains("-:2:1: error: the weights");
    assert_eq!(run.stdout, "");
    let text = ground("--text", large).exits(0).stdout;
    assert_eq!(maxasp("0 --outf=2").stdin(text).run().exits(30).witnesses().len(), 4);
}

#[test]
fn a_failure_to_write_ends_an_endless_grounding() {
    let endless = "echo 'n(0). n(X+1) :- n(X).' | maxasp --text";
    assert_eq!(shell(&format!("{endless} | head -n 1")).run().exits(0).stdout, "n(0).\n");
    if cfg!(target_os = "linux") {
        shell(&format!("{endless} >/dev/full")).run().exits(65).complains("No space left");
    }
}
