//! Compiles answer set programs with soft rules to MaxSAT, and solves them.
