//! Ground preference statements, with the meaning that asprin 3 gives them.

use crate::Literal;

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
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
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
    /// A type that [`Preferences::comparison`](crate::Preferences::comparison) defines.
    User {
        /// The type, as a ground term.
        name: String,
        /// The statements that its elements name.
        parts: Vec<usize>,
    },
    /// A CP-net: improving flips lead from the worse model's values of the atoms to the better
    /// one's. The values on the way need not be those of any model.
    Cp {
        /// The atoms of the net, which flip one at a time even if they have the same literal.
        atoms: Vec<Literal>,
        /// Two flips of an atom to opposite values have conditions that contradict each other.
        flips: Vec<Flip>,
    },
}

impl PreferenceType {
    /// The number of types. Other crates cannot match on all of them, so `maxasp-prefer` asserts
    /// this number at compile time. A new type fails to compile here, and then there.
    #[doc(hidden)]
    pub const COUNT: usize = {
        const fn _lists_all(kind: &PreferenceType) {
            use PreferenceType::*;
            match kind {
                Subset(_) | Superset(_) | Less(_) | More(_) | Aso(_) | Poset { .. } | Maxmin(_) => {
                }
                Minmax(_) | ClingoMinimize(_) | Neg(_) | And(_) | Pareto(_) | Lexico(_) => {}
                User { .. } | Cp { .. } => {}
            }
        }
        15
    };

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
            Self::Cp { atoms, .. } => atoms.clone(),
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

/// An improving flip of a CP-net. Atoms are positions in the net.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Flip {
    /// The atom that changes.
    pub atom: usize,
    /// Its better value.
    pub value: bool,
    /// The values that other atoms must have, sorted, and one for each at most.
    pub condition: Vec<(usize, bool)>,
}

impl Flip {
    /// The flip of `atom` to `value` where all of `condition` holds.
    pub fn new(
        atom: usize,
        value: bool,
        condition: impl IntoIterator<Item = (usize, bool)>,
    ) -> Self {
        let mut condition = Vec::from_iter(condition);
        condition.sort_unstable();
        condition.dedup();
        Self { atom, value, condition }
    }
}
