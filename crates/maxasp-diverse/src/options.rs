//! What a caller chooses about a set of solutions, and the way to it.

use std::num::NonZero;
use std::time::Duration;

/// A way to a set of solutions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Takes the first solutions, then replaces members of the worst pair within a
    /// [budget](Diversity::budget).
    #[default]
    Anytime,
    /// Lists all solutions and picks the best set. Exact.
    Enumerate,
    /// Optimizes over one copy of the formula for each member. Exact.
    Replicate,
    /// Adds a solution that is most distant from those so far.
    Greedy,
    /// Adds a solution that is closest to a [`Guide`].
    Closest,
    /// Adds the first solution of a solver whose decisions follow a [`Guide`].
    Heuristic,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Anytime,
        Self::Enumerate,
        Self::Replicate,
        Self::Greedy,
        Self::Closest,
        Self::Heuristic,
    ];

    /// The name of the method on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Anytime => "anytime",
            Self::Enumerate => "enumerate",
            Self::Replicate => "replicate",
            Self::Greedy => "greedy",
            Self::Closest => "closest",
            Self::Heuristic => "heuristic",
        }
    }
}

/// The partial interpretation at which [`Method::Closest`] and [`Method::Heuristic`] aim.
///
/// For [similar](Diversity::similar) solutions, a guide agrees where it is said here to differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Guide {
    /// The empty one.
    None,
    /// A random value for each feature.
    Random,
    /// The value that a feature has had less often, and none on a tie (Nadel's `pguide`).
    Pguide,
    /// [`Self::Pguide`], and the solver decides these features first.
    PguideLevel,
    /// [`Self::PguideLevel`], with random values on ties.
    PguideLevelRandom,
    /// An interpretation that is most distant from the solutions so far.
    Distant,
    /// The most distant one that turns up in a [limited time](Diversity::guide_time).
    DistantTimed,
    /// False for the features that are true in the last solution.
    True,
    /// True for the features that are false in the last solution.
    False,
    /// The complement of the last solution.
    All,
}

impl Guide {
    /// Every guide.
    pub const ALL: &[Self] = &[
        Self::None,
        Self::Random,
        Self::Pguide,
        Self::PguideLevel,
        Self::PguideLevelRandom,
        Self::Distant,
        Self::DistantTimed,
        Self::True,
        Self::False,
        Self::All,
    ];

    /// The name of the guide in the paper and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Random => "rd",
            Self::Pguide => "pg",
            Self::PguideLevel => "pg-l",
            Self::PguideLevelRandom => "pg-l-rd",
            Self::Distant => "dist",
            Self::DistantTimed => "dist-to",
            Self::True => "true",
            Self::False => "false",
            Self::All => "all",
        }
    }
}

/// A request for distinct solutions whose least Hamming distance is large.
#[derive(Clone, Debug)]
#[must_use]
pub struct Diversity {
    pub(crate) count: usize,
    pub(crate) is_similar: bool,
    pub(crate) method: Method,
    pub(crate) guide: Option<Guide>,
    pub(crate) guide_time: Duration,
    pub(crate) extra: usize,
    pub(crate) budget: Option<u64>,
    pub(crate) seed: u64,
}

impl Diversity {
    /// Asks for `count` solutions, by [`Method::Anytime`].
    pub fn new(count: NonZero<usize>) -> Self {
        Self {
            count: count.get(),
            is_similar: false,
            method: Method::default(),
            guide: None,
            guide_time: Duration::from_secs(10),
            extra: 0,
            budget: None,
            seed: 0,
        }
    }

    /// Asks instead for solutions whose greatest distance is small.
    pub fn similar(self, is_similar: bool) -> Self {
        Self { is_similar, ..self }
    }

    /// Sets the method.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets the guide. The default is [`Guide::Pguide`] for [`Method::Closest`] and
    /// [`Guide::PguideLevelRandom`] for [`Method::Heuristic`]. Other methods have none.
    pub fn guide(self, guide: Guide) -> Self {
        Self { guide: Some(guide), ..self }
    }

    /// Sets the time for all guides of [`Guide::DistantTimed`] together. The default is 10 s.
    pub fn guide_time(self, guide_time: Duration) -> Self {
        Self { guide_time, ..self }
    }

    /// Has [`Method::Greedy`], [`Method::Closest`] and [`Method::Heuristic`] compute this many
    /// solutions more, and keep the best set among all of them.
    pub fn extra(self, extra: usize) -> Self {
        Self { extra, ..self }
    }

    /// Sets the conflicts that [`Method::Anytime`] may spend once it has a full set. The default
    /// is 100,000, and less for a large formula.
    ///
    /// Conflicts bound neither an outside solver nor the way to a preferred solution, so those
    /// get a time as well: 5 s by default, and 1 s for each 20,000 conflicts that are set.
    pub fn budget(self, conflicts: u64) -> Self {
        Self { budget: Some(conflicts), ..self }
    }

    /// Seeds the random choices of the guides.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }
}
