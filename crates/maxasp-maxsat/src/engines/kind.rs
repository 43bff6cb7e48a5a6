//! The names by which callers choose engines and their techniques.

/// A method of optimization.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EngineKind {
    /// A portfolio of the others, chosen by the features of the formula.
    #[default]
    Auto,
    /// Core-guided search with a totalizer for each core.
    Oll,
    /// Core-guided search with one cardinality constraint for each core.
    One,
    /// Solution-improving search.
    Linear,
    /// Large neighbourhood search, which leaves the proof to [`Self::Oll`].
    Lns,
    /// Implicit hitting sets.
    Ihs,
    /// Integer programming on the whole formula.
    Mip,
    /// Dual ascent on the graphs that solutions must connect, and then [`Self::Oll`].
    Ascent,
}

impl EngineKind {
    /// Every engine.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Oll,
        Self::One,
        Self::Linear,
        Self::Lns,
        Self::Ihs,
        Self::Mip,
        Self::Ascent,
    ];

    /// The name of the engine on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Oll => "oll",
            Self::One => "one",
            Self::Linear => "linear",
            Self::Lns => "lns",
            Self::Ihs => "ihs",
            Self::Mip => "mip",
            Self::Ascent => "ascent",
        }
    }
}

/// A part of the search that can be switched off. All but [`Self::Mip`] refine
/// [`EngineKind::Ihs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Technique {
    /// Drop the literals that a core does not need.
    CoreMinimization,
    /// Collect cores until there is a model, before each hitting set.
    DisjointCores,
    /// Fix the literals whose reduced cost exceeds the gap between the bounds.
    ReducedCostFixing,
    /// Start from the bound of the whole formula's linear relaxation.
    LpBound,
    /// Give the hitting set problem all constraints that are over the objective's variables.
    NonCoreConstraints,
    /// Let HiGHS join [`EngineKind::Auto`]. Without it, no proof there rests on floating point.
    Mip,
    /// Replace the literals of a core by those that they imply, where that is still a core.
    CoreWeakening,
    /// Add the cores that the linear relaxation violates, before each hitting set.
    FractionalCores,
    /// Take cores from any hitting set that is cheaper than the best model, optimal or not.
    CheapHittingSets,
}

impl Technique {
    /// Every technique.
    pub const ALL: &[Self] = &[
        Self::CoreMinimization,
        Self::DisjointCores,
        Self::ReducedCostFixing,
        Self::LpBound,
        Self::NonCoreConstraints,
        Self::Mip,
        Self::CoreWeakening,
        Self::FractionalCores,
        Self::CheapHittingSets,
    ];

    /// The name of the technique on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::CoreMinimization => "core-minimization",
            Self::DisjointCores => "disjoint-cores",
            Self::ReducedCostFixing => "reduced-cost-fixing",
            Self::LpBound => "lp-bound",
            Self::NonCoreConstraints => "non-core-constraints",
            Self::CoreWeakening => "core-weakening",
            Self::FractionalCores => "fractional-cores",
            Self::CheapHittingSets => "cheap-hitting-sets",
            Self::Mip => "mip",
        }
    }
}
