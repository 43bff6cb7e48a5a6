//! A program, or the way to get it.

use std::path::PathBuf;
use std::sync::Arc;

use maxasp_ground::{Loader, Relax, Source};
use maxasp_program::Program;

use crate::Error;

/// What to solve. Nothing is read or grounded before the search starts, so its time limit covers
/// that too.
#[derive(Clone)]
pub struct Problem(Form);

#[derive(Clone)]
enum Form {
    Sources(Loader, Vec<Source>),
    Ground(Arc<Program>),
}

impl Problem {
    /// A program in the source language, in aspif or in the smodels format.
    pub fn text(text: &str) -> Self {
        Self::new(Loader::new(), [Source::text("<text>", text)])
    }

    /// The program in some files.
    pub fn files(paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        Self::new(Loader::new(), paths.into_iter().map(|path| Source::file(path.into())))
    }

    /// What `loader` makes of `sources`: the way to set constants, relax rules or see warnings.
    pub fn new(loader: Loader, sources: impl IntoIterator<Item = Source>) -> Self {
        Self(Form::Sources(loader, sources.into_iter().collect()))
    }

    /// With `needs_names`, atoms that are not shown have their names too.
    pub(crate) fn load(self, needs_names: bool) -> Result<Arc<Program>, Error> {
        match self.0 {
            Form::Sources(loader, sources) => {
                let loader = if needs_names { loader.name_all_atoms(true) } else { loader };
                Ok(Arc::new(loader.load(&sources)?))
            }
            Form::Ground(program) => Ok(program),
        }
    }

    /// The program with its integrity constraints as the soft rules of its highest level.
    pub(crate) fn load_relaxed(self) -> Result<Arc<Program>, Error> {
        Ok(Arc::new(match self.0 {
            Form::Sources(loader, sources) => loader.relax(Relax::Constraints).load(&sources)?,
            Form::Ground(program) => Relax::Constraints.apply(&program)?,
        }))
    }
}

impl From<Arc<Program>> for Problem {
    fn from(program: Arc<Program>) -> Self {
        Self(Form::Ground(program))
    }
}

impl From<Program> for Problem {
    fn from(program: Program) -> Self {
        Arc::new(program).into()
    }
}
