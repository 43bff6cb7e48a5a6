//! Loading programs, judged by their answer sets under brute force.

mod errors;
mod files;
mod grounder;
mod harness;
mod random;
mod relax;
mod soft_rules;
