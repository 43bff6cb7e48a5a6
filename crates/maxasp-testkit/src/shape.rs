//! The size and the language of random programs.

use proptest::prelude::*;

/// Something that a program may have besides hard normal rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construct {
    /// Rules without a head.
    Constraints,
    /// Choice heads.
    Choices,
    /// Heads with several atoms, with and without head cycles.
    Disjunctions,
    /// Sums as bodies, also inside loops.
    Sums,
    /// Soft rules, of each kind that the shape allows.
    SoftRules,
    /// Minimize statements.
    Penalties,
    /// Negative weights in minimize statements.
    Rewards,
    /// `#edge` statements.
    Edges,
    /// `#project` statements.
    Projection,
    /// Outputs with conditions, besides the one that shows each atom.
    ConditionalOutputs,
}

/// How weights are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Weights {
    /// Always 1.
    Unit,
    /// From 0 to 5, which makes ties common.
    Small,
    /// From 1 to 2^31-1, of every magnitude in one program.
    Wide,
    /// Just below 2^31 or 2^30, so that large sums differ by a few units.
    NearTies,
}

impl Weights {
    pub(crate) fn strategy(self) -> BoxedStrategy<u32> {
        const MAX: u32 = i32::MAX as u32;
        match self {
            Self::Unit => Just(1).boxed(),
            Self::Small => prop_oneof![4 => Just(1), 5 => 2..=5u32, 1 => Just(0)].boxed(),
            Self::Wide => {
                let any_magnitude = (0..31u32, 0..=MAX)
                    .prop_map(|(bits, noise)| 1 << bits | noise & ((1 << bits) - 1));
                prop_oneof![1 => Just(1), 4 => any_magnitude, 1 => Just(MAX)].boxed()
            }
            Self::NearTies => {
                (0..=1u32, 0..=3u32).prop_map(|(halve, gap)| (MAX >> halve) - gap).boxed()
            }
        }
    }
}

/// What [`programs`](crate::programs) may generate.
///
/// The default has every [`Construct`], up to 8 atoms, 16 rules and 3 levels, and small weights.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Shape {
    pub(crate) atoms: usize,
    pub(crate) rules: usize,
    pub(crate) levels: usize,
    pub(crate) weights: Weights,
    pub(crate) sum_weights: Weights,
    /// One bit for each [`Construct`].
    constructs: u32,
}

impl Default for Shape {
    fn default() -> Self {
        let (weights, sum_weights) = (Weights::Small, Weights::Small);
        Self { atoms: 8, rules: 16, levels: 3, weights, sum_weights, constructs: u32::MAX }
    }
}

impl Shape {
    /// Hard normal rules and integrity constraints only.
    pub fn normal() -> Self {
        Self { constructs: 0, ..Self::default() }.with(Construct::Constraints)
    }

    /// Everything that [`to_smodels`](crate::to_smodels) can write.
    pub fn smodels() -> Self {
        Self::default()
            .without(Construct::Rewards)
            .without(Construct::Edges)
            .without(Construct::Projection)
    }

    /// Allows a construct.
    pub fn with(self, construct: Construct) -> Self {
        Self { constructs: self.constructs | 1 << construct as u32, ..self }
    }

    /// Forbids a construct.
    pub fn without(self, construct: Construct) -> Self {
        Self { constructs: self.constructs & !(1 << construct as u32), ..self }
    }

    /// The most atoms in a program; at least 2. Brute force gets slow beyond 12.
    pub fn atoms(self, atoms: usize) -> Self {
        Self { atoms: atoms.max(2), ..self }
    }

    /// The most rules in a program.
    pub fn rules(self, rules: usize) -> Self {
        Self { rules, ..self }
    }

    /// The most priority levels in a program; at least 1. Minimize statements grow to fill them.
    pub fn levels(self, levels: usize) -> Self {
        Self { levels: levels.max(1), ..self }
    }

    /// The weights of soft rules and minimize statements.
    pub fn weights(self, weights: Weights) -> Self {
        Self { weights, ..self }
    }

    /// The weights in sums. With large ones, a sum may exceed the 32 bits that gringo computes in.
    pub fn sum_weights(self, sum_weights: Weights) -> Self {
        Self { sum_weights, ..self }
    }

    pub(crate) fn allows(self, construct: Construct) -> bool {
        self.constructs >> construct as u32 & 1 == 1
    }

    /// `frequency` if the construct is allowed, and otherwise 0.
    pub(crate) fn frequency(self, construct: Construct, frequency: u32) -> u32 {
        if self.allows(construct) { frequency } else { 0 }
    }
}
