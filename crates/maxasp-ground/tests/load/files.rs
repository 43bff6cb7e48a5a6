//! Several files, and those that they include.

use std::fs;

use maxasp_ground::{Error, Loader, Source};
use tempfile::TempDir;

use crate::harness::{answers, instances, load, messages};

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn main_file(folder: &TempDir) -> [Source; 1] {
    [Source::file(folder.path().join("main.lp"))]
}

#[test]
fn an_included_soft_rule_knows_its_own_file() {
    let folder = folder(&[
        ("main.lp", b"#include \"sub/one.lp\".\na. [1]"),
        ("sub/one.lp", b"#include \"two.lp\". b. [2] % no newline"),
        ("sub/two.lp", b"\n\nc. [3]"),
    ]);
    let program = Loader::new().load(main_file(&folder)).unwrap();
    let expected = ["main.lp:2: a. [1@0]", "sub/one.lp:1: b. [2@0]", "sub/two.lp:3: c. [3@0]"];
    assert_eq!(
        instances(&program),
        expected.map(|line| format!("{}/{line}", folder.path().display()))
    );
}

#[test]
fn a_file_counts_once() {
    let folder = folder(&[("main.lp", b"a. [1] #include \"main.lp\".")]);
    let twice = [main_file(&folder), main_file(&folder)].concat();
    assert_eq!(answers(&Loader::new().load(&twice).unwrap()), ["[1]", "a [0]"]);
    let heard = messages(Loader::new(), &twice);
    assert_eq!(heard.iter().filter(|message| message.contains("already included")).count(), 2);
    assert!(messages(Loader::new().warning("none"), &twice).is_empty());
}

#[test]
fn an_error_names_the_included_file() {
    let folder = folder(&[("main.lp", b"a. [1]\n#include \"bad.lp\"."), ("bad.lp", b"b c.")]);
    let error = Loader::new().load(main_file(&folder)).unwrap_err().to_string();
    assert!(error.contains("bad.lp:1:3-4: error: syntax error"), "{error}");
}

#[test]
fn a_missing_file_is_an_error() {
    let folder = folder(&[("main.lp", b"a.\n#include \"gone.lp\".")]);
    let included = Loader::new().load(main_file(&folder));
    assert!(
        matches!(included, Err(Error::Input { line: 2, cause, .. }) if cause.contains("gone.lp"))
    );
    let named = Loader::new().load([Source::file(folder.path().join("gone.lp"))]);
    assert!(matches!(named, Err(Error::Read { file, .. }) if file.ends_with("gone.lp")));
}

#[test]
fn marks_and_line_ends_of_other_systems_are_read() {
    assert_eq!(instances(&load("\u{feff}a.\r\nb :-\r\n a. [1]\r\n")), ["p.lp:2: b :- a. [1@0]"]);
    let folder = folder(&[("main.lp", b"% caf\xe9\na.")]);
    assert_eq!(answers(&Loader::new().load(main_file(&folder)).unwrap()), ["a []"]);
}

#[test]
fn the_empty_text_is_the_empty_program() {
    assert_eq!(answers(&load("")), ["[]"]);
}

#[test]
fn a_deep_term_does_not_overflow_the_stack() {
    let term = format!("{}0{}", "f(".repeat(5000), ")".repeat(5000));
    assert_eq!(instances(&load(&format!("p({term}). [1]"))), [format!("p.lp:1: p({term}). [1@0]")]);
}
