//! Loop formulas that a fractional point violates.
//!
//! Rounding the point at a threshold gives a graph in which unfounded sets can be found as usual.
//! Such a set is a cut if its supports from outside add up to less than one of its atoms. On a
//! routing problem these are the subtour constraints.

use maxasp_formula::{Formula, Lit};
use maxasp_graph::Node;

use super::{Component, loop_formulas};

/// A literal counts as true above each of these values in turn, until one gives a cut.
const THRESHOLDS: [f64; 6] = [0.001, 0.13, 0.26, 0.34, 0.51, 0.76];

/// A cut that is violated by less hardly moves the point.
const MIN_VIOLATION: f64 = 0.02;

pub(super) fn add_cuts(component: &Component, point: &dyn Fn(Lit) -> f64, formula: &mut Formula) {
    for threshold in THRESHOLDS {
        let holds = |lit| point(lit) > threshold;
        let is_true = |atom| holds(component.lit(atom));
        let mut cuts = component.graph.unfounded_loops(is_true, |rule| component.need(rule, holds));
        cuts.retain(|atoms| violation(component, atoms, point) >= MIN_VIOLATION);
        cuts.iter().for_each(|atoms| loop_formulas::add(component, atoms, formula));
        if !cuts.is_empty() {
            return;
        }
    }
}

/// By how much, at least, `point` violates the loop formula of `atoms`, which ascend.
fn violation(component: &Component, atoms: &[Node], point: &dyn Fn(Lit) -> f64) -> f64 {
    let may_be_external = |&rule: &usize| {
        let mut premises = component.graph.premises(rule).iter();
        component.supports[rule].sum.is_some()
            || premises.all(|premise| atoms.binary_search(&premise.atom).is_err())
    };
    let rules = component.defining(atoms).into_iter().filter(may_be_external);
    let support: f64 = rules.map(|rule| point(component.supports[rule].active)).sum();
    atoms.iter().map(|&atom| point(component.lit(atom))).fold(0.0, f64::max) - support
}
