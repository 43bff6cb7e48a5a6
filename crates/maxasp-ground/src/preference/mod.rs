//! From asprin's statements to ground preferences.
//!
//! Each statement and each element is [rewritten](specification) to a [report](crate::report) of
//! its terms, and grounded with the base program in one step. The reports are [read](statements)
//! back, checked against their [types](library), and the statements that the roots need are
//! [selected](selection). If users have written preference programs, a second grounding makes the
//! [comparison](comparison) program of them.

mod comparison;
mod cp_net;
mod formulas;
mod graph;
mod library;
mod protocol;
mod quotation;
mod restriction;
mod selection;
mod specification;
mod statements;
mod tuple;

pub(crate) use self::selection::preferences;
pub(crate) use self::specification::Specification;
