//! aspif and smodels: whole programs, single statements, and damaged text.

use maxasp_parse::{Error, Format, aspif, smodels};
use maxasp_program::Program;
use maxasp_testkit::{
    AspifVersion, Construct, Shape, config, programs, shown_answer_sets, to_aspif, to_smodels,
};
use proptest::prelude::*;

/// The writers add atoms. Brute force would be slow with more than these.
const MAX_ATOMS: usize = 13;

fn read(text: &str) -> Result<Program, Error> {
    match Format::of(text.as_bytes()) {
        Format::Smodels => smodels(text.as_bytes()),
        _ => aspif(text.as_bytes()),
    }
}

fn answers(text: &str) -> Vec<String> {
    let answers = shown_answer_sets(&read(text).unwrap());
    answers.iter().map(|(names, _)| names.join(" ")).collect()
}

#[track_caller]
fn refuses(text: &str, start: &str) {
    let error = read(text).unwrap_err().to_string();
    assert!(error.starts_with(start), "{error}");
}

/// A random program and its text in one of the formats.
fn texts() -> impl Strategy<Value = (Program, String)> {
    let in_aspif = |version| {
        let programs = programs(Shape::default().atoms(5).rules(7));
        programs.prop_map(move |program| (to_aspif(&program, version), program))
    };
    let in_smodels = programs(Shape::smodels().atoms(5).rules(7))
        .prop_map(|program| (to_smodels(&program).unwrap(), program));
    prop_oneof![in_aspif(AspifVersion::One), in_aspif(AspifVersion::Two), in_smodels]
        .prop_map(|(text, program)| (program.into(), text))
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn every_format_keeps_answer_sets_and_costs((program, text) in texts(), is_windows: bool) {
        let windows = format!("\u{feff}{}", text.trim_end().replace('\n', "\r\n"));
        let parsed = read(if is_windows { &windows } else { &text })?;
        prop_assume!(parsed.atom_count() <= MAX_ATOMS);
        prop_assert_eq!(shown_answer_sets(&parsed), shown_answer_sets(&program));
    }

    #[test]
    fn the_projection_keeps_its_atoms(program in programs(Shape::normal().with(Construct::Projection))) {
        let names = |program: &Program| {
            let name = |&atom| program.name(atom).map(String::from);
            program.projection().map(|atoms| atoms.iter().map(name).collect::<Vec<_>>())
        };
        prop_assert_eq!(names(&read(&to_aspif(&program, AspifVersion::One))?), names(&program));
    }

    #[test]
    fn a_text_that_is_cut_off_is_refused_on_its_last_line((_, text) in texts(), cut: prop::sample::Index) {
        let text = &text.as_bytes()[..cut.index(text.trim_end().len())];
        let error = if text.starts_with(b"a") { aspif(text) } else { smodels(text) }.unwrap_err();
        prop_assert_eq!(error.position.line, text.split(|&byte| byte == b'\n').count());
    }
}

#[test]
fn the_format_is_told_from_the_content() {
    for source in ["", "asp.", "asp :- b.", "1 {a} 1.", "1\n{a}.", "% 1 2"] {
        assert_eq!(Format::of(source.as_bytes()), Format::Source);
    }
    assert_eq!(Format::of(b"0\n0\nB+\n"), Format::Smodels);
}

#[test]
fn huge_and_sparse_atom_numbers_become_dense() {
    let text =
        "asp 1 0 0\n1 1 2 2147483647 70000 0 0\n1 0 0 0 1 -2147483647\n4 1 a 1 2147483647\n0\n";
    assert_eq!(read(text).unwrap().atom_count(), 2);
    assert_eq!(answers(text), ["a", "a"]);
}

#[test]
fn an_atom_keeps_its_identity_when_the_numbers_catch_up_with_it() {
    let facts: String = (1..=70_001).map(|atom| format!("1 0 1 {atom} 0 0\n")).collect();
    let program = read(&format!("asp 1 0 0\n1 0 1 70000 0 0\n{facts}0\n")).unwrap();
    assert_eq!(program.atom_count(), 70_001);
}

