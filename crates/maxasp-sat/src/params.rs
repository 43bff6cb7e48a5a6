//! The tuned constants of the SAT solvers.

use std::fmt;
use std::str::FromStr;

crate::params! {
    /// The parameters of the SAT solvers. No value changes an answer, only the time that it takes.
    pub struct Params {
        /// The value that a decision first gives a variable: auto, pos, neg or rnd.
        default_sign: Sign = Sign::Auto, ..;
        /// The part of the native solver's decisions that are on a random variable.
        random_frequency: f64 = 0.0, 0.0..=1.0;

        /// The native solver's mode of restarts: focused, stable or alternating.
        search_mode: Mode = Mode::Alternating, ..;
        /// The conflicts of the first period of the focused mode. Later periods of both modes grow
        /// from the work that it took.
        first_mode_conflicts: u64 = 1_000, 1..=1 << 32;
        /// The fewest conflicts between two restarts of the focused mode.
        restart_interval: u64 = 10, 1..;
        /// The focused mode restarts when recent glue is this many times the usual.
        restart_margin: f64 = 1.1, 0.0..=10.0;
        /// The conflicts over which recent glue is averaged.
        fast_glue_window: f64 = 33.0, 1.0..=1e9;
        /// The conflicts over which the usual glue is averaged.
        slow_glue_window: f64 = 10_000.0, 1.0..=1e9;
        /// The conflicts of the shortest run of the stable mode.
        luby_unit: u64 = 256, 1..=1 << 32;
        /// Whether a restart keeps the decisions that would be made again.
        reuses_trail: bool = true, ..;
        /// The part of its activity that a variable keeps after a conflict in the focused mode.
        focused_decay: f64 = 0.92, 0.5..1.0;
        /// The part of its activity that a variable keeps after a conflict in the stable mode.
        stable_decay: f64 = 0.95, 0.5..1.0;
        /// Whether the stable mode aims for the longest assignment that had no conflict.
        uses_target: bool = true, ..;
        /// The conflicts before the phases are first reset. Each later reset waits that much longer.
        rephase_interval: u64 = 1_000, 1..=1 << 32;

        /// Whether learnt clauses are shrunk to one literal for each level, where that is free.
        shrinks: bool = true, ..;
        /// The reasons that shrinking may read for each literal.
        shrink_steps: usize = 8, 1..=1_000_000;
        /// The search takes this many ticks for each word that a simplification reads, or more.
        simplify_ticks_per_word: u64 = 30, 0..=1_000_000;
        /// The conflicts before learnt clauses are first reduced. The interval grows with the
        /// square root of the number of reductions.
        reduce_interval: u64 = 1_500, 1..=1 << 32;
        /// The part of the idle learnt clauses that a reduction drops.
        reduce_fraction: f64 = 0.75, 0.0..=1.0;
        /// Learnt clauses of this glue or less are kept for good, unless they are long.
        permanent_glue: u16 = 2, ..;
        /// The most literals of a learnt clause that is kept for good.
        permanent_size: usize = 50, ..;
        /// Learnt clauses of this glue or less are vivified, and kept longer after each use.
        middle_glue: u16 = 6, 1..;
        /// The work for vivification, as a part of that for the search.
        vivify_effort: f64 = 0.1, 0.0..=100.0;
        /// The work for failed literal probing, as a part of that for the search.
        probe_effort: f64 = 0.05, 0.0..=100.0;
        /// A loop formula is stored as clauses if they have at most this many literals together.
        stored_loop_size: usize = 200, ..;
        /// A sum becomes plain clauses if it takes at most this many.
        max_expansion: usize = 10, 0..=1_000;
        /// From this many variables on, propagation reads ahead.
        prefetch_vars: usize = 20_000, ..;
        /// A count becomes a totalizer only if it has at least this many bounds.
        totalizer_min_bounds: usize = 5, 1..;
        /// A count becomes a totalizer only if it has at most this many terms for each bound.
        totalizer_terms_per_bound: usize = 2, 0..=1_000;
        /// A count becomes a totalizer only if it has at most this many terms.
        totalizer_max_terms: usize = 100, ..;
        /// A later step's "at most one" constraint gets variables for ranges from this many literals on.
        range_min_lits: usize = 8, 2..;
        /// Constraints that are loaded together get none if they would need more than this many.
        range_vars: usize = 30_000, ..;
        /// Native solvers pass on learnt clauses of this glue or less, and all of three literals.
        shared_glue: usize = 3, ..;
        /// The most literals of a clause that native solvers pass on.
        shared_size: usize = 30, ..;
    }
}

/// Declares an enum whose values a parameter takes by their names.
macro_rules! named_values {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)*
        }

        impl FromStr for $name {
            type Err = ();

            fn from_str(text: &str) -> Result<Self, ()> {
                match text {
                    $($text => Ok(Self::$variant),)*
                    _ => Err(()),
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self {
                    $(Self::$variant => $text,)*
                })
            }
        }
    };
}

named_values! {
    /// The value that a decision gives a variable which has not had one yet.
    Sign {
        /// False, unless an engine prefers another value.
        #[default]
        Auto = "auto",
        /// True.
        Positive = "pos",
        /// False.
        Negative = "neg",
        /// Either, by the seed.
        Random = "rnd",
    }
}

named_values! {
    /// How the native solver restarts.
    Mode {
        /// Often, which suits proofs.
        Focused = "focused",
        /// Seldom, which suits finding models.
        Stable = "stable",
        /// Each of these for half of the time.
        #[default]
        Alternating = "alternating",
    }
}
