//! The library's errors as the exceptions of `maxasp._errors`.

use std::fmt::Write;

use pyo3::{PyErr, import_exception};

import_exception!(maxasp._errors, Error);
import_exception!(maxasp._errors, InputError);
import_exception!(maxasp._errors, UnsupportedError);

pub(crate) fn of_search(error: maxasp_solve::Error) -> PyErr {
    match error {
        maxasp_solve::Error::Load(error) => of_input(error),
        maxasp_solve::Error::Unsupported(cause) => UnsupportedError::new_err(cause),
        error => of_any(&error),
    }
}

pub(crate) fn of_input(error: maxasp_ground::Error) -> PyErr {
    match error {
        maxasp_ground::Error::MultiShot { .. } => {
            InputError::new_err(format!("{error}; in Python, use maxasp.Control"))
        }
        error => InputError::new_err(error.to_string()),
    }
}

/// An `Error` whose message has all the causes.
pub(crate) fn of_any(error: &dyn std::error::Error) -> PyErr {
    let mut message = error.to_string();
    for cause in std::iter::successors(error.source(), |it| it.source()) {
        let _ = write!(message, ": {cause}");
    }
    Error::new_err(message)
}
