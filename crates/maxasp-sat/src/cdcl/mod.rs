//! The native solver: conflict-driven clause learning with sums and propagators.
//!
//! CaDiCaL takes a large sum only as a network of adders, which propagates little and learns less,
//! and it pays for each call. This solver counts instead, as clasp does (Gebser, Kaufmann and
//! Schaub, 2012), asks propagators for unfounded sets, and makes a call cost no more than what has
//! changed since the last one. Its search follows CaDiCaL (Biere et al., 2024): two modes of
//! restarts, target phases, tiers of learnt clauses, and vivification. It eliminates no variable,
//! so later constraints may mention any.
//!
//! `solver` has the state and `search` the main loop. Each other file is one technique or data
//! structure.

mod analysis;
mod clauses;
mod constraints;
mod domain;
mod enumeration;
mod exchange;
mod failed_literals;
mod marks;
mod minimization;
mod order;
mod path;
mod phases;
mod propagation_queries;
mod propagators;
mod reduction;
mod restarts;
mod search;
mod short_clauses;
mod solver;
mod sums;
mod trail;
mod vivification;
mod watches;

pub(crate) use self::exchange::ClausePool;
pub(crate) use self::short_clauses::ShortClauses;
pub(crate) use self::solver::Cdcl;
