//! Why a set of atoms is unfounded under a partial assignment: the part of its loop formula that
//! the assignment makes false (Gebser, Kaufmann and Schaub, 2013).

use maxasp_formula::{Implication, Lit, Term};
use maxasp_graph::Node;

use super::component::Component;

impl Component {
    /// The terms of a recursive sum, each with its atom if it is a premise. Other rules have none.
    pub(super) fn terms(&self, rule: usize) -> impl Iterator<Item = (Option<Node>, Term)> + Clone {
        self.supports[rule].sum.iter().flat_map(move |sum| {
            let premises = self.graph.premises(rule).iter();
            let premises =
                premises.map(|it| (Some(it.atom), Term::new(self.lit(it.atom), it.weight.into())));
            sum.external.iter().map(|&term| (None, term)).chain(premises)
        })
    }

    /// By how much a recursive sum passes its bound with the terms that are not false, where only
    /// the premises that `count` do.
    pub(super) fn excess(&self, rule: usize, holds: &[bool], counts: impl Fn(Node) -> bool) -> i64 {
        let open = self.terms(rule).filter(|(_, term)| !holds[(!term.lit).index()]);
        let counted = open.filter(|(atom, _)| atom.is_none_or(&counts));
        counted.map(|(_, term)| term.weight).sum::<i64>() - self.bound(rule)
    }

    fn bound(&self, rule: usize) -> i64 {
        self.supports[rule].sum.as_ref().map_or(0, |sum| sum.bound)
    }

    /// That `members`, which are an unfounded set, are false, and the false literals that keep
    /// each of their rules from supporting them from outside.
    pub(super) fn loop_nogood(
        &self,
        members: &[Node],
        is_member: &[bool],
        holds: &[bool],
    ) -> Implication {
        let is_outside = |atom: Node| !is_member[atom as usize];
        let is_false = |lit: Lit| holds[(!lit).index()];
        let mut reason = Vec::new();
        for rule in members.iter().flat_map(|&member| self.graph.defining(member)) {
            let support = &self.supports[rule];
            let outside = self.terms(rule).filter(|(atom, _)| atom.is_none_or(is_outside));
            let outside = outside.map(|(_, term)| term);
            let mut excess = match support.sum {
                Some(_) => outside.clone().map(|term| term.weight).sum::<i64>() - self.bound(rule),
                None => -i64::from(!self.graph.premises(rule).iter().all(|it| is_outside(it.atom))),
            };
            if excess < 0 {
                continue;
            }
            let heads = if support.is_choice { &[] } else { self.graph.heads(rule) };
            let others = heads.iter().filter(|&&head| is_outside(head)).map(|&it| !self.lit(it));
            // The constant sorts first, and it is the best reason since it adds nothing.
            if let Some(lit) = others.chain([support.active]).filter(|&lit| is_false(lit)).min() {
                reason.push(lit);
                continue;
            }
            for term in outside.filter(|term| is_false(term.lit)) {
                if excess >= 0 {
                    excess -= term.weight;
                    reason.push(term.lit);
                }
            }
            assert!(excess < 0, "no rule supports an unfounded set from outside");
        }
        reason.retain(|&lit| lit != Lit::FALSE);
        Implication { implied: members.iter().map(|&member| !self.lit(member)).collect(), reason }
    }
}
