//! The choices that shape the output.

/// What to print, and in which layout.
pub(crate) struct Style {
    pub(crate) format: Format,
    pub(crate) quiet: Quiet,
    /// Whether to print the head, the numbers of answer sets, and the counts and times at the end.
    pub(crate) is_verbose: bool,
    /// Whether text has the lines `Optimization`. JSON always has the costs.
    pub(crate) has_costs: bool,
    /// What goes between two atoms in text.
    pub(crate) separator: String,
    /// What goes before and after each atom in text, if not what the format has.
    pub(crate) affixes: Option<(String, String)>,
    /// Whether to leave out the names that start with an underscore.
    pub(crate) hides_auxiliary: bool,
}

/// A layout, by its number in `--outf`.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    #[value(name = "0")]
    Text,
    #[value(name = "1")]
    Competition,
    #[value(name = "2")]
    Json,
    #[value(name = "3")]
    Nothing,
}

/// Which witnesses to print, from the least quiet to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Show {
    All,
    /// The last one, or all that are known to be optimal.
    Last,
    None,
}

/// The levels of `--quiet`.
#[derive(Clone, Copy)]
pub(crate) struct Quiet {
    pub(crate) models: Show,
    /// Costs and estimates.
    pub(crate) figures: Show,
}
