//! The methods of optimization, each the algorithm of a paper and unaware of threads.
//!
//! An engine is a function that takes a [`Worker`](crate::portfolio::worker::Worker), and shares
//! models and lower bounds through it until they meet or it has no more to give.

pub(crate) mod ascent;
mod at_most_ones;
mod best_case;
mod cores;
mod dual_ascent;
pub(crate) mod front;
pub(crate) mod ihs;
pub(crate) mod kind;
pub(crate) mod linear;
pub(crate) mod lns;
pub(crate) mod mip;
mod neighbourhood;
pub(crate) mod oll;
pub(crate) mod one;
mod reformulation;
mod relaxation;
pub(crate) mod smart;
mod weakening;
