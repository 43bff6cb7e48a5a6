//! What a ranking is asked for, and where its solutions go.

use maxasp_formula::{Assignment, Formula, Lit, Stopped};

/// How to list solutions in order of cost. All methods give the same sequence of costs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ranking {
    /// The optimum first, and then `Blocking` and `Smart` side by side.
    #[default]
    Auto,
    /// Core-guided search that blocks each solution and goes on from the cores that it has.
    Blocking,
    /// One optimization and one enumeration for each cost, in memory that does not grow.
    Weight,
    /// One search that keeps the best solutions so far, and prunes by the worst of them.
    Smart,
    /// Enumerates all solutions, and sorts them.
    Naive,
}

impl Ranking {
    /// Every method.
    pub const ALL: &[Self] = &[Self::Auto, Self::Blocking, Self::Weight, Self::Smart, Self::Naive];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Blocking => "blocking",
            Self::Weight => "weight",
            Self::Smart => "smart",
            Self::Naive => "naive",
        }
    }
}

/// Which solutions to rank. Those that agree on a key form a class, for which its cheapest stands.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Top<'a> {
    pub(super) count: usize,
    pub(super) key: &'a [Lit],
    pub(super) is_projection: bool,
    pub(super) method: Ranking,
}

impl<'a> Top<'a> {
    /// All classes of a `key` that determines the cost.
    pub fn new(key: &'a [Lit]) -> Self {
        Self { count: usize::MAX, key, is_projection: false, method: Ranking::Auto }
    }

    /// All classes of a `key` on which solutions of different cost may agree.
    pub fn projected(key: &'a [Lit]) -> Self {
        Self { is_projection: true, ..Self::new(key) }
    }

    /// Only the first `count` classes.
    pub fn count(self, count: usize) -> Self {
        Self { count, ..self }
    }

    /// Sets the method.
    pub fn method(self, method: Ranking) -> Self {
        Self { method, ..self }
    }

    /// The key, with all literals that cost something unless it determines them.
    pub(super) fn priced_key(&self, formula: &Formula) -> Vec<Lit> {
        let terms = formula.objectives().iter().flat_map(|objective| objective.terms());
        let priced = terms.filter(|_| self.is_projection).map(|term| term.lit);
        self.key.iter().copied().chain(priced).collect()
    }

    /// The literals of the key as they hold in `model`.
    pub(super) fn class(&self, model: &Assignment) -> impl Iterator<Item = Lit> {
        self.key.iter().map(|&lit| model.phase(lit))
    }
}

/// Takes each solution in turn, and fails to end the search.
type Visit<'a> = &'a mut dyn FnMut(&Assignment) -> Result<(), Stopped>;

/// Where a ranking lists its solutions.
pub(super) struct Output<'a> {
    pub(super) visit: Visit<'a>,
    /// How many more solutions are wanted.
    pub(super) wanted: usize,
}

impl Output<'_> {
    pub(super) fn push(&mut self, model: &Assignment) -> Result<(), Stopped> {
        self.wanted -= 1;
        (self.visit)(model)
    }
}
