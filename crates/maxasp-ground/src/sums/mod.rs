//! Sums whose weights together pass gringo's 32 bits.
//!
//! gringo computes the range and the bounds of a `#sum` in 32 bits, and writes wrong rules where
//! they overflow. Such sums are rare, so a program is first grounded as it is. Only if the result
//! has a rule that may be wrong is it grounded twice more:
//!
//! 1. with [probes](probe), which report the aggregates that have large weights, and
//! 2. with those aggregates [replaced](replace) by atoms, whose elements are only reported.
//!
//! The atoms are then [defined](define) by sums with 64-bit bounds.
//!
//! An assignment `X = #sum{...}` cannot be helped, because its value must be an integer of gringo.
//! Over facts it leaves no rule to look at either, so it is probed in the first run, and refused if
//! its value can overflow.

mod define;
mod inventory;
mod passes;
mod probe;
mod replace;

pub(crate) use self::inventory::Inventory;
pub(crate) use self::passes::{ground_exactly, refuse_overflow};
