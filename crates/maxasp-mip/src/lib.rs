//! Linear and integer programming over the literals of a formula, on HiGHS.
//!
//! HiGHS computes in floating point, so it is trusted with as little as possible. It only sees
//! small integers: a row or an objective with large weights is rounded to one that is weaker. The
//! bound of a linear relaxation is recomputed exactly from its duals. Its solutions are only
//! proposals, which the caller confirms. A bound from its branch and bound cannot be recomputed,
//! and rests on floating point.
//!
//! This crate is a part of maxasp's search and not meant for users: any release may change it.
//!
//! ```
//! use maxasp_formula::{Formula, Objective, Term};
//! use maxasp_mip::{IntegerProgram, Row};
//! use maxasp_sat::Unmonitored;
//!
//! let mut formula = Formula::new();
//! let [a, b] = [(); 2].map(|()| formula.new_lit());
//! let mut program = IntegerProgram::new(&Objective::new([Term::new(a, 2), Term::new(b, 3)], 0), 0);
//! program.add(&Row::clause([a, b]));
//!
//! let relaxed = program.relax(&Unmonitored)?.expect("the relaxation has an optimum");
//! assert_eq!(program.bound(&relaxed), 2);
//! # Ok::<(), maxasp_formula::Stopped>(())
//! ```

mod costs;
mod duality;
mod highs;
mod partitions;
mod program;
mod reduced;
mod remainders;
mod rows;
mod thread;

pub use partitions::Partitions;
pub use program::{Fractional, IntegerProgram, MipEvent};
pub use reduced::ReducedObjective;
pub use rows::Row;
