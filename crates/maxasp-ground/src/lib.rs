//! Loads a program from Max-ASP source, aspif or the smodels format.
//!
//! Source is grounded by the built-in gringo or by an outside command. Soft rules are rewritten
//! before that, and come out as soft ground rules that know their origin. asprin's preference
//! statements come out as [`Preferences`](maxasp_program::Preferences).
//!
//! ```
//! use maxasp_ground::{Loader, Source};
//!
//! let source = Source::text("talks.lp", "talk(1..n).\nattend(T) :- talk(T). [T]");
//! let program = Loader::new().constant("n=2").load([source])?;
//!
//! let softness = program.rules().filter_map(|rule| rule.softness).last().unwrap();
//! let origin = softness.origin.as_ref().unwrap();
//! assert_eq!((softness.weight, origin.rule().line()), (2, 2));
//! assert_eq!(origin.instance(), "attend(2) :- talk(2).");
//! # Ok::<(), maxasp_ground::Error>(())
//! ```
//!
//! Inside, `assembly` joins the sources into one `listing`, rewriting what gringo does not know. The
//! built-in `gringo` or an `outside` one grounds that, and `soft`, `preference`, `check` and `sums`
//! read their parts back. `grounding` calls these steps in their order. `steps` grounds a
//! multi-shot program.
//!
//! Loading cannot be cancelled. A caller with a time limit loads on a thread that it can abandon.

mod assembly;
mod auxiliary;
mod check;
mod constants;
mod diagnostic;
mod error;
mod event;
mod file;
mod gringo;
mod ground_program;
mod grounding;
mod hints;
mod listing;
mod loader;
mod messages;
mod multi_shot;
mod options;
mod outside;
mod preference;
mod printing;
mod process;
mod relax;
mod report;
mod soft;
mod source;
mod steps;
mod sums;
mod transcript;

pub use diagnostic::{Diagnostic, Mark};
pub use error::Error;
pub use gringo::{gringo_version, on_division_overflow};
pub use loader::Loader;
pub use multi_shot::MultiShotProgram;
#[doc(hidden)]
pub use printing::GroundFormat;
pub use relax::Relax;
pub use source::Source;
pub use steps::StepResult;
