//! Bounds on sums that move in place, as a search for better models needs them.

use std::mem;

use maxasp_formula::{ClauseSink, Lit, Term};

use super::{Backend, SatSolver, SolverKind};

/// An upper bound on a sum in a native solver, which can be moved in place.
#[derive(Debug)]
pub struct SumBound {
    sum: usize,
    condition: Lit,
    bound: i64,
}

impl SatSolver {
    /// A bound on the sum of `terms` that excludes nothing yet, if the solver is native. The
    /// weights are positive, and no variable occurs twice.
    pub fn add_sum_bound(&mut self, terms: &[Term]) -> Option<SumBound> {
        let condition = (self.kind() == SolverKind::Native).then(|| self.new_lit())?;
        let Backend::Native(native) = &mut self.backend else { return None };
        let absent =
            terms.iter().map(|term| self.names.export_term(Term::new(!term.lit, term.weight)));
        let sum = native.add_movable_sum(self.names.export(condition), absent.collect());
        Some(SumBound { sum, condition, bound: terms.iter().map(|term| term.weight).sum() })
    }

    /// The assumption under which the terms of `sum` add up to `bound` or less. Raising a bound
    /// loses what has been learnt from it.
    pub fn set_sum_bound(&mut self, sum: &mut SumBound, bound: i64) -> Lit {
        let rise = bound - mem::replace(&mut sum.bound, bound);
        if rise > 0 {
            self.add_clause(&[!sum.condition]);
            sum.condition = self.new_lit();
        }
        if let Backend::Native(native) = &mut self.backend
            && rise != 0
        {
            native.restate(sum.sum, self.names.export(sum.condition), rise);
        }
        sum.condition
    }

    /// Drops a bound, so that the solver no longer counts its terms.
    pub fn remove_sum_bound(&mut self, sum: SumBound) {
        self.add_clause(&[!sum.condition]);
        if let Backend::Native(native) = &mut self.backend {
            native.remove_sum(sum.sum);
        }
    }
}
