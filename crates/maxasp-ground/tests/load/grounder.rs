//! An outside grounder, played by shell scripts.

#![cfg(unix)]

use maxasp_ground::{Error, Loader};
use maxasp_program::Program;

use crate::harness::{answers, instances, source};
use crate::preferences::statements;

fn loader(script: &str) -> Loader {
    Loader::new().grounder(shlex::try_join(["sh", "-c", script, "grounder"]).unwrap())
}

fn error(script: &str) -> String {
    loader(script).load(source("a.\nb. [1] c.")).unwrap_err().to_string()
}

fn prints(aspif: &str, text: &str) -> Result<Program, Error> {
    loader(&format!("printf '{aspif}'")).load(source(text))
}

#[test]
fn it_gets_the_options_and_the_scripts() {
    let script = r#"[ "$1 $2 $3 $4" = "-c n=1 -W none" ] && grep -q 'x.y\[1\]' "$5" &&
                    printf 'asp 1 0 0\n4 2 ok 0\n0\n'"#;
    let text = source("#script (python)\nx.y[1]\n#end.");
    let program = loader(script).constant("n=1").warning("none").load(text).unwrap();
    assert_eq!(answers(&program), ["ok []"]);
}

#[test]
fn soft_rules_come_back_through_aspif() {
    let aspif = "asp 1 0 0\n1 1 1 1 0 0\n1 0 1 2 0 1 1\n4 1 a 1 2\n\
                 4 20 __maxasp_instance(0) 1 1\n4 20 __maxasp_cost(0,3,1) 1 1\n0\n";
    let program = prints(aspif, "a. [1+2@1]").unwrap();
    assert_eq!(instances(&program), ["p.lp:1: a. [3@1]"]);
    assert_eq!(answers(&program), ["[3]", "a [0]"]);
}

#[test]
fn ground_soft_rules_come_back_by_their_switches() {
    let aspif =
        "asp 1 0 0\n1 1 1 1 0 0\n1 0 1 2 0 1 1\n4 1 a 1 2\n4 20 __maxasp_switched(0) 1 1\n0\n";
    assert_eq!(answers(&prints(aspif, "a. [3@1]").unwrap()), ["[3]", "a [0]"]);
    assert!(matches!(prints(aspif, "a. [3@1] b. [1]"), Err(Error::Grounding(_))));
}

#[test]
fn a_marker_in_an_unexpected_place_is_an_error() {
    let aspif = "asp 1 0 0\n1 1 1 1 0 0\n1 0 1 2 0 1 -1\n\
                 4 20 __maxasp_instance(0) 1 1\n4 20 __maxasp_cost(0,3,1) 1 1\n0\n";
    assert!(matches!(prints(aspif, "a. [1+2@1]"), Err(Error::Grounding(_))));
}

#[test]
fn its_errors_point_at_the_users_file_whatever_its_exit_code() {
    assert_eq!(error(r#"echo "$1:1:1-2: error: no" >&2"#), "p.lp:1:1-2: error: no");
}

#[test]
fn each_way_to_fail_is_told() {
    assert!(error("exit 3").ends_with("failed with exit status: 3"));
    assert!(error("echo SATISFIABLE").contains("wrote no aspif"));
    assert!(error("printf 'asp 1 0 0\n1 0'").contains("line 2: expected a count"));
    for command in ["", "'", "/no/such/grounder"] {
        let result = Loader::new().grounder(command).load(source("a."));
        assert!(matches!(result, Err(Error::Grounder { .. })));
    }
}

#[test]
fn preferences_come_back_through_aspif() {
    let outputs = [
        ("a", 1),
        ("__maxasp_report_atom(a)", 1),
        ("__maxasp_report_statement(0,p,subset,())", -2),
        ("__maxasp_report_element(0,p,(),a)", -2),
        ("__maxasp_report_root(0,p)", -2),
    ];
    let outputs = outputs.map(|(name, literal)| format!("4 {} {name} 1 {literal}\n", name.len()));
    let aspif = format!("asp 1 0 0\n1 1 1 1 0 0\n{}0\n", outputs.concat());
    let program = prints(&aspif, "{a}. #preference(p,subset) { not a }. #optimize(p).").unwrap();
    assert_eq!(statements(&program), ["p = subset 0"]);
    assert!(matches!(prints(&aspif, "#optimize(p)."), Err(Error::Grounding(_))));
}

#[test]
fn a_script_with_a_main_function_is_refused() {
    let load = |script: &str| prints("asp 1 0 0\n0\n", &format!("a.\n#script {script}\n#end."));
    for script in [
        "(python)\nimport sys\ndef main(prg):\n    prg.ground([('other', [])])",
        "(python)\nif True:\n    def main (prg): pass",
        "(python)\nmain = lambda prg: None",
        "(python)\nfrom my.solver import (step, run as main)",
        "(lua) function main(prg) end",
        "(lua)\n  main = function(prg) end",
    ] {
        let error = load(script).unwrap_err().to_string();
        assert!(error.starts_with("p.lp:2:1: error: this script defines main"), "{error}");
    }
    for script in [
        "(python)\n# def main(prg):\ndef domain(x):\n    main = x\n    return main",
        "(python)\nclass App:\n    def main(self, prg): pass",
        "(python)\nfrom main import main as other",
        "(lua)\n-- function main(prg)\nlocal function main(x) end",
    ] {
        assert!(load(script).is_ok(), "{script}");
    }
}
