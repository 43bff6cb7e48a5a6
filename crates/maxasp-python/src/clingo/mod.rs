//! The gringo of the `clingo` package, through the addresses of its C functions.
//!
//! Calling them from here keeps Python off the path of each rule and each atom.

#![allow(unsafe_code)]

mod control;
mod functions;
mod observer;

pub(crate) use self::control::{Control, Signature, Symbol};
pub(crate) use self::observer::{Observer, Statement, observe};
