//! `maxasp wcnf2lp`.

use crate::runner::{maxasp, shell};
use crate::translate::{costs, through_rc2};

const SMALL: &str = "fixtures/wcnf/small.wcnf";

#[test]
fn program_has_the_optimum_of_the_file() {
    for options in ["", "--weak"] {
        let run = shell(&format!("maxasp wcnf2lp {options} {SMALL} | maxasp --outf=2 -q1")).run();
        let run = run.exits(30);
        assert_eq!((run.witnesses(), costs(&run)), (vec!["x(1)".into()], vec![3]));
    }
}

#[test]
fn weight_past_31_bits_survives_the_way_there_and_back() {
    let file = "p wcnf 2 3 99000000000\n99000000000 1 2 0\n5000000001 -1 0\n5000000000 -2 0\n";
    for command in ["wcnf2lp", "wcnf2lp --weak"] {
        let run = through_rc2("", &maxasp(command).stdin(file).run().exits(0).stdout).exits(30);
        assert_eq!((run.witnesses(), costs(&run)), (vec!["x(2)".into()], vec![5_000_000_000]));
    }
}

#[test]
fn weight_that_takes_too_many_rules_is_refused() {
    let run = maxasp("wcnf2lp").stdin("h 1 0\n9000000000000000000 -1 0\n").run();
    assert_eq!(run.exits(65).complains("stdin:2: a rule weighs at most 2147483647").stdout, "");
}

#[test]
fn truncated_file_is_refused_with_its_place() {
    maxasp("wcnf2lp").stdin("h 1 2 0\n3 -1").run().exits(65).complains("stdin:2: ");
}
