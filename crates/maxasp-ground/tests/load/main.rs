//! Loading programs, judged by their answer sets under brute force.

mod check;
mod errors;
mod files;
mod formulas;
mod gringo;
mod grounder;
mod harness;
mod large_sums;
mod parts;
mod preference_errors;
mod preferences;
mod random;
mod random_arithmetic;
mod relax;
mod soft_rules;
mod user_types;
