//! Checks that a model of a Max-ASP program is stable, and computes its cost.
