//! Parsers for aspif, smodels and the soft rules of Max-ASP source.
//!
//! [`Format::of`] tells what a file holds. The ground formats become a
//! [`Program`](maxasp_program::Program) through a [`Builder`], which a grounder can also drive
//! directly. Of the source language, only as much is parsed as it takes to rewrite soft rules.
//!
//! ```
//! use maxasp_parse::{Format, aspif};
//!
//! // {a}.
//! let text = b"asp 1 0 0\n1 1 1 70 0 0\n4 1 a 1 70\n0\n";
//! assert_eq!(Format::of(text), Format::Aspif);
//! assert_eq!(aspif(text)?.atom_count(), 1);
//! # Ok::<(), maxasp_parse::Error>(())
//! ```

mod aspif;
mod builder;
mod error;
mod externals;
mod fields;
mod format;
mod numbering;
mod smodels;
// For `maxasp-ground` alone, and no part of the stable interface: its enums grow with the language.
#[doc(hidden)]
pub mod source;
mod step;
mod wraparound;

#[doc(hidden)]
pub use aspif::aspif_statements;
pub use aspif::{aspif, aspif_steps};
pub use builder::Builder;
pub use error::{Error, Position};
pub use externals::External;
pub use format::Format;
pub use smodels::smodels;
pub use step::Step;
