//! What a type demands of its elements: asprin's `error_type/2`.

use maxasp_parse::source::split_arguments;
use rustc_hash::FxHashMap;

use super::statements::{Element, Member, Statement, Target};
use super::tuple;
use crate::Error;

#[derive(Clone, Copy)]
pub(super) enum Restriction {
    NoFormulas,
    NoNames,
    Weights,
    NoWeights,
    MinWeightLength(usize),
    MaxWeightLength(usize),
    DistinctWeightsForNames,
    /// Some element has this many sets in a row.
    MinOrder(usize),
    MaxOrder(usize),
    /// At one position, or at any.
    NoSets(Option<usize>),
    NoContext,
    Single,
}

impl Restriction {
    /// The restriction that asprin's library knows by this term.
    pub(super) fn named(term: &str) -> Option<Self> {
        let name = term.split('(').next()?;
        Some(match (name, &split_arguments(term)[..]) {
            ("no_formulas", []) => Self::NoFormulas,
            ("no_naming", []) => Self::NoNames,
            ("yes_weights", []) => Self::Weights,
            ("no_weights", []) => Self::NoWeights,
            ("", ["min_weight_length", length]) => Self::MinWeightLength(length.parse().ok()?),
            ("", ["max_weight_length", length]) => Self::MaxWeightLength(length.parse().ok()?),
            ("naming_unique_weights", []) => Self::DistinctWeightsForNames,
            ("no_ordering", []) => Self::MaxOrder(1),
            ("ordering_min_length", [length]) => Self::MinOrder(length.parse().ok()?),
            ("ordering_max_length", [length]) => Self::MaxOrder(length.parse().ok()?),
            ("no_sets", []) => Self::NoSets(None),
            ("no_sets", [position]) => Self::NoSets(Some(position.parse().ok()?)),
            ("no_condition", []) => Self::NoContext,
            ("single", []) => Self::Single,
            _ => return None,
        })
    }

    pub(super) fn check(self, statement: &Statement<'_>) -> Result<(), Error> {
        let Statement { name, kind, .. } = statement;
        let cause = || format!("in the preference {name}, the type {kind} {}", self.demand());
        if let Self::MinOrder(length @ 2..) = self
            && statement.members().all(|member| member.position != length)
        {
            return Err(statement.place.error(cause()));
        }
        let mut weights = FxHashMap::default();
        for (number, element) in statement.elements.iter().enumerate() {
            let is_violated = element.members.iter().any(|member| match (self, member.target) {
                (Self::Single, _) => number > 0 || *member != element.members[0],
                (Self::DistinctWeightsForNames, Target::Statement(part)) => {
                    *weights.entry(member.weight).or_insert(part) != part
                }
                _ => self.forbids(member, element),
            });
            if is_violated {
                return Err(element.template.place.error(cause()));
            }
        }
        Ok(())
    }

    fn forbids(self, member: &Member<'_>, element: &Element<'_>) -> bool {
        match self {
            Self::NoFormulas => matches!(member.target, Target::Formula(_)),
            Self::NoNames => matches!(member.target, Target::Statement(_)),
            Self::Weights => member.weight == tuple::EMPTY,
            Self::NoWeights => member.weight != tuple::EMPTY,
            Self::MinWeightLength(length) => tuple::length(member.weight) < length,
            Self::MaxWeightLength(length) => tuple::length(member.weight) > length,
            Self::MaxOrder(length) => member.position > length,
            Self::NoSets(at) if at.is_none_or(|at| at == member.position) => {
                let first = element.members.iter().find(|it| it.position == member.position);
                first.is_some_and(|first| first.target != member.target)
            }
            Self::NoContext => member.position == 0,
            _ => false,
        }
    }

    fn demand(self) -> String {
        match self {
            Self::NoFormulas => "does not allow formulas, only names such as **p".into(),
            Self::NoNames => "does not allow names of preferences".into(),
            Self::Weights => "requires weights, as in 1 :: a".into(),
            Self::NoWeights => "does not allow weights".into(),
            Self::MinWeightLength(length) => format!("requires weights of length {length} or more"),
            Self::MaxWeightLength(length) => format!("requires weights of length {length} or less"),
            Self::DistinctWeightsForNames => "requires a different weight for each name".into(),
            Self::MinOrder(length) => format!("requires at least {} '>>'", length - 1),
            Self::MaxOrder(0 | 1) => "does not allow '>>'".into(),
            Self::MaxOrder(length) => format!("allows at most {} '>>'", length - 1),
            Self::NoSets(None) => "does not allow sets".into(),
            Self::NoSets(Some(at)) => format!("does not allow a set at position {at}"),
            Self::NoContext => "does not allow '||'".into(),
            Self::Single => "does not allow more than one element".into(),
        }
    }
}
