//! The process as a whole: what stops it, and how it ends.

pub(crate) mod exit;
pub(crate) mod memory;
pub(crate) mod signals;
