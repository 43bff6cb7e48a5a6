//! The arguments that say which program to read, and how to ground it.

use std::path::{Path, PathBuf};

use maxasp_ground::{Loader, Relax, Source};

use super::interpreter::INTERPRETER;
use crate::print::diagnostics;
use crate::process::exit;

#[derive(clap::Args)]
#[command(next_help_heading = "Input")]
pub(crate) struct Input {
    /// Source, aspif or smodels files; none or `-` is standard input
    #[arg(value_name = "FILE", help_heading = None)]
    files: Vec<PathBuf>,

    /// One more file, whose name may be a number
    #[arg(short = 'f', long = "file", value_name = "FILE", hide_short_help = true)]
    flagged_files: Vec<PathBuf>,

    /// Replace the constant NAME by TERM
    #[arg(short = 'c', long = "const", value_name = "NAME=TERM")]
    constants: Vec<String>,

    /// Switch warnings: none, all, or [no-]atom-undefined and the like
    #[arg(short = 'W', long = "warn", value_name = "WARNING")]
    warnings: Vec<String>,

    /// Ground with this command instead of the built-in gringo
    #[arg(long, value_name = "CMD ARGS")]
    grounder: Option<String>,

    /// Keep the guesses for which this program has no answer set
    #[arg(long, value_name = "FILE")]
    check: Vec<PathBuf>,

    /// Leave out asprin's preference types
    #[arg(long)]
    no_asprin_lib: bool,

    /// Replace NAME by TERM in preference programs only
    #[arg(long, value_name = "NAME=TERM")]
    const_nb: Vec<String>,

    /// Make hard rules soft, at weight 1 on a new highest level
    #[arg(long, value_name = "RULES")]
    relax: Option<Relaxation>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Relaxation {
    Constraints,
    All,
}

impl From<Relaxation> for Relax {
    fn from(relaxation: Relaxation) -> Self {
        match relaxation {
            Relaxation::Constraints => Self::Constraints,
            Relaxation::All => Self::All,
        }
    }
}

impl Input {
    /// A loader that prints the messages of the grounder.
    pub(crate) fn loader(&self) -> Loader {
        let mut loader = Loader::new().on_message(|message| diagnostics::verbatim(message));
        loader = self.constants.iter().fold(loader, Loader::constant);
        loader = self.warnings.iter().fold(loader, Loader::warning);
        loader = self.relax.map(Relax::from).into_iter().fold(loader, Loader::relax);
        loader = self.const_nb.iter().fold(loader, Loader::preference_constant);
        loader = loader.asprin_library(!self.no_asprin_lib);
        loader = loader.check(self.check.iter().map(|file| source(file)));
        loader = INTERPRETER
            .get()
            .iter()
            .fold(loader, |loader, it| loader.script_grounder(&it.grounder));
        let handle = loader.clone();
        exit::before(move || handle.shut_down());
        self.grounder.iter().fold(loader, Loader::grounder)
    }

    pub(crate) fn has_check(&self) -> bool {
        !self.check.is_empty()
    }

    pub(crate) fn has_grounder(&self) -> bool {
        self.grounder.is_some()
    }

    pub(crate) fn relaxation(&self) -> Option<Relaxation> {
        self.relax
    }

    pub(crate) fn sources(&self) -> Vec<Source> {
        if self.all_files().next().is_none() {
            return vec![Source::stdin()];
        }
        self.all_files().map(|file| source(file)).collect()
    }

    /// The sources as the head of the output names them.
    pub(crate) fn names(&self) -> Vec<String> {
        if self.all_files().next().is_none() {
            return vec!["stdin".into()];
        }
        self.all_files().map(|file| file.display().to_string()).collect()
    }

    pub(crate) fn all_files(&self) -> impl Iterator<Item = &PathBuf> {
        self.flagged_files.iter().chain(&self.files)
    }

    /// Removes the files whose names are numbers, and returns the numbers.
    pub(crate) fn take_numbers(&mut self) -> Vec<u64> {
        let number = |file: &PathBuf| file.to_str()?.parse().ok();
        let numbers = self.files.iter().filter_map(number).collect();
        self.files.retain(|file| number(file).is_none());
        numbers
    }
}

fn source(file: &Path) -> Source {
    if file == Path::new("-") { Source::stdin() } else { Source::file(file) }
}
