//! The clauses for a linear constraint have a model exactly where the constraint holds.

mod constraints;
mod cost_bounds;
mod solver;
mod sums;
