//! The groups of flags that commands share, and clingo's spellings of them.
//!
//! A group is a struct that derives `clap::Args`. A command includes it with `#[command(flatten)]`,
//! and calls its methods to configure the loader, the solver or the printer. Before clap sees a
//! command line, `spelling` rewrites it by the table of clingo's flags in `flags`.

pub(crate) mod choices;
pub(crate) mod configuration;
pub(crate) mod engines;
mod flags;
pub(crate) mod goal;
pub(crate) mod help;
pub(crate) mod input;
pub(crate) mod interpreter;
pub(crate) mod limits;
pub(crate) mod loops;
pub(crate) mod output;
pub(crate) mod plot;
pub(crate) mod ranking;
pub(crate) mod spelling;
pub(crate) mod style;
pub(crate) mod version;
