//! Files for other solvers, and their output as answer sets.

use maxasp_solve::Stop;
use maxasp_translate::{Decoder, Format, Status, Translator, Violation};
use pyo3::prelude::*;

use crate::errors::{self, InputError};
use crate::input::Input;
use crate::options::one_of;
use crate::search::Rule;
use crate::waiting::interruptibly;

const FORMATS: [(&str, Format); 4] = [
    ("wcnf", Format::Wcnf),
    ("wcnf-old", Format::WcnfOld),
    ("cnf", Format::Cnf),
    ("opb", Format::Opb),
];

/// What a solver's output says.
#[derive(IntoPyObject)]
pub(crate) struct Decoded {
    satisfiable: Option<bool>,
    optimal: bool,
    /// The names, the cost and the violated rules.
    answer: Option<(Vec<String>, Vec<i64>, Vec<Rule>)>,
}

/// The program as a file of `format`.
#[pyfunction]
pub(crate) fn translate(py: Python<'_>, input: &Input, format: &str) -> PyResult<String> {
    let translator = Translator::new().format(one_of("format", format, &FORMATS, |it| it.0)?.1);
    let (loader, sources) = (input.loader.clone(), input.sources.clone());
    interruptibly(py, &Stop::new(), move || {
        let program = loader.load(sources).map_err(errors::of_input)?;
        let mut file = Vec::new();
        translator.translate(&program).map_err(|it| errors::of_any(&it))?.write_to(&mut file)?;
        String::from_utf8(file).map_err(|it| errors::of_any(&it))
    })?
}

/// Reads what a solver printed for a file. Each comes with its name for messages.
#[pyfunction]
pub(crate) fn decode(
    py: Python<'_>,
    file: (String, Vec<u8>),
    output: (String, Vec<u8>),
) -> PyResult<Decoded> {
    let outcome = py.detach(|| Decoder::new(&file.0, &file.1)?.decode(&output.0, &output.1));
    let outcome = outcome.map_err(|error| InputError::new_err(error.to_string()))?;
    let rule = |Violation { place, weight, priority, rule, .. }| {
        let (file, line) = place.unzip();
        Rule { text: rule, file, line, weight, priority: priority.0 }
    };
    Ok(Decoded {
        satisfiable: match outcome.status {
            Status::Optimal | Status::Satisfiable => Some(true),
            Status::Unsatisfiable => Some(false),
            _ => None,
        },
        optimal: outcome.status == Status::Optimal,
        answer: outcome.answer_set.map(|it| {
            (it.shown, it.cost.levels().to_vec(), it.violated.into_iter().map(rule).collect())
        }),
    })
}
