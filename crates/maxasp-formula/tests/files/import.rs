//! A file is read back only if it says what was written.

use maxasp_formula::files::{Format, Import};

use crate::{as_saved_elsewhere, example};

const WEIGHTED: [Format; 3] = [Format::Wcnf, Format::WcnfOld, Format::Opb];

fn fault(file: &str) -> String {
    Import::read("file", file.as_bytes()).unwrap_err().to_string()
}

#[test]
fn each_format_has_its_syntax() {
    let body = |format| {
        let is_ours = |line: &&str| line[1..].starts_with(" maxasp ");
        Vec::from_iter(example(format).lines().filter(|line| !is_ours(line))).join("|")
    };
    assert_eq!(body(Format::Wcnf), "h 1 2 0|h -1 3 0|h 1 -3 0|2 -1 0|3 -2 0");
    assert_eq!(body(Format::WcnfOld), "p wcnf 3 5 6|6 1 2 0|6 -1 3 0|6 1 -3 0|2 -1 0|3 -2 0");
    assert_eq!(
        body(Format::Opb),
        "* #variable= 3 #constraint= 3 #equal= 0 intsize= 3|min: +2 x1 +3 x2 ;|\
         +1 x1 +1 x2 >= 1 ;|-1 x1 +1 x3 >= 0 ;|+1 x1 -1 x3 >= 0 ;"
    );
}

#[test]
fn encoding_spacing_and_foreign_comments_do_not_matter() {
    for format in WEIGHTED {
        let file = example(format);
        let commented = format!("{} a remark\n{file}", &file[..1]);
        for bytes in as_saved_elsewhere(&commented) {
            let import = Import::read("file", &bytes).unwrap();
            assert_eq!(import.check("output", b"v 101").unwrap().solutions[0].cost, [2]);
        }
    }
}

#[test]
fn losing_any_line_is_noticed() {
    let file = example(Format::Wcnf);
    for lost in file.lines() {
        let rest = file.replace(&format!("{lost}\n"), "");
        assert!(Import::read("file", rest.as_bytes()).is_err(), "{lost}");
    }
    assert_eq!(
        fault(file.strip_suffix("3 -2 0\n").unwrap()),
        "file: the file is truncated: it has 4 of its 5 constraints and costs"
    );
}

#[test]
fn edited_clause_weight_or_record_is_noticed() {
    let file = example(Format::Wcnf);
    for (old, new) in
        [("h 1 2", "h 1 -2"), ("2 -1 0", "4 -1 0"), ("level 1 1 1 0", "level 1 1 1 5")]
    {
        assert!(fault(&file.replace(old, new)).contains("checksum does not match"), "{new}");
    }
    assert_eq!(fault(&(file + "h 4 0\n")), "file:10: the file was edited: its last variable was 3");
}

#[test]
fn later_version_is_refused_by_name() {
    let fault = fault(&example(Format::Wcnf).replace("version 1", "version 2"));
    assert!(fault.starts_with("file:1: the file has format version 2"), "{fault}");
}

#[test]
fn file_of_another_tool_is_refused() {
    assert!(fault("h 1 2 0\n3 -1 0\n").contains("does not come from `maxasp translate`"));
}

#[test]
fn empty_file_is_called_empty() {
    assert!(fault("").starts_with("file: the file is empty"));
}
