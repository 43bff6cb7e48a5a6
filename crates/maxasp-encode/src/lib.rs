//! Translates ground Max-ASP programs to MaxSAT formulas.
//!
//! An [`Encoder`] adds the simplified completion of a program to a formula, and then rules out
//! circular support in the way that [`Loops`] selects. The [`Encoding`] is the map back. Each
//! answer set is the image of at least one model, and all those models have its cost.
//!
//! ```
//! use maxasp_encode::Encoder;
//! use maxasp_formula::{Formula, Lit};
//! use maxasp_program::{Body, Head, Program, Rule};
//!
//! // {a}.  b :- not a.
//! let mut program = Program::new();
//! let (a, b) = (program.new_atom(), program.new_atom());
//! program.add_rule(Rule::new(Head::Choice(&[a]), Body::EMPTY));
//! program.add_rule(Rule::new(Head::Disjunction(&[b]), Body::Conjunction(&[a.negative()])));
//!
//! let mut formula = Formula::new();
//! let encoding = Encoder::new().encode(&program, &mut formula)?;
//! assert_eq!(encoding.lit(b.positive()), !encoding.lit(a.positive()));
//! assert_eq!(formula.var_count(), 1);
//! # Ok::<(), maxasp_encode::Error>(())
//! ```

mod completion;
mod costs;
mod edges;
mod encoder;
mod encoding;
mod error;
mod hints;
mod loops;
mod simplify;
mod steps;

pub use encoder::Encoder;
pub use encoding::Encoding;
pub use error::Error;
pub use loops::Loops;
pub use steps::StepEncoder;
