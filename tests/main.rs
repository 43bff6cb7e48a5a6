//! The binaries, run as a user runs them. One module a topic; inputs are in `fixtures/`.

mod runner;
