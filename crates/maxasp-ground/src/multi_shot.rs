//! A program that is grounded and solved in steps.

use std::path::Path;

use crate::file::File;

/// What decides on the steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Driver {
    /// They are in the input, which is ground.
    Aspif,
    Incmode,
    /// The `main` of a script, or `incmode` where only an interpreter can ground.
    Script,
}

/// The sources of a multi-shot program, which have been read. [`Loader::load`](crate::Loader::load)
/// hands them back in its error, since a pipe cannot be read again.
#[derive(Clone, Debug)]
pub struct MultiShotProgram {
    pub(crate) driver: Driver,
    pub(crate) files: Vec<File>,
    pub(crate) has_main: bool,
}

impl MultiShotProgram {
    /// Whether it has a script, so that [`Loader::for_each_step`](crate::Loader::for_each_step)
    /// cannot ground it.
    pub fn needs_interpreter(&self) -> bool {
        self.driver == Driver::Script
    }

    /// Whether a script defines `main`.
    pub fn has_main(&self) -> bool {
        self.has_main
    }

    /// The text of each source, with its path if it is a file.
    pub fn texts(&self) -> impl Iterator<Item = (Option<&Path>, &str)> {
        self.files.iter().map(|file| (file.path.as_deref(), file.content.as_str()))
    }
}
