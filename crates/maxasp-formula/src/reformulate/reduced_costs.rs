//! Moving cost from the terms of an objective into its constant, which is a lower bound.
//!
//! Exactly one literal of a group holds, if "none of them" counts as one. So any amount, the
//! group's *price*, can be taken from the weight of each and added to the constant. A core-guided
//! solver then only has to close the remaining gap.

use rustc_hash::FxHashSet;

use super::groups::Group;
use super::prices;
use crate::{Formula, Objective, Term, Var};

/// Objectives with greater numbers stay as they are. It keeps all sums here exact, also as floats.
pub(super) const MAX_MAGNITUDE: i64 = 1 << 50;

/// An equal objective with a greater constant, if one is found.
pub(super) fn rewrite(
    objective: &Objective,
    groups: &[Group],
    formula: &mut Formula,
) -> Option<Objective> {
    let costly: FxHashSet<Var> = objective.terms().iter().map(|term| term.lit.var()).collect();
    let has_cost = |group: &&Group| group.lits.iter().any(|lit| costly.contains(&lit.var()));
    let groups: Vec<&Group> = groups.iter().filter(has_cost).collect();
    // Without a literal that must hold, the bound could only rise through soft clauses that exclude
    // each other, which solvers find by themselves.
    if !groups.iter().any(|group| group.is_exact) {
        return None;
    }
    let prices = prices::find(objective, &groups);
    let priced: Vec<_> = groups.into_iter().zip(prices).filter(|&(_, price)| price != 0).collect();
    let moved = |&(it, price): &(&Group, i64)| i128::from(price).abs() * it.lits.len() as i128;
    if priced.iter().map(moved).sum::<i128>() > MAX_MAGNITUDE.into() {
        return None;
    }

    let discounts = priced
        .iter()
        .flat_map(|&(group, price)| group.lits.iter().map(move |&lit| Term::new(lit, -price)));
    let constant = objective.offset() + priced.iter().map(|(_, price)| price).sum::<i64>();
    let reduced = Objective::new(objective.terms().iter().copied().chain(discounts), constant);
    if reduced.offset() <= objective.offset() {
        return None;
    }
    let nones = priced
        .iter()
        .filter(|(group, _)| !group.is_exact)
        .map(|&(group, price)| Term::new(formula.and(group.lits.iter().map(|&lit| !lit)), -price));
    Some(Objective::new(reduced.terms().iter().copied().chain(nones), reduced.offset()))
}
