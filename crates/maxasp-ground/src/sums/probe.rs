//! Statements that report an aggregate if its weights can be large.
//!
//! A probe is a `#show` statement with an aggregate over the same elements. gringo keeps the range
//! of a sum in 64 bits, and drops the statement where the probe's bound is outside of it. For a
//! small sum, a probe therefore leaves no trace in the ground program.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use maxasp_parse::source::{Sum, SumElement};
use maxasp_program::Program;

use crate::auxiliary::{REPORT, SUM_INSTANCE, SUM_TUPLE};
use crate::report::Reports;

const TOPIC: &str = "large";

/// Reports `sum` if it can have a value that is no 32-bit integer. gringo's range counts a tuple
/// once for each of its conditions, so this probe comes with rules that give each tuple a single one.
pub(super) fn overflow(number: usize, sum: &Sum) -> String {
    let Some(context) = &sum.context else { return String::new() };
    let key = format!("{number},v({})", sum.variables.join(","));
    let atom = |weight: &str, tuple: &str| format!("{SUM_TUPLE}({key},{weight},{tuple})");
    // In one body with a condition, the local variables of an aggregate in the context could become
    // global. So the context has a rule of its own.
    let context: String = context.iter().map(|it| format!("; {it}")).collect();
    let instance = format!("{SUM_INSTANCE}({key}) :- #true{context}.\n");
    let rules = sum.elements.iter().map(with_single_weight).map(|element| {
        let SumElement { weight, tuple, condition, .. } = element;
        let condition: String = condition.iter().map(|it| format!(", {it}")).collect();
        format!("{} :- {SUM_INSTANCE}({key}){condition}.\n", atom(&weight, &format!("t({tuple})")))
    });
    let sign = if sum.is_positive { ", __MaxaspW > 0" } else { "" };
    let element = format!("__MaxaspW,__MaxaspT : {}{sign}", atom("__MaxaspW", "__MaxaspT"));
    // The extra element moves the bound by one, to the first value that gringo cannot write.
    let above = format!("#sum{{ -1; {element} }} >= {}", i32::MAX);
    let below = format!("#sum{{ 1; {element} }} <= {}", i32::MIN);
    let probes = [above, below].map(|aggregate| statement(number, sum, &aggregate));
    rules.chain([instance]).chain(probes).collect()
}

/// Reports `sum` if the magnitudes of its weights can reach 2^31-1 together, and perhaps somewhat
/// below that. The weights are halved, since -2^31 has no magnitude in 32 bits.
pub(super) fn large_weights(number: usize, sum: &Sum) -> String {
    let elements = sum.elements.iter().map(with_single_weight);
    let elements = elements.map(|SumElement { weight, tuple, condition, .. }| {
        format!("|({weight})/2|+1,{tuple} : {}", condition.join(", "))
    });
    let elements = Vec::from_iter(elements).join("; ");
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

/// A probe writes each weight twice, and two copies of an interval or a pool would give all pairs
/// of its values. Such a weight therefore moves to the condition, and a variable takes its place.
fn with_single_weight(element: &SumElement) -> SumElement {
    let mut element = element.clone();
    if element.weight.contains("..") || element.weight.contains(';') {
        let weight = std::mem::replace(&mut element.weight, "__MaxaspW".into());
        element.tuple.replace_range(..weight.len(), &element.weight);
        element.condition.push(format!("({},) = ({weight},)", element.weight));
    }
    element
}

/// Without a context or without elements, there is no probe.
fn statement(number: usize, sum: &Sum, literal: &str) -> String {
    let context = sum.context.as_ref().filter(|_| !sum.elements.is_empty());
    context.map_or_else(String::new, |context| {
        let context: String = context.iter().map(|other| format!("{other}; ")).collect();
        format!("#show {REPORT}{TOPIC}({number}) : {context}{literal}.\n")
    })
}
