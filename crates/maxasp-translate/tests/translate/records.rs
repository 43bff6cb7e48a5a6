//! What the comments of a file carry from the program to the answer set.

use std::sync::Arc;

use maxasp_formula::files::{Export, Field};
use maxasp_formula::{Formula, Lit};
use maxasp_program::{Body, Head, Origin, Priority, Program, Rule, Softness, SourceRule, Term};
use maxasp_translate::{AnswerSet, Decoder, Format, ReadError, Translator};

use crate::instance::Instance;

/// An optimal answer set of `program`, by way of a file.
fn round_trip(program: &Program) -> AnswerSet {
    let mut file = Vec::new();
    Translator::new().translate(program).unwrap().write_to(&mut file).unwrap();
    assert!(file.is_ascii());
    let best = Instance::read(&file).models().into_iter().min_by_key(|model| model.cost).unwrap();
    let output = best.output("OPTIMUM FOUND");
    Decoder::new("file", &file).unwrap().decode("-", output.as_bytes()).unwrap().answer_set.unwrap()
}

/// Decodes a file with the given records, whose only variable is true.
fn decode_records(records: &[(&str, &[Field<'_>])]) -> Result<AnswerSet, ReadError> {
    let mut formula = Formula::with_vars(1);
    formula.add_clause(&[Lit::from_dimacs(1).unwrap()]);
    let mut export = Export::new(formula, Format::Wcnf).unwrap();
    records.iter().for_each(|(keyword, fields)| export.add_note(keyword, fields));
    let mut file = Vec::new();
    export.write_to(&mut file).unwrap();
    Ok(Decoder::new("file", &file)?.decode("output", b"v 1")?.answer_set.unwrap())
}

#[test]
fn any_name_survives() {
    let names = ["", " ", "p(\"a b\",\"\\\"\")", "line\nh 0\r\n", "größe(\"🦀\")", "\0\t\u{2028}"];
    let mut program = Program::new();
    names.iter().for_each(|name| program.add_output(name, &[]));
    assert_eq!(round_trip(&program).shown, names);
}

#[test]
fn violation_has_its_place_weight_level_and_instance() {
    let mut source = SourceRule::new("my rules/é.lp", 7);
    source.push_text(":- p(");
    source.push_variable(0);
    source.push_text(").");
    let source = Arc::new(source);
    let mut program = Program::new();
    for (value, is_fact) in [("1", true), ("2", false), ("\"x\"", true)] {
        let atom = program.new_atom();
        let head = if is_fact { Head::Disjunction(&[atom]) } else { Head::Choice(&[atom]) };
        program.add_rule(Rule::new(head, Body::EMPTY));
        let softness =
            Softness::new(4, Priority(-2)).with_origin(Origin::new(source.clone(), [value]));
        program.add_soft_rule(&[], Body::Conjunction(&[atom.positive()]), softness);
    }
    let answer_set = round_trip(&program);
    assert_eq!(answer_set.cost.levels(), [8]);
    let rules = Vec::from_iter(answer_set.violated.iter().map(|violation| &violation.rule));
    assert_eq!(rules, [":- p(1).", ":- p(\"x\")."]);
    for violation in answer_set.violated {
        assert_eq!(violation.place, Some(("my rules/é.lp".into(), 7)));
        assert_eq!((violation.weight, violation.priority), (4, Priority(-2)));
    }
}

#[test]
fn rule_without_a_source_shows_the_names_of_its_atoms() {
    let mut program = Program::new();
    let (a, hidden) = (program.new_shown_atom("a"), program.new_atom());
    program.add_rule(Rule::new(Head::Disjunction(&[]), Body::Conjunction(&[a.positive()])));
    let terms = [Term { literal: a.negative(), weight: 2 }];
    let softness = Softness::new(1, Priority(0));
    program.add_soft_rule(&[a], Body::Conjunction(&[hidden.negative()]), softness.clone());
    program.add_soft_rule(&[], Body::Sum { bound: 2, terms: &terms }, softness);
    let violated = round_trip(&program).violated;
    let rules = Vec::from_iter(violated.iter().map(|it| (it.place.is_some(), &*it.rule)));
    assert_eq!(rules, [(false, "a :- not _x1."), (false, ":- 2 <= #sum {2,0: not a}.")]);
}

#[test]
fn records_and_fields_of_a_later_release_are_skipped() {
    let [a, extra] = ["a", "extra"].map(|text| Field::Text(text.into()));
    let show = [a, Field::Number(1), extra.clone(), Field::Number(-1)];
    assert_eq!(
        decode_records(&[("not-yet-known", &[extra]), ("show", &show)]).unwrap().shown,
        ["a"]
    );
}

#[test]
fn malformed_record_is_reported_with_its_line() {
    let (one, text) = (Field::Number(1), Field::Text("a".into()));
    let nameless = [one.clone()];
    let zero_literal = [text.clone(), Field::Number(0)];
    let unknown_source = [one.clone(), one.clone(), one, text];
    for record in [("show", &nameless[..]), ("show", &zero_literal), ("soft", &unknown_source)] {
        let error = decode_records(&[record]).unwrap_err();
        assert_eq!(error.to_string(), "file:3: this record is malformed");
    }
}
