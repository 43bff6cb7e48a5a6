//! The choice of a search method.

use maxasp_maxsat::EngineKind;

/// How the optimum is found and proved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// A portfolio of the MaxSAT engines.
    #[default]
    Auto,
    /// Core-guided search by OLL.
    Oll,
    /// Core-guided search by ONE.
    One,
    /// Solution-improving search.
    Linear,
    /// Large neighbourhood search for good answer sets, and then OLL for the proof.
    Lns,
    /// Implicit hitting sets.
    Ihs,
    /// Mixed integer programming on the whole formula.
    Mip,
    /// The branch and bound of the Max-ASP paper, for study. It takes small normal programs only.
    Bnb,
    /// Dual ascent, for programs that pay to connect a graph, and then OLL for the proof.
    Ascent,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Oll,
        Self::One,
        Self::Linear,
        Self::Lns,
        Self::Ihs,
        Self::Mip,
        Self::Bnb,
        Self::Ascent,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        if self == Self::Bnb { "bnb" } else { self.maxsat().name() }
    }

    /// Branch and bound leaves the formula nothing to optimize, so any engine will do there.
    pub(crate) fn maxsat(self) -> EngineKind {
        match self {
            Self::Auto => EngineKind::Auto,
            Self::Oll | Self::Bnb => EngineKind::Oll,
            Self::One => EngineKind::One,
            Self::Linear => EngineKind::Linear,
            Self::Lns => EngineKind::Lns,
            Self::Ihs => EngineKind::Ihs,
            Self::Mip => EngineKind::Mip,
            Self::Ascent => EngineKind::Ascent,
        }
    }
}
