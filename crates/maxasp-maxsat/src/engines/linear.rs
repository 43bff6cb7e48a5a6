//! Solution-improving search: ask for a model below the best one's cost until there is none.
//!
//! It tries the values of the best model first, and can start from the objective as a short run of
//! OLL has reformulated it (core boosting, Berg, Demirović and Stuckey, 2019). On a native solver
//! it is the branch and bound of ASP solvers.

use maxasp_formula::{Counter, Lit, Objective, Stopped, Term, Watchdog};

use super::oll::Oll;
use crate::search::Search;
use maxasp_sat::{Answer, SatSolver, SumBound};

/// The conflicts that core boosting may take.
const BOOSTING_CONFLICTS: u32 = 5_000;

/// The conflicts between two looks at the best model, which another engine may have improved.
const ROUND_CONFLICTS: u32 = 1_000;

/// Up to this many clauses, an encoding of the objective gives more to learn from than it costs.
const SMALL_ENCODING: usize = 100_000;

pub(crate) fn run(search: &mut Search<'_>) -> Result<(), Stopped> {
    let mut oll = Oll::new(search)?;
    oll.boost(search, BOOSTING_CONFLICTS)?;
    improve(search, oll)
}

/// Without cores, which a native solver is often faster without.
pub(crate) fn run_plain(search: &mut Search<'_>) -> Result<(), Stopped> {
    let oll = Oll::new(search)?;
    improve(search, oll)
}

fn improve(search: &mut Search<'_>, oll: Oll) -> Result<(), Stopped> {
    let (lower, terms) = oll.into_objective(search);
    search.raise(lower)?;
    let mut encoding = Encoding::new(&terms, &mut search.oracle.sat);
    loop {
        let (upper, best) = (search.bounds.upper(), search.bounds.best());
        let assumptions = encoding.at_most(upper - 1 - lower, &mut search.oracle.sat);
        search.oracle.sat.prefer_all(&best.model);
        while search.bounds.upper() == upper {
            match search.solve(&assumptions, Some(ROUND_CONFLICTS))? {
                Answer::Core(_) => return search.raise(upper),
                Answer::Model(found) => assert!(found.cost[search.level.index] < upper),
                Answer::Unknown => {}
            }
        }
    }
}

enum Encoding {
    Native(SumBound),
    /// For terms that all have this weight.
    Counter(Counter, i64),
    Watchdog(Watchdog),
}

impl Encoding {
    fn new(terms: &[Term], sat: &mut SatSolver) -> Self {
        let weight = terms.first().map_or(1, |term| term.weight);
        if let Some(ceiling) = sat.add_sum_bound(terms) {
            Self::Native(ceiling)
        } else if terms.iter().all(|term| term.weight == weight) {
            Self::Counter(Counter::new(terms.iter().map(|term| term.lit)), weight)
        } else {
            Self::Watchdog(Watchdog::new(terms))
        }
    }

    /// Assumptions under which the terms add up to `bound` or less.
    fn at_most(&mut self, bound: i64, sat: &mut SatSolver) -> Vec<Lit> {
        match self {
            _ if bound < 0 => vec![Lit::FALSE],
            Self::Native(ceiling) => vec![sat.set_sum_bound(ceiling, bound)],
            Self::Counter(counter, weight) => {
                vec![counter.at_most((bound / *weight) as usize, sat)]
            }
            Self::Watchdog(watchdog) => watchdog.at_most(bound, sat),
        }
    }
}

/// Whether `objective` suits a clausal solver. A watchdog counts, for each bit, the terms that have
/// it and half of the count before; a counter is its smallest case.
pub(crate) fn has_small_encoding(objective: &Objective) -> bool {
    let mut count = 0;
    let clauses = |bit: u32| {
        count = count / 2 + objective.terms().iter().filter(|it| it.weight >> bit & 1 == 1).count();
        count * count / 2
    };
    (0..i64::BITS - 1).map(clauses).sum::<usize>() <= SMALL_ENCODING
}
