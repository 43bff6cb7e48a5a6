//! Loop formulas (Lin and Zhao, 2004): if an atom of a set is true, a rule supports the set from
//! outside.
//!
//! A sum does so if it reaches its bound without the atoms of the set, and a disjunction if it has
//! no true atom outside the set. With that, the formula is sound for any set of atoms.

use maxasp_formula::{Formula, Lit, Term};
use maxasp_graph::Node;

use super::Component;

/// Passes over a component that listing its loops may always take. A single cycle needs one.
const FREE_PASSES: usize = 8;

/// Adds the formulas of all loops, unless listing them takes more than `limit` steps.
pub(super) fn add_all(component: &Component, limit: usize, formula: &mut Formula) -> bool {
    let Some(loops) = component.graph.loops(limit + FREE_PASSES * component.size()) else {
        return false;
    };
    loops.iter().for_each(|atoms| add(component, atoms, formula));
    true
}

/// Adds the formula of `atoms`, which ascend.
pub(super) fn add(component: &Component, atoms: &[Node], formula: &mut Formula) {
    add_for(component, atoms, |_| true, formula);
}

/// Adds the part of that formula which is about the atoms that are `chosen`, of which there is one.
pub(super) fn add_for(
    component: &Component,
    atoms: &[Node],
    is_chosen: impl Fn(Node) -> bool,
    formula: &mut Formula,
) {
    let rules = component.defining(atoms);
    let external = |&rule: &usize| external_support(component, rule, atoms, formula);
    let mut supports: Vec<Lit> = rules.iter().map(external).collect();
    supports.retain(|&lit| lit != Lit::FALSE);

    let chosen = atoms.iter().filter(|&&atom| is_chosen(atom));
    let mut lits: Vec<Lit> = chosen.map(|&atom| component.lit(atom)).collect();
    lits.sort_unstable();
    lits.dedup();
    if lits[0] == Lit::TRUE {
        lits.truncate(1);
    }
    if lits.len() > 2 && supports.len() > 2 {
        let is_supported = formula.new_lit();
        formula.add_clause_from(supports.drain(..).chain([!is_supported]));
        supports.push(is_supported);
    }
    for lit in lits {
        formula.add_clause_from(supports.iter().copied().chain([!lit]));
    }
}

/// A literal that can hold exactly where `rule` supports `atoms` from outside.
fn external_support(
    component: &Component,
    rule: usize,
    atoms: &[Node],
    formula: &mut Formula,
) -> Lit {
    let is_outside = |atom: Node| atoms.binary_search(&atom).is_err();
    let support = &component.supports[rule];
    let premises = component.graph.premises(rule);
    let mut conditions = vec![support.active];
    if !premises.iter().all(|premise| is_outside(premise.atom)) {
        let Some(sum) = &support.sum else { return Lit::FALSE };
        let outside = premises.iter().filter(|premise| is_outside(premise.atom));
        let outside = outside.map(|it| Term::new(component.lit(it.atom), it.weight.into()));
        let terms = outside.chain(sum.external.iter().copied());
        if terms.clone().map(|term| term.weight).sum::<i64>() < sum.bound {
            return Lit::FALSE;
        }
        let is_reached = formula.new_lit();
        formula.add_at_least(is_reached, terms, sum.bound);
        conditions.push(is_reached);
    }
    if !support.is_choice {
        let others = component.graph.heads(rule).iter().filter(|&&head| is_outside(head));
        conditions.extend(others.map(|&head| !component.lit(head)));
    }
    formula.and(conditions)
}
