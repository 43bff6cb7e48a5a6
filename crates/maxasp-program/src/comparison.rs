//! The ground program that defines users' own preference types.

use crate::{Atom, Literal, Program};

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

/// A program that compares a model M with a model M' of the base program.
///
/// M is better than M' if this program, with its input atoms set, has an answer set under which the
/// root statement is better. The only rule of an input atom is the choice `{a}.`. A stratified
/// program without constraints, which is the usual case, has one answer set for each input.
///
/// Only the relations that asprin requires for `better` of the roots are sure to be defined. To ask
/// whether M is worse than M', swap them.
#[derive(Clone, Debug, Default)]
pub struct Comparison {
    /// The rules. It has no objective and shows nothing.
    pub program: Program,
    /// The input atoms that describe the two models.
    pub formulas: Vec<ComparedFormula>,
    /// The input atoms that say how M stands to M' under statements of library types.
    pub inputs: Vec<RelationAtom>,
    /// The atoms that say so for statements of users' types. A relation without one never holds.
    pub outputs: Vec<RelationAtom>,
}

/// A formula, and its input atoms in a [`Comparison`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ComparedFormula {
    /// The formula in the base program.
    pub literal: Literal,
    /// `holds(F)`: it is true in M.
    pub holds: Atom,
    /// `holds'(F)`: it is true in M'.
    pub holds_other: Atom,
}

/// An atom of a [`Comparison`] such as `better(P)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RelationAtom {
    /// The position of `P` among the statements.
    pub statement: usize,
    /// The predicate.
    pub relation: Relation,
    /// The atom.
    pub atom: Atom,
}
