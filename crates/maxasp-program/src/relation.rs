//! The relations between two models under a preference, and the atoms that stand for them.

use crate::{Atom, Literal};

/// How one model stands to another under a preference statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Relation {
    /// `better/1`
    Better,
    /// `bettereq/1`
    BetterEq,
    /// `eq/1`
    Eq,
    /// `worseeq/1`
    WorseEq,
    /// `worse/1`
    Worse,
}

impl Relation {
    /// All five, from better to worse.
    pub const ALL: [Self; 5] = [Self::Better, Self::BetterEq, Self::Eq, Self::WorseEq, Self::Worse];

    /// The name of asprin's predicate.
    pub fn name(self) -> &'static str {
        match self {
            Self::Better => "better",
            Self::BetterEq => "bettereq",
            Self::Eq => "eq",
            Self::WorseEq => "worseeq",
            Self::Worse => "worse",
        }
    }
}

/// A formula, and its input atoms in a [`Comparison`](crate::Comparison).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ComparedFormula {
    /// The formula in the base program.
    pub literal: Literal,
    /// `holds(F)`: it is true in M.
    pub holds: Atom,
    /// `holds'(F)`: it is true in M'.
    pub holds_other: Atom,
}

/// An atom of a [`Comparison`](crate::Comparison) such as `better(P)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RelationAtom {
    /// The position of `P` among the statements.
    pub statement: usize,
    /// The predicate.
    pub relation: Relation,
    /// The atom.
    pub atom: Atom,
}
