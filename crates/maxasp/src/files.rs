//! The files that a command reads and writes itself. Programs are read by `maxasp-ground`.

mod contents;
mod destination;

pub(crate) use contents::{Contents, is_standard_stream};
pub(crate) use destination::Destination;
