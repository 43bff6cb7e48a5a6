//! Max-ASP programs as files for outside solvers, and the way back.
//!
//! A [`Translator`] writes a program as WCNF, CNF or OPB. The file's comments say what its
//! variables stand for, so a [`Decoder`] needs nothing else to read a solver's output as an answer
//! set. A [`ClauseProgram`] is the opposite translation, from WCNF to a program.
//!
//! ```
//! use maxasp_program::{Body, Priority, Program, Softness};
//! use maxasp_translate::{Decoder, Translator};
//!
//! // a. [3]
//! let mut program = Program::new();
//! let a = program.new_shown_atom("a");
//! program.add_soft_rule(&[a], Body::EMPTY, Softness::new(3, Priority(0)));
//!
//! let mut file = Vec::new();
//! Translator::new().translate(&program)?.write_to(&mut file)?;
//!
//! let decoder = Decoder::new("a.wcnf", &file)?;
//! let outcome = decoder.decode("output", b"s SATISFIABLE\nv 01\n")?;
//! let answer_set = outcome.answer_set.expect("the solver printed a model");
//! assert!(answer_set.shown.is_empty());
//! assert_eq!(answer_set.cost.levels(), [3]);
//! assert_eq!(answer_set.violated[0].rule, "a.");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod clause_program;
mod decoder;
mod error;
mod legend;
mod translator;
mod violation;

pub use clause_program::ClauseProgram;
pub use decoder::{AnswerSet, Decoder, Outcome};
pub use error::Error;
pub use maxasp_encode::Loops;
pub use maxasp_formula::files::{Format, ReadError, Status};
pub use translator::{Translation, Translator};
pub use violation::Violation;
