//! Upper bounds on a weighted sum, with the dynamic polynomial watchdog of rustsat.

use rustsat::encodings::pb::{BoundUpper as _, BoundUpperIncremental as _, DynamicPolyWatchdog};

use super::rustsat_bridge::{encode, export, import};
use crate::linear::total;
use crate::{ClauseSink, Lit, Term};

/// An encoding of a sum for a series of upper bounds, of which one applies at a time. It notices
/// by propagation when the bound is passed. All calls must write to the same sink.
#[derive(Debug)]
pub struct Watchdog {
    encoding: DynamicPolyWatchdog,
    total: i64,
}

impl Watchdog {
    /// An encoding of `terms`, whose weights are positive and whose literals are distinct. It has
    /// no clauses yet.
    pub fn new(terms: &[Term]) -> Self {
        let exported = terms.iter().map(|term| (export(term.lit), term.weight as usize));
        Self { encoding: exported.collect(), total: total(terms) }
    }

    /// Assumptions under which the sum is at most `bound`. Those for different bounds may
    /// contradict each other.
    pub fn at_most(&mut self, bound: i64, sink: &mut dyn ClauseSink) -> Vec<Lit> {
        if bound >= self.total {
            return Vec::new();
        }
        let Ok(bound) = usize::try_from(bound) else {
            return vec![Lit::FALSE];
        };
        encode(sink, |clauses, vars| self.encoding.encode_ub_change(bound..=bound, clauses, vars));
        let assumptions = self.encoding.enforce_ub(bound).expect("the bound is encoded");
        assumptions.into_iter().map(import).collect()
    }
}
