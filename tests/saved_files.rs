//! Each kind of input, in the forms in which people save files.

use std::fs;
use std::io::{Read, Write};

use tempfile::TempDir;

use crate::runner::{maxasp, root, shell};

const PROGRAM: &str = "% Un café. [1]\n{ p(\"é. [2] #preference\") }.\nq :- p(_). [3]\n%* r. [4] *%\n\
                       :- q. [1]\n:~ not p(_). [2]\n";
const ASPIF: &str = "asp 1 0 0\n1 1 1 1 0 0\n2 0 1 -1 2\n4 7 p(\"é\") 1 1\n0\n";
const SMODELS: &str = "3 1 2 0 0\n6 0 1 1 2 2\n0\n2 p(\"é\")\n0\nB+\n0\nB-\n1\n0\n1\n";
const NETWORK: &str = "// Météo\nvariable ciel { type discrete [ 2 ] { dégagé, gris }; }\n\
                       probability ( ciel ) { table 0.7, 0.3; }\n";

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    let mut encoder = flate2::read::GzEncoder::new(bytes, flate2::Compression::default());
    encoder.read_to_end(&mut packed).unwrap();
    packed
}

fn xz(bytes: &[u8]) -> Vec<u8> {
    let mut writer = lzma_rust2::XzWriter::new(Vec::new(), Default::default()).unwrap();
    writer.write_all(bytes).unwrap();
    writer.finish().unwrap()
}

fn latin(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

fn forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = |unit: fn(u16) -> [u8; 2]| Vec::from_iter(windows.encode_utf16().flat_map(unit));
    vec![
        ("a byte-order mark and CRLF", windows.clone().into()),
        ("UTF-16 LE", utf16(u16::to_le_bytes)),
        ("UTF-16 BE", utf16(u16::to_be_bytes)),
        ("Windows-1252", latin(text)),
        ("CR", text.replace('\n', "\r").into()),
        ("no last newline", text.trim_end().into()),
        ("blank lines", format!("\n{}", text.replace('\n', " \t\n\n")).into()),
        ("tabs", text.replace(" 0\n", "\t0\n").replace("\nq ", "\n\tq\t").into()),
        ("gzip", gzip(text.as_bytes())),
        ("xz", xz(text.as_bytes())),
        ("UTF-16 in gzip", gzip(&utf16(u16::to_le_bytes))),
    ]
}

/// Runs `script` with each form of `text` in the file `$0`, and on its standard input.
#[track_caller]
fn reads_every_form(text: &str, script: &str, expected: &str) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("mon fichier é.txt");
    for (form, bytes) in [("nothing special", text.into())].into_iter().chain(forms(text)) {
        fs::write(&path, &bytes).unwrap();
        let run = shell(script).args([&path]).stdin(bytes).run();
        assert!(run.stdout.starts_with(expected), "with {form}: {run:?}");
        assert!(run.stderr.is_empty() || form == "Windows-1252", "with {form}: {run:?}");
    }
}

#[test]
fn source_by_name_by_pipe_and_included() {
    let expected = "p(\"é. [2] #preference\") q\nOptimization: 1\nViolated: 1\n";
    reads_every_form(PROGRAM, "maxasp \"$0\" -V0 -q1", expected);
    reads_every_form(PROGRAM, "maxasp -V0 -q1", expected);
    reads_every_form(PROGRAM, "echo \"#include \\\"$0\\\".\" | maxasp -V0 -q1", expected);
}

#[test]
fn ground_programs() {
    for program in [ASPIF, SMODELS] {
        reads_every_form(program, "maxasp \"$0\" -V0 -q1", "p(\"é\")\nOptimization: 0\n");
    }
}

#[test]
fn aspif_that_was_ground_from_windows_1252_counts_its_own_bytes() {
    let run = maxasp("-V0 -q1").stdin(latin(&ASPIF.replace("4 7", "4 6"))).run().exits(30);
    assert!(run.stdout.starts_with("p(\"é\")\n"), "{run:?}");
}

#[test]
fn wcnf_and_the_output_of_a_solver() {
    let [foreign, own] = ["small", "version-1"]
        .map(|name| fs::read_to_string(root().join(format!("fixtures/wcnf/{name}.wcnf"))).unwrap());
    let program = maxasp("wcnf2lp").stdin(&*foreign).run().exits(0).stdout;
    reads_every_form(&format!("c é\n{foreign}"), "maxasp wcnf2lp \"$0\"", &program);

    let solve = "rc2.py -vv fixtures/wcnf/version-1.wcnf";
    let log = shell(solve).run().stdout;
    let answer = maxasp("decode fixtures/wcnf/version-1.wcnf -V0").stdin(&*log).run().exits(30);
    reads_every_form(&log, "maxasp decode fixtures/wcnf/version-1.wcnf -V0", &answer.stdout);
    let script = format!("echo '{log}' | maxasp decode \"$0\" -V0");
    reads_every_form(&own, &script, &answer.stdout);
}

#[test]
fn network() {
    reads_every_form(NETWORK, "maxasp bayes \"$0\" -V0", "ciel=dégagé\n");
}

#[test]
fn guessed_encoding_is_told_with_its_line() {
    for (command, text, line) in [("", PROGRAM, 1), ("", ASPIF, 4), ("bayes", NETWORK, 1)] {
        let warning = format!(":{line}: warning: this line is not UTF-8");
        maxasp(command).stdin(latin(text)).run().exits(30).complains(&warning);
    }
}

#[test]
fn file_that_is_cut_off_or_no_text_is_refused_by_every_command() {
    let packed = xz(PROGRAM.as_bytes());
    for command in ["solve", "translate", "bayes", "wcnf2lp", "decode fixtures/wcnf/version-1.wcnf"]
    {
        let run = maxasp(command).stdin(&packed[..packed.len() - 9]).run();
        run.exits(65).complains("the xz data is damaged or cut off");
        maxasp(&format!("{command} /dev/zero")).run().exits(65).complains("binary, not text");
    }
}

#[test]
fn script_keeps_what_looks_like_a_weight_or_a_preference() {
    let program = "#script (python)\nfrom clingo import String\n\
                   def text(): return [String('a. [1] #preference(p,subset){a}.')][0]\n#end.\n\
                   p(@text()). [1]";
    let grounder = "python -m clingo --enable-python --mode=gringo";
    let command = maxasp("-V0 -q1").args(["--grounder", grounder]);
    let run = command.stdin(program).run().exits(30);
    assert!(run.stdout.starts_with("p(\"a. [1] #preference(p,subset){a}.\")\n"), "{run:?}");
}