#[test]
fn externals_have_their_last_value_unless_released_or_defined() {
    let with = |statements| answers(&format!("asp 1 0 0\n{statements}\n4 1 a 1 1\n0\n"));
    assert_eq!(with("5 1 0"), ["", "a"]);
    assert_eq!(with("5 1 2\n5 1 1"), ["a"]);
    assert_eq!(with("5 1 1\n5 1 2"), [""]);
    assert_eq!(with("5 1 3\n5 1 1"), [""]);
    assert_eq!(with("5 1 1\n1 0 1 1 0 1 2"), [""]);
    assert_eq!(with("5 1 1\n1 0 1 1 0 1 1"), ["a"]);
}

#[test]
fn assumptions_hold_and_heuristics_and_comments_change_nothing() {
    let text = "asp 1 0 0 incremental\n1 1 2 1 2 0 0\n6 2 1 -2\n7 1 2 1 0 1 3\n10 so it is\n\
                4 3 a b 1 1\n4 1 c 1 2\n0\n";
    assert_eq!(answers(text), ["a b"]);
}

#[test]
fn smodels_has_a_compute_statement_and_clingos_extensions() {
    let choice = "3 2 2 3 0 0\n0\n2 a\n3 p(\"b c\")\n0\n";
    assert_eq!(answers(&format!("{choice}B+\n3\n0\nB-\n2\n0\n1\n")), ["p(\"b c\")"]);
    let externals = "90 0\n91 2 1\n91 3 1\n92 3\n0\n2 a\n3 b\n4 c\n0\nB+\n0\nB-\n0\nE\n4\n0\n1\n";
    assert_eq!(answers(externals), ["a", "a c"]);
    let edge = "3 1 2 0 0\n0\n2 a\n2 _edge(0,0)\n2 _heuristic(a,sign,1,0)\n0\nB+\n0\nB-\n0\n1\n";
    assert_eq!(answers(edge), [""]);
}

#[test]
fn malformed_text_is_refused_with_its_place_and_cause() {
    refuses("asp 3 0 0\n0\n", "1:5: error: expected version 1 or 2, found '3'");
    refuses("asp 1 0 0 fancy\n0\n", "1:11: error: expected the end of the line, found 'fancy'");
    refuses("asp 1 0 0\n1 0 1 0 0 0\n0\n", "2:7: error: expected an atom");
    refuses("asp 1 0 0\n1 0 1 1x 0 0\n0\n", "2:7: error: expected an atom");
    refuses("asp 1 0 0\n1 0 4000000000 1\n0\n", "2:17: error: expected an atom");
    refuses(
        "asp 1 0 0\n1 0 0 1 1 1 1 -1\n0\n",
        "2:15: error: expected a weight that is not negative",
    );
    refuses("asp 1 0 0\n2 0 1 1 5000000000\n0\n", "2:9: error: expected a weight that fits");
    refuses("asp 1 0 0\n4 9 a 0\n0\n", "2:5: error: expected a name of the given length");
    refuses("asp 2 0 0\n4 2 7 0\n0\n", "2:5: error: expected a term that an earlier line names");
    refuses("asp 1 0 0\n0\n0\n", "3:1: error: expected nothing after the final 0");
    refuses("1 2 1 2 3\n", "1:7: error: expected a count of at most all the literals");
    refuses("4 1 2\n", "1:1: error: expected rule type");
}

#[test]
fn theory_atoms_and_further_steps_are_refused() {
    refuses("asp 1 0 0\n9 0 1 2\n0\n", "2:1: error: theory atoms are not supported");
    refuses("asp 1 0 0 incremental\n0\n1 0 1 1 0 0\n0\n", "3:1: error: a second step");
    refuses(&"90 0\n0\n0\nB+\n0\nB-\n0\n1\n".repeat(2), "9:1: error: a second step");
}
