//! Every engine against brute force, on seeded random formulas.

mod hints;
mod incremental;
mod instance;
mod optimum;
mod outside;
mod portfolio;
mod preprocessing;
mod workers;
