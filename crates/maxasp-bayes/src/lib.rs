//! Bayesian networks as weighted programs, and estimates from their best answer sets.
