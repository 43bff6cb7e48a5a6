//! The methods of optimization. Each has a function `run` that works on a
//! [`Search`](crate::search::Search) until the bounds meet, or until it has no more to give.

mod at_most_ones;
mod cores;
pub(crate) mod ihs;
pub(crate) mod linear;
pub(crate) mod lns;
pub(crate) mod mip;
pub(crate) mod oll;
pub(crate) mod one;
mod reformulation;
pub(crate) mod smart;
