//! Statements other than rules and costs.

use crate::{Atom, Literal};

/// A `#show` statement. Several outputs may have the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Output<'a> {
    /// The text to show.
    pub name: &'a str,
    /// The name is shown where all of these hold.
    pub condition: &'a [Literal],
}

/// An `#edge` statement. The edges that are present in an answer set form no cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge<'a> {
    /// The node that the edge leaves. Node numbers may be sparse.
    pub from: u32,
    /// The node that it enters.
    pub to: u32,
    /// The edge is present where all of these hold.
    pub condition: &'a [Literal],
}

/// What a [`Heuristic`] sets for its atom (Gebser et al., 2013).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeuristicKind {
    /// Atoms of a higher level are decided first.
    Level,
    /// The atom is tried true if the value is positive, and false if it is negative.
    Sign,
    /// The weight of the conflicts that the atom takes part in.
    Factor,
    /// The score that the atom starts with.
    Init,
    /// The level, and a positive sign.
    True,
    /// The level, and a negative sign.
    False,
}

impl HeuristicKind {
    /// The kind that has `code` in aspif and in clingo's C interface.
    pub fn from_code(code: i64) -> Option<Self> {
        let kinds = [Self::Level, Self::Sign, Self::Factor, Self::Init, Self::True, Self::False];
        kinds.get(usize::try_from(code).ok()?).copied()
    }
}

/// A `#heuristic` statement. It may change which answer set is found first, and no answer set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Heuristic<'a> {
    /// The atom that it is about.
    pub atom: Atom,
    /// What it sets.
    pub kind: HeuristicKind,
    /// What it sets that to.
    pub value: i32,
    /// Among the statements that set the same for one atom, the highest wins.
    pub priority: u32,
    /// It is in force while all of these hold.
    pub condition: &'a [Literal],
}

impl<'a> Heuristic<'a> {
    /// The statement `#heuristic atom : condition. [value@priority, kind]`.
    pub fn new(
        atom: Atom,
        condition: &'a [Literal],
        value: i32,
        priority: u32,
        kind: HeuristicKind,
    ) -> Self {
        Self { atom, kind, value, priority, condition }
    }

    /// The same statement with another condition.
    pub(crate) fn under<'b>(self, condition: &'b [Literal]) -> Heuristic<'b> {
        Heuristic::new(self.atom, condition, self.value, self.priority, self.kind)
    }
}
