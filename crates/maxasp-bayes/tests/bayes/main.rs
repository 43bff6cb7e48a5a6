//! The reader on each form of the format, and inference against enumeration.

#[cfg(feature = "inference")]
mod inference;
mod random;
mod reader;
