//! `maxasp translate` and `lp2wcnf`.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};

use tempfile::TempDir;

use crate::runner::{Run, maxasp, shell};

const TALKS: &str = "fixtures/wcnf/talks.lp";

const LOOP: &str = "{c}. a :- b. b :- a. a :- c. :- not b. :~ c. [5]";

/// Runs a script in which `$0` is `folder`.
fn script_in(folder: &TempDir, script: &str) -> Run {
    shell(script).args([folder.path()]).run()
}

/// Translates `program`, solves the file with RC2, and decodes the solver's output to JSON.
pub(crate) fn through_rc2(options: &str, program: &str) -> Run {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("p.lp"), program).unwrap();
    let solve = "rc2.py -vv p.wcnf | maxasp decode p.wcnf --outf=2";
    script_in(&folder, &format!("cd \"$0\" && lp2wcnf {options} p.lp > p.wcnf && {solve}"))
}

pub(crate) fn costs(run: &Run) -> Vec<i64> {
    serde_json::from_value(run.json()["Models"]["Costs"].clone()).unwrap()
}

#[test]
fn outside_solver_finds_the_optimum_in_every_mode_and_both_formats() {
    let modes =
        ["auto", "formulas", "ranking", "elimination"].map(|mode| format!("--loops {mode}"));
    for options in modes.iter().map(String::as_str).chain(["--format wcnf-old"]) {
        let run = through_rc2(options, LOOP).exits(30);
        assert_eq!((run.witnesses(), costs(&run)), (vec!["a b c".into()], vec![5]), "{options}");
    }
}

#[test]
fn signed_costs_on_several_levels_come_back() {
    let run =
        through_rc2("-c n=7", "{a;b}. c. :~ a. [-n@2] :~ a, not b. [1@1] :~ b. [4] :~ c. [9,c]");
    assert_eq!(costs(&run.exits(30)), [-7, 0, 13]);
}

#[test]
fn outside_solver_takes_the_smallest_programs() {
    assert_eq!(through_rc2("", "").exits(10).witnesses(), [""]);
    assert_eq!(through_rc2("", "a. [2]").exits(30).witnesses(), ["a"]);
    assert_eq!(through_rc2("", "a. :- a.").exits(20).json()["Result"], "UNSATISFIABLE");
}

#[test]
fn relaxed_constraint_comes_back_with_its_line() {
    let program = "node(1..4). colour(r;g;b).\n1 {paint(N,C): colour(C)} 1 :- node(N).\n\
                   :- paint(M,C), paint(N,C), M < N.";
    let json = through_rc2("--relax=constraints", program).exits(30).json();
    let violated = json["Call"][0]["Witnesses"][0]["Violated"].as_array().unwrap();
    assert_eq!(violated.len(), 1);
    assert_eq!((&violated[0]["File"], &violated[0]["Line"]), (&"p.lp".into(), &3.into()));
}

#[test]
fn same_input_gives_the_same_bytes_by_either_name_and_to_any_destination() {
    for format in ["wcnf", "wcnf-old", "opb"] {
        let printed = maxasp(&format!("translate {TALKS} --format {format}")).run().exits(0).stdout;
        let script = format!("lp2wcnf {TALKS} --format {format} -o \"$0/out\" && cat \"$0/out\"");
        assert_eq!(script_in(&TempDir::new().unwrap(), &script).exits(0).stdout, printed);
    }
}

#[test]
fn cnf_is_for_programs_without_costs() {
    let run = maxasp("translate --format cnf").stdin("a; b.").run().exits(0);
    assert!(run.stdout.contains("\np cnf "), "{}", run.stdout);
    maxasp("translate --format cnf").stdin(LOOP).run().exits(65).complains("CNF cannot hold");
}

#[test]
fn program_without_a_complete_file_is_refused_with_a_way_out() {
    let head_cycle =
        "p(X); p(Y) :- X = 1..40, Y = X+1..40. p(X) :- p(Y), X = 1..40, Y = 1..40, X != Y.";
    let levels = "{p(1..64)}. :~ p(X). [1@X]";
    for (options, program) in [("--loops lazy", LOOP), ("", head_cycle), ("", levels)] {
        let run = maxasp(&format!("translate {options}")).stdin(program).run();
        assert_eq!(run.exits(65).complains("maxasp solve").stdout, "");
    }
}

#[test]
fn reference_translation_names_its_variables() {
    let run = maxasp("translate --reference").stdin("hidden :- not b. [1] b. [2] #show b/0.").run();
    assert!(run.exits(0).stdout.contains("hidden"));
}

#[test]
fn failed_run_leaves_the_output_file_as_it_was() {
    let folder = TempDir::new().unwrap();
    let out = folder.path().join("out");
    fs::write(&out, "before").unwrap();
    for command in [
        "echo 'a :-' | lp2wcnf",
        "lp2wcnf missing.lp",
        "echo 'a. [1]' | lp2wcnf --format cnf",
        "echo 'h 1' | maxasp wcnf2lp",
        "lp2wcnf \"$0/out\"",
        "ulimit -f 1; echo '{p(1..999)}.' | lp2wcnf",
    ] {
        script_in(&folder, &format!("{command} -o \"$0/out\"")).exits(65);
        assert_eq!(fs::read_to_string(&out).unwrap(), "before", "{command}");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1, "{command}");
    }
}

#[test]
fn name_of_the_output_file_chooses_its_compression() {
    let folder = TempDir::new().unwrap();
    let plain = maxasp("translate").stdin(LOOP).run().exits(0).stdout;
    for (name, magic) in [("f.wcnf.gz", &b"\x1f\x8b"[..]), ("f.wcnf.xz", b"\xfd7zXZ")] {
        let out = folder.path().join(name);
        maxasp("translate -o").args([&out]).stdin(LOOP).run().exits(0);
        assert!(fs::read(&out).unwrap().starts_with(magic));
        assert_eq!(maxasp_text::decode(fs::read(&out).unwrap()).unwrap().as_str(), plain);
        script_in(&folder, &format!("rc2.py -vv \"$0/{name}\" | maxasp decode \"$0/{name}\""))
            .exits(30);
    }
}

#[test]
fn time_limit_leaves_the_output_file_as_it_was() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("out"), "before").unwrap();
    let endless = "echo 'p(0). p(X+1) :- p(X).' | lp2wcnf --time-limit 0.2 -o \"$0/out\"";
    script_in(&folder, endless).exits(1).complains("time limit");
    assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "before");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    maxasp("translate --time-limit 600").stdin(LOOP).run().exits(0);
}

#[test]
fn output_file_keeps_its_link_and_its_mode() {
    let folder = TempDir::new().unwrap();
    let [file, link] = ["file", "link"].map(|name| folder.path().join(name));
    fs::write(&file, "before").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("file", &link).unwrap();
    maxasp("translate -o").args([&link]).stdin("a.").run().exits(0);
    assert!(link.is_symlink() && fs::read_to_string(&file).unwrap().starts_with("c maxasp"));
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn output_may_be_a_stream_but_not_a_folder() {
    assert!(maxasp("translate -o /dev/stderr").stdin("a.").run().stderr.starts_with("c maxasp"));
    for path in ["fixtures", "no/such/folder"] {
        let run = maxasp("translate -o").args([path]).stdin("a.").run();
        run.exits(65).complains(&format!("cannot write {path}"));
    }
}
