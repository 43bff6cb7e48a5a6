//! The names that rewriting brings into a program.

/// Every such name starts with this, or for a variable with `__Maxasp`.
const PREFIX: &str = "__maxasp";

/// The name of every [report](crate::report) starts with this.
pub(crate) const REPORT: &str = "__maxasp_report_";

// Predicates, each followed by the number of a soft rule.
pub(crate) const MARKER: &str = "__maxasp_marker";
pub(crate) const BODY: &str = "__maxasp_body";
pub(crate) const VIOLATED: &str = "__maxasp_violated";

/// `switch(n)` is in the body of the ground soft rule number n, and `switched(n)` shows with it.
pub(crate) const SWITCH: &str = "__maxasp_on";
pub(crate) const SWITCHED: &str = "__maxasp_switched";

/// The variable for an interval, followed by its number.
pub(crate) const INTERVAL: &str = "__Maxasp";

// Shown terms, whose first argument is the number of a soft rule.
/// `instance(n, X...)` shows with each marker.
pub(crate) const INSTANCE: &str = "__maxasp_instance";
/// `cost(n, W, P, X...)` does too, unless the weight or the priority is undefined.
pub(crate) const COST: &str = "__maxasp_cost";
/// `level(n, W, P)` tells of a level where there may be no marker.
pub(crate) const LEVEL: &str = "__maxasp_level";

// Predicates that stand for large sums.
pub(crate) const SUM: &str = "__maxasp_sum";
pub(crate) const SUM_TUPLE: &str = "__maxasp_sum_tuple";
pub(crate) const SUM_INSTANCE: &str = "__maxasp_sum_instance";

pub(crate) fn is_auxiliary(name: impl AsRef<[u8]>) -> bool {
    let start = name.as_ref().get(..PREFIX.len());
    start.is_some_and(|start| start.eq_ignore_ascii_case(PREFIX.as_bytes()))
}

pub(crate) fn mentions_auxiliary(text: &str) -> bool {
    text.contains(PREFIX) || text.contains(INTERVAL)
}
