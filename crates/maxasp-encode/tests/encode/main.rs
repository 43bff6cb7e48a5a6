//! The models of a program's formula are its answer sets, in every treatment of loops.

mod against_each_other;
mod against_oracle;
mod examples;
mod search;
mod snapshots;
