//! Linear and integer programming on HiGHS.
//!
//! HiGHS computes in floating point, so it is trusted with as little as possible. It only sees
//! small integers: a row or an objective with large weights is rounded to one that is weaker. The
//! bound of a linear relaxation is recomputed exactly from its duals. Its solutions are mere
//! proposals, which the engines hand to a SAT solver.

mod costs;
mod duality;
mod highs;
mod partitions;
mod program;
mod relaxation;
mod rows;
mod worker;

pub(crate) use self::program::{Finding, IntegerProgram};
pub(crate) use self::relaxation::Relaxation;
pub(crate) use self::rows::Row;
