//! Ground preference statements, with the meaning that asprin 3 gives them.

use crate::{Comparison, Literal};

/// The preference statements that a program is optimized by. Each formula is one literal of that
/// program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Preferences {
    /// The statements that the roots need. They refer to each other by position, and only to
    /// earlier ones. Several may refer to the same one.
    pub statements: Vec<Preference>,
    /// The position of the statement that `#optimize` names.
    pub optimize: usize,
    /// The position of the statement that `#reoptimize` names.
    pub reoptimize: Option<usize>,
    /// The formulas to project on, without repeats. Models that agree on them are alike to every
    /// statement.
    pub formulas: Vec<Literal>,
    /// What defines the statements of type [`PreferenceType::User`], if there are any.
    pub comparison: Option<Comparison>,
}

impl Preferences {
    /// Optimizes the last of `statements`, and projects on all of their literals.
    ///
    /// # Panics
    /// If there is no statement, or one refers to a statement that is not an earlier one.
    pub fn new(statements: Vec<Preference>) -> Self {
        for (position, statement) in statements.iter().enumerate() {
            assert!(statement.kind.parts().iter().all(|&part| part < position), "parts come first");
        }
        let optimize = statements.len().checked_sub(1).expect("there is a statement");
        let mut formulas = Vec::from_iter(statements.iter().flat_map(|it| it.kind.literals()));
        formulas.sort_unstable();
        formulas.dedup();
        Self { statements, optimize, reoptimize: None, formulas, comparison: None }
    }

    /// The same with other roots.
    pub fn with_roots(self, optimize: usize, reoptimize: Option<usize>) -> Self {
        Self { optimize, reoptimize, ..self }
    }

    /// The same with a program for users' own types, whose formulas are projected on too.
    pub fn with_comparison(mut self, comparison: Comparison) -> Self {
        self.formulas.extend(comparison.formulas.iter().map(|formula| formula.literal));
        self.formulas.sort_unstable();
        self.formulas.dedup();
        Self { comparison: Some(comparison), ..self }
    }
}

/// A ground `#preference` statement.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preference {
    /// The name, as a ground term.
    pub name: String,
    /// The type with its elements.
    pub kind: PreferenceType,
}

impl Preference {
    /// A statement.
    pub fn new(name: impl Into<String>, kind: PreferenceType) -> Self {
        Self { name: name.into(), kind }
    }
}

/// How a statement compares two models. Any of the lists may be empty, and a literal may stand for
/// several formulas. Sums count each of their entries.
// Not `non_exhaustive`, so that `maxasp-prefer` fails to compile until it translates a new type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PreferenceType {
    /// Fewer true literals by inclusion.
    Subset(Vec<Literal>),
    /// More true literals by inclusion.
    Superset(Vec<Literal>),
    /// A smaller sum: `less(weight)`, and `less(cardinality)` with weights of 1.
    Less(Vec<Weighted>),
    /// A larger sum: `more(weight)`, and `more(cardinality)` with weights of 1.
    More(Vec<Weighted>),
    /// The Pareto order on the degrees of the rules, where a smaller degree is better.
    Aso(Vec<AsoRule>),
    /// Some formula is gained, and each one that is lost is below one that is gained.
    Poset {
        /// The formulas.
        formulas: Vec<Literal>,
        /// Positions in `formulas`, the more important one first. The order is the transitive
        /// closure of these pairs, and has no cycle.
        order: Vec<(usize, usize)>,
    },
    /// A larger least sum among the groups.
    Maxmin(Vec<Vec<Weighted>>),
    /// A smaller greatest sum among the groups.
    Minmax(Vec<Vec<Weighted>>),
    /// Lexicographically smaller sums, with the most important level first.
    ClingoMinimize(Vec<Vec<Weighted>>),
    /// Better where the part is worse. Without a part, none of the five relations ever holds.
    Neg(Option<usize>),
    /// Better in all parts.
    And(Vec<usize>),
    /// Better in one part, and better or equal in all.
    Pareto(Vec<usize>),
    /// Better in one part, and equal in all before it.
    Lexico(Vec<usize>),
    /// A type that [`Preferences::comparison`] defines.
    User {
        /// The type, as a ground term.
        name: String,
        /// The statements that its elements name.
        parts: Vec<usize>,
    },
}

impl PreferenceType {
    /// The positions of the statements that this one refers to.
    pub fn parts(&self) -> &[usize] {
        match self {
            Self::Neg(part) => part.as_slice(),
            Self::And(parts) | Self::Pareto(parts) | Self::Lexico(parts) => parts,
            Self::User { parts, .. } => parts,
            _ => &[],
        }
    }

    /// The literals in the elements, perhaps with repeats.
    pub fn literals(&self) -> Vec<Literal> {
        match self {
            Self::Subset(formulas) | Self::Superset(formulas) | Self::Poset { formulas, .. } => {
                formulas.clone()
            }
            Self::Less(sum) | Self::More(sum) => sum.iter().map(|it| it.literal).collect(),
            Self::Aso(rules) => rules
                .iter()
                .flat_map(|it| it.condition.iter().chain(&it.options))
                .copied()
                .collect(),
            Self::Maxmin(sums) | Self::Minmax(sums) | Self::ClingoMinimize(sums) => {
                sums.iter().flatten().map(|it| it.literal).collect()
            }
            _ => Vec::new(),
        }
    }
}

/// An entry of a sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Weighted {
    /// The literal.
    pub literal: Literal,
    /// What it adds where it holds. It may be zero or negative.
    pub weight: i32,
}

/// `OPTION >> ... >> OPTION || CONDITION`. Its degree in a model is the position of the first true
/// option, or 0 if there is none or the condition is false.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AsoRule {
    /// The condition, if there is one.
    pub condition: Option<Literal>,
    /// The options, best first.
    pub options: Vec<Literal>,
}
