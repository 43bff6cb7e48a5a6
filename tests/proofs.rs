//! An optimum that VeriPB has checked, by the route of `docs/proofs.md`.

use std::fs;

use tempfile::TempDir;

use crate::runner::{Run, maxasp, shell};

const COVER: &str = "{ p(1..5) }. :- X = 1..4, not p(X), not p(X+1).";

/// Proves `program`, and checks the proof against the file of `other`.
fn check(program: &str, other: &str) -> (Run, Run) {
    let folder = TempDir::new().unwrap();
    for (name, text) in [("own.opb", program), ("other.opb", other)] {
        let file = maxasp("translate --format opb").stdin(text).run().exits(0).stdout;
        fs::write(folder.path().join(name), file).unwrap();
    }
    let run = |script| shell(script).args([folder.path()]).run();
    run("tools/prove.py $0/own.opb $0/proof > $0/answer").exits(0);
    (run("veripb $0/other.opb $0/proof"), run("maxasp decode $0/own.opb $0/answer --outf=2"))
}

#[test]
fn each_kind_of_answer_is_verified_and_decoded() {
    for (more, verdict, code) in [
        (":~ p(X). [X]", "BOUNDS 6 <= obj <= 6", 30),
        (":~ p(X). [-X] :- 4 { p(X) }.", "BOUNDS -11 <= obj <= -11", 30),
        (":~ p(X). [X] :- 2 { p(X) }.", "BOUNDS INF <= obj <= INF", 20),
        (":- 2 { p(X) }.", "UNSATISFIABLE", 20),
        ("", "SATISFIABLE", 10),
    ] {
        let program = format!("{COVER} {more}");
        let (checked, decoded) = check(&program, &program);
        assert!(checked.stdout.contains(&format!("s VERIFIED {verdict}\n")), "{checked:?}");
        let expected = maxasp("-q --outf=2").stdin(program).run().json();
        assert_eq!(decoded.exits(code).json()["Models"]["Costs"], expected["Models"]["Costs"]);
    }
}

#[test]
fn proof_is_rejected_for_a_file_of_the_same_shape_with_another_optimum() {
    let [program, other] = ["X", "X*X"].map(|weight| format!("{COVER} :~ p(X). [{weight},X]"));
    for (checked, _) in [check(&program, &other), check(&other, &program)] {
        assert!(!checked.exits(1).stdout.contains("VERIFIED"));
    }
}
