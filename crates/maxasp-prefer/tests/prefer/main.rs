//! Relations, ranks and searches are held to the definitions by brute force.

mod cp_nets;
mod harness;
mod library_types;
mod relations;
mod user_types;
