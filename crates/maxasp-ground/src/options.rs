//! The settings of a [`Loader`](crate::Loader), as the steps of grounding see them.

use crate::Relax;
use crate::process::Processes;

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub(crate) constants: Vec<String>,
    pub(crate) warnings: Vec<String>,
    pub(crate) grounder: Option<String>,
    /// The grounder for a program that has a script, if there is no other.
    pub(crate) script_grounder: Option<String>,
    pub(crate) processes: Processes,
    pub(crate) names_all_atoms: bool,
    pub(crate) relax: Option<Relax>,
    pub(crate) omits_library: bool,
    pub(crate) preference_constants: Vec<String>,
}

impl Options {
    /// The command line of gringo.
    pub(crate) fn arguments(&self) -> Vec<&str> {
        let constants = self.constants.iter().flat_map(|constant| ["-c", constant]);
        constants.chain(self.warning_arguments()).collect()
    }

    pub(crate) fn warning_arguments(&self) -> impl Iterator<Item = &str> {
        self.warnings.iter().flat_map(|warning| ["-W", warning])
    }
}
