//! Statements that report an aggregate if its weights can be large.
//!
//! A probe is a `#show` statement with an aggregate over the same elements. gringo keeps the range
//! of a sum in 64 bits, so it drops the statement exactly where the probe's bound is out of reach.
//! For a small sum, a probe therefore leaves no trace in the ground program.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use maxasp_parse::source::{Sum, SumElement};
use maxasp_program::Program;

use crate::auxiliary::REPORT;
use crate::report::Reports;

const TOPIC: &str = "large";

/// Reports `sum` if it can have a value that is no 32-bit integer.
pub(super) fn overflow(number: usize, sum: &Sum) -> String {
    let elements = elements(sum, |SumElement { weight, tuple, .. }| {
        (tuple.clone(), sum.is_positive.then(|| format!("({weight}) > 0")))
    });
    // The extra element moves the bound by one, to the first value that gringo cannot write.
    let above = format!("#sum{{ -1,__maxasp; {elements} }} >= {}", i32::MAX);
    let below = format!("#sum{{ 1,__maxasp; {elements} }} <= {}", i32::MIN);
    statement(number, sum, &above) + &statement(number, sum, &below)
}

/// Reports `sum` if the magnitudes of its weights can reach 2^31-1 together, and perhaps somewhat
/// below that. The weights are halved, since -2^31 has no magnitude in 32 bits.
pub(super) fn large_weights(number: usize, sum: &Sum) -> String {
    let elements = elements(sum, |SumElement { weight, tuple, .. }| {
        (format!("|({weight})/2|+1,{tuple}"), None)
    });
    statement(number, sum, &format!("#sum{{ {elements} }} >= {}", i32::MAX / 2))
}

/// Reports `sum` if it may be above 2^31-1 or below -2^31 by a strict bound. gringo steps from such
/// a bound to the next integer, which wraps around however small the weights are.
pub(super) fn strict_limit(number: usize, sum: &Sum) -> String {
    let strict = sum.bounds.iter().filter(|(orders, _)| !orders.contains(&Ordering::Equal));
    let limits = strict.filter(|_| !sum.is_assignment).flat_map(|(orders, term)| {
        orders.iter().map(move |order| (term, if order.is_gt() { i32::MAX } else { i32::MIN }))
    });
    limits.map(|(term, limit)| statement(number, sum, &format!("({term}) = {limit}"))).collect()
}

/// Removes the reports of the probes from `program`, and returns the numbers of their sums.
pub(super) fn reported(program: &mut Program) -> BTreeSet<usize> {
    let reports = Reports::take_on(program, &[TOPIC]);
    reports.on(TOPIC).filter_map(|(arguments, _)| arguments.first()?.parse().ok()).collect()
}

/// The elements of `sum`, each with the tuple and the further literal that `change` gives it.
fn elements(sum: &Sum, change: impl Fn(&SumElement) -> (String, Option<String>)) -> String {
    let elements = sum.elements.iter().map(|element| {
        let (tuple, literal) = change(element);
        let condition: Vec<_> = element.condition.iter().cloned().chain(literal).collect();
        format!("{tuple} : {}", condition.join(", "))
    });
    elements.collect::<Vec<_>>().join("; ")
}

/// Without a context or without elements, there is no probe.
fn statement(number: usize, sum: &Sum, literal: &str) -> String {
    let context = sum.context.as_ref().filter(|_| !sum.elements.is_empty());
    context.map_or_else(String::new, |context| {
        let context: String = context.iter().map(|other| format!("{other}; ")).collect();
        format!("#show {REPORT}{TOPIC}({number}) : {context}{literal}.\n")
    })
}
