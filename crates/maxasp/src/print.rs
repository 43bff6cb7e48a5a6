//! All that the user sees: results on standard output, and the rest on standard error.
//!
//! A command describes its results as plain data (`report`) and hands them to a [`Printer`], which
//! writes them in one of clingo's layouts (`text`, `json`).

pub(crate) mod diagnostics;
mod json;
mod layout;
pub(crate) mod plot;
mod printer;
mod report;
pub(crate) mod statistics;
pub(crate) mod status;
pub(crate) mod style;
mod text;
mod violations;

pub(crate) use printer::{FLUSH_DELAY, Printer};
pub(crate) use report::{
    EarlierCalls, Estimate, Field, Optimality, StopReason, Summary, Tie, Witness,
};
pub(crate) use violations::Violation;
