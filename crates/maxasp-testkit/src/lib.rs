//! Random ground programs, their answer sets by brute force, and their text in each input format.
//!
//! A property test draws from [`programs`], hands the program or its text to the code under test,
//! and compares with [`answer_sets`], or with [`shown_answer_sets`] where atoms are renumbered.
//!
//! ```
//! use maxasp_testkit::{Construct, Shape, answer_sets, config, programs};
//! use proptest::prelude::*;
//!
//! let shape = Shape::normal().without(Construct::Constraints).atoms(5);
//! proptest!(config(50), |(program in programs(shape))| {
//!     // No answer set of a normal program contains another.
//!     let models = answer_sets(&program);
//!     for (small, _) in &models {
//!         for (large, _) in &models {
//!             prop_assert!(small == large || !small.atoms().all(|atom| large.contains(atom)));
//!         }
//!     }
//! });
//! ```

mod aspif;
mod draft;
pub mod examples;
mod generator;
mod harden;
mod motif;
mod oracle;
mod preference_generator;
mod preference_oracle;
mod preference_source;
mod seed;
mod shape;
mod smodels;
mod source;

pub use aspif::{AspifVersion, to_aspif};
pub use generator::{RandomProgram, programs};
pub use oracle::{answer_sets, interpretations, is_violated, shown_answer_sets, shown_names};
pub use preference_generator::{
    programs_with_cp_nets, programs_with_preferences, programs_with_reoptimization,
};
pub use preference_oracle::{
    UserRelation, is_related, preferred_answer_sets, preferred_answer_sets_with,
};
pub use seed::{config, samples};
pub use shape::{Construct, Shape, Weights};
pub use smodels::to_smodels;
pub use source::to_source;
