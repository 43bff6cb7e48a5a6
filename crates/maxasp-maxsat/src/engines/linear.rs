//! Solution-improving search: ask for a model below the best one's cost until there is none.
//!
//! It starts from the objective as a short run of OLL has reformulated it (core boosting, Berg,
//! Demirović and Stuckey, 2019), which leaves a smaller sum to encode, and it tries the values of
//! the best model first.

use maxasp_formula::{ClauseSink, Clausifier, Counter, Formula, Lit, Stopped, Term, Var, Watchdog};

use super::oll::Oll;
use crate::sat::{Answer, Ceiling, Sat};
use crate::search::Search;

/// The conflicts that core boosting may take.
const BOOSTING_CONFLICTS: u32 = 5_000;

/// The conflicts between two looks at the best model, which another engine may have improved.
const ROUND_CONFLICTS: u32 = 2_000;

/// The clauses that an encoding which propagates may take.
const CLAUSE_LIMIT: usize = 3_000_000;

pub(crate) fn run(search: &mut Search<'_>) -> Result<(), Stopped> {
    let boost = BOOSTING_CONFLICTS;
    let mut oll = Oll::new(search)?;
    oll.advance(search, Some(boost))?;
    let (lower, terms) = oll.into_objective(search);
    search.raise(lower)?;
    let mut encoding = Encoding::new(terms, search.bounds.upper() - lower, &mut search.oracle.sat);
    loop {
        let best = search.bounds.best();
        let upper = best.cost[search.level.index];
        let assumptions = encoding.at_most(upper - 1 - lower, &mut search.oracle.sat);
        for index in 1..=search.oracle.sat.var_count() {
            search.oracle.sat.prefer(best.model.phase(Var::from_index(index).positive()));
        }
        while search.bounds.upper() == upper {
            match search.solve(&assumptions, Some(ROUND_CONFLICTS))? {
                Answer::Core(_) => return search.raise(upper),
                Answer::Model(found) => assert!(found.cost[search.level.index] < upper),
                Answer::Unknown => {}
            }
        }
    }
}

/// The objective in clauses, by the first encoding that is small enough.
enum Encoding {
    /// In force where the literal holds.
    Native(Ceiling, Lit),
    /// For terms that all have this weight.
    Counter(Counter, i64),
    Watchdog(Watchdog),
    /// Linear in size, and weak.
    Adders(Clausifier, Vec<Term>),
}

impl Encoding {
    /// An encoding for bounds up to `most`.
    fn new(terms: Vec<Term>, most: i64, sat: &mut Sat) -> Self {
        let condition = sat.new_lit();
        if let Some(ceiling) = sat.add_ceiling(condition, &terms, most) {
            return Self::Native(ceiling, condition);
        }
        let weight = terms.first().map_or(1, |term| term.weight);
        let is_uniform = terms.iter().all(|term| term.weight == weight);
        let width = terms.len().min((most / weight) as usize);
        if is_uniform && terms.len() * width <= CLAUSE_LIMIT {
            Self::Counter(Counter::new(terms.iter().map(|term| term.lit)), weight)
        } else if watchdog_size(&terms) <= CLAUSE_LIMIT {
            Self::Watchdog(Watchdog::new(&terms))
        } else {
            Self::Adders(Clausifier::new(), terms)
        }
    }

    /// Assumptions under which the terms add up to `bound` or less.
    fn at_most(&mut self, bound: i64, sat: &mut Sat) -> Vec<Lit> {
        match self {
            _ if bound < 0 => vec![Lit::FALSE],
            Self::Native(ceiling, condition) => {
                sat.lower(ceiling, bound);
                vec![*condition]
            }
            Self::Counter(counter, weight) => {
                vec![counter.at_most((bound / *weight) as usize, sat)]
            }
            Self::Watchdog(watchdog) => watchdog.at_most(bound, sat),
            Self::Adders(clausifier, terms) => {
                let condition = sat.new_lit();
                let mut constraint = Formula::new();
                constraint.add_at_most(condition, terms.iter().copied(), bound);
                constraint.clauses().iter().for_each(|clause| sat.add_clause(clause));
                clausifier.add(constraint.linears(), sat);
                vec![condition]
            }
        }
    }
}

/// A watchdog counts, for each bit, the terms that have it and half of the count before.
fn watchdog_size(terms: &[Term]) -> usize {
    let bits = terms.iter().map(|term| term.weight.ilog2() + 1).max().unwrap_or(0);
    let mut count = 0;
    let clauses = |bit| {
        count = count / 2 + terms.iter().filter(|term| term.weight >> bit & 1 == 1).count();
        count * count / 2
    };
    (0..bits).map(clauses).sum()
}
