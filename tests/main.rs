//! The binaries, run as a user runs them. One module a topic; inputs are in `fixtures/`.

mod bayes;
mod clingo_flags;
mod decode;
mod diverse;
mod docs;
mod errors;
mod examples;
mod grounding_only;
mod guess;
mod help;
mod heuristic;
mod limits;
mod memory;
mod multi_shot;
mod outside;
mod plot;
mod preferences;
mod repair;
mod runner;
mod saved_files;
mod solve;
mod stopping;
mod terminal;
mod top;
mod translate;
mod wcnf2lp;
