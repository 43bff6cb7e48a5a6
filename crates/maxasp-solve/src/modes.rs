//! Clingo's ways of saying which answer sets are wanted.

/// What becomes of a program's costs: clingo's `--opt-mode`. Without costs, all modes are alike.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Optimization {
    /// Ever better answer sets, of which the last is optimal (`opt`).
    #[default]
    Optimum,
    /// The same, and then each optimal answer set (`optN`).
    AllOptima,
    /// The answer sets within the [bound](crate::Solver::bound), in any order (`enum`).
    Enumerate,
    /// Any answer sets, whatever the bound (`ignore`).
    Ignore,
}

/// Which answer sets count as the same: clingo's `--project`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Projection {
    /// With preferences, those that agree on their formulas, as in asprin. Otherwise
    /// [`Self::Declared`] if the program has a `#project` statement, and else [`Self::Shown`].
    Auto,
    /// Those that agree on all that is shown, apart from names that start with `_`.
    Shown,
    /// Those that agree on the atoms of the `#project` statements.
    Declared,
}

/// Which consequences to compute: clingo's `--enum-mode`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reasoning {
    /// What some answer set shows.
    Brave,
    /// What every answer set shows.
    Cautious,
}
