//! What all native solvers of one formula have in common.

use std::sync::Arc;

use maxasp_formula::{Clauses, Formula, Linear, Lit, Var};

use crate::cdcl::{ClausePool, ShortClauses};

/// The short clauses and "at most one" constraints that a formula had at some time, in the form in
/// which native solvers propagate them, and the pool through which those solvers pass on learnt
/// clauses. It is built once, and each solver then loads only the rest of the formula.
#[derive(Debug)]
pub struct CommonClauses {
    /// The solvers' literal for each of the formula's variables, from the constant on.
    pub(crate) names: Vec<Lit>,
    /// The solvers' last variable.
    pub(crate) last: Var,
    pub(crate) short: Arc<ShortClauses>,
    pub(crate) pool: Arc<ClausePool>,
    takes_all: bool,
    clause_count: usize,
    linear_count: usize,
}

impl CommonClauses {
    /// Reads `formula`, and its redundant constraints too if the solvers are to `take_all`.
    pub fn new(formula: &Formula, takes_all: bool) -> Self {
        let clauses = formula.clauses().iter().enumerate();
        let clauses = clauses.filter(|&(index, _)| takes_all || formula.is_essential_clause(index));
        let common = Self::with_clauses(formula, takes_all, clauses.map(|(_, clause)| clause));
        Self { clause_count: formula.clauses().len(), ..common }
    }

    /// The same with `clauses` in place of the formula's own. Also returns those that it leaves out.
    pub fn replacing(formula: &Formula, takes_all: bool, clauses: &Clauses) -> (Self, Clauses) {
        let mut rest = Clauses::default();
        let long = clauses.iter().filter(|clause| !ShortClauses::takes(clause.len()));
        long.for_each(|clause| rest.push(clause.iter().copied()));
        (Self::with_clauses(formula, takes_all, clauses.iter()), rest)
    }

    fn with_clauses<'a>(
        formula: &Formula,
        takes_all: bool,
        clauses: impl Iterator<Item = &'a [Lit]> + Clone,
    ) -> Self {
        let mut last = 0;
        let name = |index| {
            let is_needed = takes_all || formula.is_essential(Var::from_index(index));
            last += usize::from(is_needed);
            if is_needed { Var::from_index(last).positive() } else { Lit::FALSE }
        };
        let names: Vec<Lit> =
            [Lit::TRUE].into_iter().chain((1..=formula.var_count()).map(name)).collect();

        let linears = formula.linears().iter().enumerate();
        let groups: Vec<Vec<Lit>> = linears
            .filter(|&(index, _)| takes_all || formula.is_essential_linear(index))
            .filter_map(|(_, linear)| linear.at_most_one())
            .collect();
        let clauses = clauses.filter(|clause| ShortClauses::takes(clause.len()));
        let short = ShortClauses::new(last + 1, clauses, &groups, |lit| lit.through(&names));
        Self {
            names,
            last: Var::from_index(last),
            short: Arc::new(short),
            pool: Arc::default(),
            takes_all,
            clause_count: 0,
            linear_count: formula.linears().len(),
        }
    }

    /// Whether the solvers take the formula's redundant constraints.
    pub fn takes_all(&self) -> bool {
        self.takes_all
    }

    /// Whether this covers the formula's clause at `index`.
    pub fn has_clause(&self, index: usize, clause: &[Lit]) -> bool {
        index < self.clause_count && ShortClauses::takes(clause.len())
    }

    /// Whether this covers the formula's linear constraint at `index`.
    pub fn has_linear(&self, index: usize, linear: &Linear) -> bool {
        index < self.linear_count && linear.at_most_one().is_some()
    }
}
