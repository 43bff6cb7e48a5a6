//! The definitions of Max-ASP, written to be read beside the paper and not to be fast.
//!
//! The paper is Oikarinen and Järvisalo, *Max-ASP: Maximum Satisfiability of Answer Set Programs*.
//!
//! | in the paper | module | entry point |
//! | --- | --- | --- |
//! | Section 2: programs, stable models | `normal` | |
//! | Section 2: loops, external bodies | `loops` | |
//! | Definition 2: weighted programs | `weighted` | [`WeightedProgram`] |
//! | Definitions 1 and 3: Max-ASP models | `models` | [`WeightedProgram::optimal_models`] |
//! | Propositions 1 to 3: transformation rules | `bnb::transformations` | [`Transformation`] |
//! | Algorithm 1: branch and bound | `bnb` | [`BranchAndBound`] |
//! | Definition 6: Max-ASP as Max-SAT | `maxsat`, `wcnf` | [`translate`] |
//!
//! The paper has normal rules and one level of weights. [`WeightedProgram::new`] reduces the rest
//! of the language to these.
//!
//! ```
//! use maxasp_program::{Body, Priority, Program, Softness};
//!
//! // a :- not a. [3]
//! let mut program = Program::new();
//! let a = program.new_shown_atom("a");
//! program.add_soft_rule(&[a], Body::Conjunction(&[a.negative()]), Softness::new(3, Priority(0)));
//!
//! let wcnf = maxasp_reference::translate(&program)?.to_string();
//! assert!(wcnf.contains("c 1 = a\nc 2 = {not a}\n"));
//! assert!(wcnf.contains("\n3 1 -2 0\n"));
//! # Ok::<(), maxasp_reference::Error>(())
//! ```

mod bnb;
mod error;
mod levels;
mod loops;
mod maxsat;
mod models;
mod normal;
mod notation;
mod reduction;
mod subsets;
mod wcnf;
mod weighted;

pub use bnb::{BranchAndBound, Event, Outcome, Transformation};
pub use error::Error;
pub use maxsat::translate;
pub use models::Model;
pub use wcnf::Wcnf;
pub use weighted::WeightedProgram;
