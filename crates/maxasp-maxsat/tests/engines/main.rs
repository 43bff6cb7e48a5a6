//! Every engine against brute force, on seeded random formulas.

mod incremental;
mod instance;
mod optimum;
mod portfolio;
