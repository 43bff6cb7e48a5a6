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
//! A rule does not tell where `B` starts, so every possible start is tried. If one of them gives
//! the rule a second meaning, the right one cannot be known.

/// The cause given for such a rule in ground input.
pub(crate) const WRAPPED_SUM: &str = "the weights of this sum together pass 2^31-1, and its bound is \
    one that gringo writes when its 32-bit arithmetic overflows: give maxasp the source program \
    instead, or use smaller weights";

const LARGEST: i64 = i32::MAX as i64;

/// Watches the rules of a program for such a sum.
#[derive(Debug, Default)]
pub(crate) struct Wraparound {
    /// The head atoms of the disjunctive rules since the last sum. Where a sum is recursive, gringo
    /// negates a term of `B` by a new atom, which it defines by such a rule just before.
    disjuncts: Vec<u32>,
    pub(crate) is_suspected: bool,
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
        if total >= LARGEST && i32::try_from(bound).is_ok() {
            let mut totals_of_b = self.possible_totals_of_b(terms).into_iter();
            self.is_suspected |= totals_of_b.any(|b| has_other_meaning(bound, total - b, b));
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

/// Whether gringo writes `bound` by mistake for some `A - B >= k` with the totals `a` and `b`.
fn has_other_meaning(bound: i64, a: i64, b: i64) -> bool {
    // The cast wraps as gringo did, and so undoes its addition.
    let k = (bound - b) as i32;
    let is_spurious = k <= i32::MIN + 1 && a.max(b) >= LARGEST;
    let meant = i64::from(k) + b;
    is_spurious || meant != bound && (1..=a + b).contains(&meant)
}
