//! Why a program has no formula.

/// A program that the chosen treatment of loops cannot translate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// [`Loops::Lazy`](crate::Loops::Lazy) for a formula that must be complete.
    #[error(
        "the program has positive loops, and `--loops lazy` leaves their formulas to the search, \
         but a file must be complete on its own; choose another mode, or use `maxasp solve`"
    )]
    LazyLoops,
    /// [`Loops::Formulas`](crate::Loops::Formulas) for a component with too many loops.
    #[error(
        "{atoms} atoms that depend on each other have too many loops for `--loops formulas`; \
         use `--loops auto`"
    )]
    #[non_exhaustive]
    TooManyLoops {
        /// The size of the component.
        atoms: usize,
    },
    /// [`Loops::Elimination`](crate::Loops::Elimination) for a large, dense component.
    #[error(
        "{atoms} atoms depend on each other too densely for `--loops elimination`; \
         use `--loops auto`"
    )]
    #[non_exhaustive]
    TooDense {
        /// The size of the component.
        atoms: usize,
    },
    /// A large component with a head cycle, in a formula that must be complete.
    #[error(
        "a disjunction has a head cycle among {atoms} atoms that depend on each other. Testing such \
         a program's models for minimality is itself NP-hard, so the only translation is to list \
         its loops, and they are too many. `maxasp solve` tests minimality as it searches, also \
         with an outside MaxSAT solver under `--solver`"
    )]
    #[non_exhaustive]
    HeadCycle {
        /// The size of the component.
        atoms: usize,
    },
}
