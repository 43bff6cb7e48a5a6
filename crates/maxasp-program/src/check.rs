//! The second program of a guess and check pair.

use crate::{Atom, Literal, Program};

/// An answer set of the guess program is a solution if this program, with its input atoms set as in
/// that answer set, has no answer set.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Check {
    /// The check program. The only rule of an input atom is the choice `{a}.`.
    pub program: Program,
    /// Each input atom, with the literal of the guess program that it equals.
    pub inputs: Vec<(Atom, Literal)>,
}

impl Check {
    /// A check program with its inputs.
    pub fn new(program: Program, inputs: Vec<(Atom, Literal)>) -> Self {
        Self { program, inputs }
    }
}
