//! Finds the answer sets and optimal answer sets of Max-ASP programs.
