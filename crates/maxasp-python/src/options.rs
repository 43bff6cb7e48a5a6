//! The options of a search.

use maxasp::embedding::Configuration;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// Options under the names of clingo's configuration.
#[pyclass(frozen)]
pub(crate) struct Options(pub(crate) Configuration);

#[pymethods]
impl Options {
    #[new]
    fn new() -> Self {
        Self(Configuration::default())
    }

    /// These options with one changed.
    fn with_value(&self, key: &str, value: &str) -> PyResult<Self> {
        let mut changed = self.0.clone();
        changed.set(key, value).map_err(|error| PyValueError::new_err(error.to_string()))?;
        Ok(Self(changed))
    }
}

/// The one of `all` that is called `wanted`.
pub(crate) fn one_of<T: Copy>(
    option: &str,
    wanted: &str,
    all: &[T],
    name: impl Fn(T) -> &'static str,
) -> PyResult<T> {
    all.iter().copied().find(|&it| name(it) == wanted).ok_or_else(|| {
        let names = Vec::from_iter(all.iter().copied().map(name)).join(", ");
        PyValueError::new_err(format!("{option}={wanted}: expected one of {names}"))
    })
}
