//! Recognizing a ground sum whose bound gringo may have got wrong.
//!
//! gringo turns `#sum` into rules of the form `A - B >= k`. It writes the terms of `A` first, then
//! those of `B` with their literals negated, and the bound `k + total(B)`. All of this is computed
//! in 32 bits, which goes wrong in two ways once the weights together reach 2^31-1:
//!
//! - The bound itself wraps around.
//! - The range of the sum is cut off at the largest integer, and the step to the next integer wraps
//!   around. That adds a rule with a `k` of -2^31 or -2^31+1 which should not be there.
//!
//! gringo's range counts a tuple once for each of its conditions, so both can also happen to a rule
//! whose own weights are small.
//!
//! A rule does not tell where `B` starts, so every possible start is tried. If one of them gives
//! the rule a second meaning, the right one cannot be known.

/// The cause given for such a rule in ground input.
pub(crate) const WRAPPED_SUM: &str = "this sum has a bound that gringo writes when the weights \
    together pass 2^31-1 and its arithmetic overflows: give maxasp the source program \
    instead, or use smaller weights";

const LARGEST: i64 = i32::MAX as i64;

/// How much speaks for an overflow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Suspicion {
    #[default]
    None,
    /// A sensible bound that could also stand for one out of the sum's reach. That is reason to
    /// ground a source again, but not to refuse a ground program.
    Remote,
    Strong,
}

/// Watches the rules of a program for such a sum.
#[derive(Debug, Default)]
pub(crate) struct Wraparound {
    /// The head atoms of the disjunctive rules since the last sum. Where a sum is recursive, gringo
    /// negates a term of `B` by a new atom, which it defines by such a rule just before.
    disjuncts: Vec<u32>,
    pub(crate) suspicion: Suspicion,
}

impl Wraparound {
    pub(crate) fn see_disjunction(&mut self, head: &[u32]) {
        if head.len() > 1 {
            self.disjuncts.extend(head);
        }
    }

    pub(crate) fn see_sum(&mut self, bound: i64, terms: &[(i32, u32)]) {
        let total: i64 = terms.iter().map(|&(_, weight)| i64::from(weight)).sum();
        // gringo cannot have written a bound past 32 bits.
        if (total >= LARGEST || bound <= total - LARGEST) && i32::try_from(bound).is_ok() {
            for b in self.possible_totals_of_b(terms) {
                self.suspicion = self.suspicion.max(suspicion(bound, total, b));
            }
        }
        self.disjuncts.clear();
    }

    /// The totals of the suffixes that consist of negated terms. The smodels format moves the
    /// negative literals to the front, so the other terms are passed over wherever they stand.
    fn possible_totals_of_b(&mut self, terms: &[(i32, u32)]) -> Vec<i64> {
        self.disjuncts.sort_unstable();
        let mut totals = vec![0];
        for &(literal, weight) in terms.iter().rev() {
            if literal < 0 || self.disjuncts.binary_search(&literal.unsigned_abs()).is_ok() {
                totals.push(totals[totals.len() - 1] + i64::from(weight));
            }
        }
        totals
    }
}

/// Whether gringo writes `bound` by mistake for some `A - B >= k` in which `B` has the total `b`.
fn suspicion(bound: i64, total: i64, b: i64) -> Suspicion {
    // The cast wraps as gringo did, and so undoes its addition.
    let k = (bound - b) as i32;
    let meant = i64::from(k) + b;
    if k <= i32::MIN + 1 || meant != bound && (bound <= 0 || meant <= total) {
        Suspicion::Strong
    } else if meant != bound {
        Suspicion::Remote
    } else {
        Suspicion::None
    }
}
