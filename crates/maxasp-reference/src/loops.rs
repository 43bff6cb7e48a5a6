//! Section 2: the positive dependency graph, loops and external bodies.

use std::collections::{BTreeMap, BTreeSet};

use maxasp_program::Atom;

use crate::Error;
use crate::error::Limit;
use crate::normal::{Atoms, Body, NormalProgram};
use crate::subsets::subsets;

/// Each subset of a component is tried as a loop.
const COMPONENT: Limit = Limit(12, "atoms that all depend positively on each other");

/// Dep⁺(Π), as the successors of each vertex.
pub(crate) struct DependencyGraph(BTreeMap<Atom, Atoms>);

impl DependencyGraph {
    pub(crate) fn new(pi: &NormalProgram<'_>) -> Self {
        let successors = |b| pi.def(b).flat_map(|r| r.body.positive()).collect();
        Self(pi.atoms().into_iter().map(|b| (b, successors(b))).collect())
    }

    /// The ends of the non-empty paths from `a` that enter only `allowed` vertices.
    pub(crate) fn reachable(&self, a: Atom, allowed: impl Fn(&Atom) -> bool) -> Atoms {
        let (mut reached, mut open) = (Atoms::new(), vec![a]);
        while let Some(b) = open.pop() {
            open.extend(self.0[&b].iter().filter(|&c| allowed(c) && reached.insert(*c)));
        }
        reached
    }

    fn is_loop(&self, l: &Atoms) -> bool {
        !l.is_empty() && l.iter().all(|&a| self.reachable(a, |b| l.contains(b)) == *l)
    }

    /// The loops that no other loop contains: the strongly connected components that have an edge.
    pub(crate) fn maximal_loops(&self) -> BTreeSet<Atoms> {
        let reach: BTreeMap<_, _> =
            self.0.keys().map(|&a| (a, self.reachable(a, |_| true))).collect();
        let around = |a| reach[a].iter().copied().filter(|b| reach[b].contains(a)).collect();
        self.0.keys().map(around).filter(|l: &Atoms| !l.is_empty()).collect()
    }
}

impl<'a> NormalProgram<'a> {
    /// loop(Π)
    pub(crate) fn loops(&self) -> Result<BTreeSet<Atoms>, Error> {
        let graph = DependencyGraph::new(self);
        let components = graph.maximal_loops();
        components.iter().try_for_each(|component| COMPONENT.check(component.len()))?;
        Ok(components.into_iter().flat_map(subsets).filter(|l| graph.is_loop(l)).collect())
    }

    /// eb_Π(L)
    pub(crate) fn external_bodies(&self, l: &Atoms) -> BTreeSet<&'a Body> {
        let bodies = self.0.iter().filter(|r| l.contains(&r.head)).map(|r| &r.body);
        bodies.filter(|body| !body.positive().any(|a| l.contains(&a))).collect()
    }
}
