//! Borrowed views of ground rules.

use crate::{Atom, Literal, Softness};

/// A ground rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule<'a> {
    /// What the rule derives.
    pub head: Head<'a>,
    /// When it does.
    pub body: Body<'a>,
    /// What violating the rule costs, or `None` for a hard rule. A choice cannot be violated.
    pub softness: Option<&'a Softness>,
}

impl<'a> Rule<'a> {
    /// A hard rule.
    pub fn new(head: Head<'a>, body: Body<'a>) -> Self {
        let softness = None;
        Self { head, body, softness }
    }

    /// The same rule with another softness.
    pub fn with_softness(self, softness: Option<&'a Softness>) -> Self {
        Self { softness, ..self }
    }

    /// The head atoms, but for those that the rule could plainly never derive. An external atom
    /// counts as defined only by a rule that has it among these.
    pub fn derivable_atoms(self) -> Vec<Atom> {
        let mut head = self.head.atoms().to_vec();
        if let Body::Conjunction(body) = self.body {
            let mut body = body.to_vec();
            body.sort_unstable();
            let has = |literal| body.binary_search(&literal).is_ok();
            let is_tautology = matches!(self.head, Head::Disjunction(_))
                && head.iter().any(|atom| has(atom.positive()));
            if is_tautology || body.iter().any(|&literal| has(!literal)) {
                head.clear();
            }
            head.retain(|atom| !has(atom.positive()) && !has(atom.negative()));
        }
        head
    }
}

/// The head of a rule. An atom may be repeated in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head<'a> {
    /// At least one of the atoms. A normal rule has one atom, an integrity constraint none.
    Disjunction(&'a [Atom]),
    /// Any subset of the atoms.
    Choice(&'a [Atom]),
}

impl<'a> Head<'a> {
    /// The atoms in the head.
    pub fn atoms(self) -> &'a [Atom] {
        match self {
            Self::Disjunction(atoms) | Self::Choice(atoms) => atoms,
        }
    }

    /// A head of the same kind with other atoms.
    pub fn with_atoms(self, atoms: &[Atom]) -> Head<'_> {
        match self {
            Self::Disjunction(_) => Head::Disjunction(atoms),
            Self::Choice(_) => Head::Choice(atoms),
        }
    }
}

/// The body of a rule. A literal may be repeated in it, or stand beside its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Body<'a> {
    /// Holds if all of the literals do.
    Conjunction(&'a [Literal]),
    /// Holds if the weights of the true literals reach the bound.
    Sum {
        /// The least sum that makes the body true.
        bound: i64,
        /// The literals with their weights.
        terms: &'a [Term],
    },
}

impl<'a> Body<'a> {
    /// The body of a fact.
    pub const EMPTY: Body<'static> = Body::Conjunction(&[]);

    /// The literals in the body.
    pub fn literals(self) -> impl Iterator<Item = Literal> + Clone + 'a {
        let (literals, terms): (&[Literal], &[Term]) = match self {
            Self::Conjunction(literals) => (literals, &[]),
            Self::Sum { terms, .. } => (&[], terms),
        };
        let weighted = terms.iter().map(|term| term.literal);
        literals.iter().copied().chain(weighted)
    }
}

/// A weighted literal in a [`Body::Sum`]. Weights are never negative, which keeps sums monotone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// The literal.
    pub literal: Literal,
    /// What it adds to the sum where it holds.
    pub weight: u32,
}
