//! Foundedness, relaxed to reachability in a graph.
//!
//! The true atoms of an answer set can be derived one after another, each by an active rule whose
//! premises came earlier. So if each rule keeps just one premise, as an arc from it to each head,
//! a path leads to every true atom. A rule without a premise that it must have starts at the root.

use maxasp_formula::{ConditionalArc, Lit, Reachability};

use super::component::Component;

/// The graph of those components that have an atom which always holds, if there are any.
pub(super) fn relax(components: &[Component]) -> Option<Reachability> {
    let mut relaxed = Reachability { node_count: 1, ..Reachability::default() };
    for component in components.iter().filter(|it| it.atoms.contains(&Lit::TRUE)) {
        let first = relaxed.node_count as u32;
        for (rule, support) in component.supports.iter().enumerate() {
            let premise = component.graph.premises(rule).first().filter(|_| support.sum.is_none());
            let tail = premise.map_or(Reachability::ROOT, |premise| first + premise.atom);
            let heads = component.graph.heads(rule).iter().map(|head| first + head);
            let arcs = heads.map(|head| ConditionalArc { tail, head, lit: support.active });
            relaxed.arcs.extend(arcs.filter(|arc| arc.lit != Lit::FALSE && arc.head != tail));
        }
        let nodes = component.atoms.iter().zip(first..);
        relaxed.terminals.extend(nodes.filter(|(lit, _)| **lit == Lit::TRUE).map(|(_, node)| node));
        relaxed.node_count += component.atoms.len();
    }
    (!relaxed.terminals.is_empty()).then_some(relaxed)
}
