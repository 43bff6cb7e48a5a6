//! Translates ground Max-ASP programs to MaxSAT formulas.
