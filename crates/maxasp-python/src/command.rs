//! The commands, which hand a script or an application back to Python.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use maxasp::embedding::{self, Host, Interpreter, Task};
use pyo3::prelude::*;

use crate::options::Options;

/// The output of the command, for a `Control` to print to.
#[pyclass(frozen)]
pub(crate) struct Transcript(pub(crate) embedding::Transcript);

/// A [`Task`] as a dictionary.
#[derive(IntoPyObject)]
struct PythonTask {
    flags: Vec<String>,
    files: Vec<OsString>,
    texts: Vec<(Option<PathBuf>, String)>,
    has_main: bool,
    options: Options,
    transcript: Transcript,
}

struct PythonHost {
    /// Takes a [`PythonTask`], and returns why it has failed if it has.
    run: Py<PyAny>,
    has_application: bool,
}

#[pymethods]
impl Transcript {
    /// Whether a signal or the time limit has ended the command's work.
    #[getter]
    fn is_stopped(&self) -> bool {
        self.0.stop().is_requested()
    }

    #[getter]
    fn is_text(&self) -> bool {
        self.0.is_text()
    }
}

impl Host for PythonHost {
    fn has_application(&self) -> bool {
        self.has_application
    }

    fn run(&self, task: Task) -> anyhow::Result<()> {
        let texts = task.program.iter().flat_map(|program| program.texts());
        let task = PythonTask {
            flags: task.flags,
            files: task.files.into_iter().map(OsString::from).collect(),
            texts: texts.map(|(path, text)| (path.map(Path::to_owned), text.into())).collect(),
            has_main: task.program.as_ref().is_some_and(|program| program.has_main()),
            options: Options(task.configuration),
            transcript: Transcript(task.transcript),
        };
        let failure =
            Python::attach(|py| self.run.call1(py, (task,))?.extract::<Option<String>>(py))?;
        failure.map_or(Ok(()), |cause| Err(anyhow::Error::msg(cause)))
    }
}

/// Runs `maxasp` on a command line, and returns its exit code.
#[pyfunction]
pub(crate) fn run_maxasp(
    py: Python<'_>,
    words: Vec<OsString>,
    interpreter: (String, String),
    run: Py<PyAny>,
    has_application: bool,
) -> u8 {
    let (version, grounder) = interpreter;
    let host = PythonHost { run, has_application };
    py.detach(|| embedding::maxasp(&words, Interpreter { version, grounder }, &host))
}

/// The same for `lp2wcnf`.
#[pyfunction]
pub(crate) fn run_lp2wcnf(
    py: Python<'_>,
    words: Vec<OsString>,
    interpreter: (String, String),
) -> u8 {
    let (version, grounder) = interpreter;
    py.detach(|| embedding::lp2wcnf(&words, Interpreter { version, grounder }))
}
