//! The minimality test for components with head cycles, as a SAT problem.

use maxasp_formula::{Assignment, Decider, Formula, Lit, Stopped, Term};
use maxasp_graph::Node;

use super::Component;

/// An unfounded set of true atoms that owes its being unfounded to a disjunction with several true
/// atoms, in ascending order. The polynomial test lets such a rule found them all.
pub(super) fn unfounded_set(
    component: &Component,
    candidate: &Assignment,
    decider: &dyn Decider,
) -> Result<Option<Vec<Node>>, Stopped> {
    let graph = &component.graph;
    let is_true = |atom: Node| candidate.satisfies(component.lit(atom));
    let true_heads = |rule: usize| graph.heads(rule).iter().copied().filter(|&it| is_true(it));
    let is_ambiguous = |rule: usize| component.is_head_cycle(rule) && true_heads(rule).count() > 1;
    if !(0..graph.rule_count()).any(is_ambiguous) {
        return Ok(None);
    }

    let need = |rule| component.need(rule, |lit| candidate.satisfies(lit));
    let unambiguous = |rule| need(rule).filter(|_| !is_ambiguous(rule));
    let is_founded = graph.founded(is_true, unambiguous);
    let mut test = Formula::new();
    let is_open = |atom: Node| is_true(atom) && !is_founded[atom as usize];
    let atoms = 0..graph.atom_count() as Node;
    let in_set: Vec<Lit> =
        atoms.clone().map(|atom| if is_open(atom) { test.new_lit() } else { Lit::FALSE }).collect();
    if test.var_count() == 0 {
        return Ok(None);
    }
    test.add_clause(&in_set);

    for (rule, support) in component.supports.iter().enumerate() {
        let Some(need) = need(rule) else { continue };
        let heads = true_heads(rule).map(|head| in_set[head as usize]);
        if heads.clone().next().is_none() {
            continue;
        }
        let would_support = if support.is_choice { test.or(heads) } else { test.and(heads) };
        let premises = graph.premises(rule).iter().filter(|premise| is_true(premise.atom));
        let remaining = premises.map(|it| Term::new(!in_set[it.atom as usize], it.weight.into()));
        test.add_at_most(would_support, remaining, need.saturating_sub(1));
    }
    let model = decider.decide(&test)?;
    Ok(model.map(|model| atoms.filter(|&atom| model.satisfies(in_set[atom as usize])).collect()))
}
