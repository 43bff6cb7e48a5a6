//! The binaries, run as a user runs them. One module a topic; inputs are in `fixtures/`.

mod bayes;
mod decode;
mod diverse;
mod docs;
mod errors;
mod guess;
mod limits;
mod outside;
mod preferences;
mod repair;
mod runner;
mod solve;
mod translate;
mod wcnf2lp;
