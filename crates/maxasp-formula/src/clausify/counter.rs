//! Counting true literals, with the totalizer and product encodings of rustsat.

use rustsat::encodings::am1::{self, Encode as _};
use rustsat::encodings::card::{
    BoundLower as _, BoundLowerIncremental as _, BoundUpper as _, BoundUpperIncremental as _,
    Totalizer,
};

use super::rustsat_bridge::{encode, export, import};
use crate::{ClauseSink, Lit};

/// A totalizer that grows by the bounds that are asked of it. All calls must write to the same sink.
#[derive(Debug)]
pub struct Counter {
    totalizer: Totalizer,
    len: usize,
}

impl Counter {
    /// A counter of `lits`, which has no clauses yet.
    pub fn new(lits: impl ExactSizeIterator<Item = Lit>) -> Self {
        let len = lits.len();
        Self { totalizer: lits.map(export).collect(), len }
    }

    /// A literal under which at most `bound` of the literals hold.
    pub fn at_most(&mut self, bound: usize, sink: &mut dyn ClauseSink) -> Lit {
        if bound >= self.len {
            return Lit::TRUE;
        }
        encode(sink, |clauses, vars| self.totalizer.encode_ub_change(bound..=bound, clauses, vars));
        import(self.totalizer.enforce_ub(bound).expect("the bound is encoded")[0])
    }

    /// A literal under which at least `bound` of the literals hold, for `bound` from 1 to their
    /// number.
    pub(super) fn at_least(&mut self, bound: usize, sink: &mut dyn ClauseSink) -> Lit {
        encode(sink, |clauses, vars| self.totalizer.encode_lb_change(bound..=bound, clauses, vars));
        import(self.totalizer.enforce_lb(bound).expect("the bound is encoded")[0])
    }
}

pub(super) fn at_most_one(lits: &[Lit], sink: &mut dyn ClauseSink) {
    let mut encoding: am1::TwoProduct = lits.iter().copied().map(export).collect();
    encode(sink, |clauses, vars| encoding.encode(clauses, vars));
}
