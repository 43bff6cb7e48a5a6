//! Programs and their results as short texts.

use std::sync::{Arc, Mutex};

use maxasp_ground::{Loader, Source};
use maxasp_program::Program;
use maxasp_testkit::shown_answer_sets;

pub(crate) fn source(text: &str) -> [Source; 1] {
    [Source::text("p.lp", text)]
}

pub(crate) fn load(text: &str) -> Program {
    Loader::new().load(source(text)).unwrap_or_else(|error| panic!("{error}"))
}

pub(crate) fn error(text: &str) -> String {
    Loader::new().load(source(text)).expect_err("the program is refused").to_string()
}

/// Each answer set as its shown names and its cost, such as `a b [1]`, sorted.
pub(crate) fn answers(program: &Program) -> Vec<String> {
    let answer = |(names, cost): (Vec<String>, _)| format!("{} [{cost}]", names.join(" "));
    shown_answer_sets(program).into_iter().map(|a| answer(a).trim_start().into()).collect()
}

/// Each soft rule as `FILE:LINE: INSTANCE [WEIGHT@PRIORITY]`, sorted.
pub(crate) fn instances(program: &Program) -> Vec<String> {
    let softness = program.rules().filter_map(|rule| rule.softness);
    let lines = softness.map(|softness| {
        let origin = softness.origin.as_ref().expect("a source rule has an origin");
        let (file, line, text) = (origin.rule().file(), origin.rule().line(), origin.instance());
        format!("{file}:{line}: {text} [{}@{}]", softness.weight, softness.priority)
    });
    let mut lines: Vec<_> = lines.collect();
    lines.sort();
    lines
}

/// The messages of a load that succeeds.
pub(crate) fn messages(loader: Loader, sources: &[Source]) -> Vec<String> {
    let heard = Arc::new(Mutex::new(Vec::new()));
    let sink = heard.clone();
    let loader = loader.on_message(move |message| sink.lock().unwrap().push(message.to_owned()));
    loader.load(sources).unwrap_or_else(|error| panic!("{error}"));
    heard.lock().unwrap().clone()
}
