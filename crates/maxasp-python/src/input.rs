//! A program for the built-in gringo, and how to ground it.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use maxasp_solve::{Loader, Problem, Relax, Source};
use pyo3::prelude::*;

use crate::options::one_of;
use crate::waiting::lock;

const RELAXATIONS: [(&str, Relax); 2] = [("constraints", Relax::Constraints), ("all", Relax::All)];

#[pyclass(frozen)]
pub(crate) struct Input {
    pub(crate) loader: Loader,
    pub(crate) sources: Vec<Source>,
    warnings: Arc<Mutex<Vec<String>>>,
}

#[pymethods]
impl Input {
    #[new]
    fn new(
        text: Option<String>,
        files: Vec<PathBuf>,
        constants: Vec<String>,
        relax: Option<&str>,
        check: Vec<PathBuf>,
        script_grounder: String,
    ) -> PyResult<Self> {
        let warnings = Arc::<Mutex<Vec<String>>>::default();
        let sink = warnings.clone();
        let mut loader = Loader::new().on_message(move |message| lock(&sink).push(message.into()));
        loader = constants.into_iter().fold(loader, Loader::constant);
        loader = loader.check(check.into_iter().map(Source::file)).script_grounder(script_grounder);
        if let Some(name) = relax {
            loader = loader.relax(one_of("relax", name, &RELAXATIONS, |it| it.0)?.1);
        }
        let text = text.map(|text| Source::text("<text>", text));
        let sources = text.into_iter().chain(files.into_iter().map(Source::file)).collect();
        Ok(Self { loader, sources, warnings })
    }

    /// The warnings of the grounder since the last call.
    fn take_warnings(&self) -> Vec<String> {
        std::mem::take(&mut lock(&self.warnings))
    }
}

impl Input {
    pub(crate) fn problem(&self) -> Problem {
        Problem::new(self.loader.clone(), self.sources.clone())
    }
}

impl Drop for Input {
    fn drop(&mut self) {
        self.loader.shut_down();
    }
}
