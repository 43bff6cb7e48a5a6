//! Any solver that follows the conventions of the MaxSAT Evaluations, as a child process.
//!
//! Each question is a WCNF file and a run of its own, so refinement and enumeration work by
//! solving again. Models are checked. That there is no model, or no cheaper one, cannot
//! be checked, and is only tested against the models that are known.

pub(crate) mod call;
mod claim;
mod command;
mod descendants;
pub(crate) mod error;
mod process;
mod queries;
pub(crate) mod solver;
mod transcript;
