//! CP-nets (Boutilier, Brafman, Domshlak, Hoos and Poole, 2004): a model is better than another
//! if improving flips lead to it from there.
//!
//! Flips in different components of a net do not affect each other. A component that is a
//! [tree](tree) is compared by counting, and any other by [symbolic search](reachability).
//!
//! An acyclic net also has a cheap order that agrees with it. Call an atom *violated* if it lacks
//! the value that its parents' values call for. Among the atoms in which two models differ, take
//! one without such an ancestor. Its parents never flip on the way from the worse model to the
//! better, so it is violated in the worse one only. A model whose violated atoms are minimal, from
//! the roots down, is therefore preferred, and finding one takes no comparison at all.

mod node;
mod reachability;
mod tree;

use maxasp_formula::{Lit, Stopped};
use maxasp_program::Flip;
use petgraph::algo::toposort;
use petgraph::graph::DiGraph;
use petgraph::unionfind::UnionFind;
use petgraph::visit::DfsPostOrder;

pub(crate) use self::reachability::IsStopped;

use self::node::Node;
use self::reachability::StateSpace;
use self::tree::Tree;
use crate::circuit::{Circuit, Signal};
use crate::feature::Feature;
use crate::inclusion::Inclusion;

#[derive(Debug)]
pub(crate) struct CpNet {
    atoms: Inclusion,
    /// The violated atoms, each below its parents, unless the net has a cycle.
    pub(crate) violations: Option<Inclusion>,
    trees: Vec<Tree>,
    others: Vec<StateSpace>,
}

impl CpNet {
    /// `violation` defines the feature of that name for an atom, from its flips to true. Where
    /// none of those applies, false counts as its better value.
    pub(crate) fn new(
        atoms: &[Feature],
        flips: &[Flip],
        mut violation: impl FnMut(usize, &[&Flip]) -> Feature,
    ) -> Self {
        let mut tables = vec![Vec::new(); atoms.len()];
        flips.iter().for_each(|flip| tables[flip.atom].push(flip));
        let nodes = tables.into_iter().enumerate().map(|(atom, flips): (_, Vec<&Flip>)| {
            let conditions = flips.iter().flat_map(|flip| &flip.condition);
            let mut parents = Vec::from_iter(conditions.map(|&(parent, _)| parent));
            parents.sort_unstable();
            parents.dedup();
            let to_true = Vec::from_iter(flips.iter().copied().filter(|flip| flip.value));
            Node { feature: atoms[atom], violation: violation(atom, &to_true), flips, parents }
        });
        let nodes = Vec::from_iter(nodes);
        let arcs = nodes.iter().enumerate();
        let arcs = arcs.flat_map(|(child, node)| node.parents.iter().map(move |&it| (it, child)));
        let arcs = Vec::from_iter(arcs);
        let mut graph = DiGraph::<(), (), usize>::default();
        nodes.iter().for_each(|_| _ = graph.add_node(()));
        graph.extend_with_edges(&arcs);

        let violations = toposort(&graph, None).is_ok().then(|| {
            Inclusion::new(&Vec::from_iter(nodes.iter().map(|node| node.violation)), &arcs)
        });
        let (mut trees, mut others) = (Vec::new(), Vec::new());
        for component in components(&graph, &arcs) {
            let mut parent_counts = component.iter().map(|&atom| nodes[atom].parents.len());
            if parent_counts.next() == Some(0) && parent_counts.all(|count| count == 1) {
                trees.push(Tree::new(&nodes, &component));
            } else {
                others.push(StateSpace::new(&nodes, &component));
            }
        }
        Self { atoms: Inclusion::new(atoms, &[]), violations, trees, others }
    }

    /// Whether no or more improving flips lead from `other` to `this`.
    pub(crate) fn is_reachable(
        &self,
        [this, other]: [&[Lit]; 2],
        circuit: &mut Circuit,
        is_stopped: IsStopped<'_>,
    ) -> Result<Signal, crate::Error> {
        let mut conditions = Vec::new();
        for tree in &self.trees {
            conditions.push(tree.is_reachable([this, other], circuit));
        }
        for space in &self.others {
            conditions.push(space.is_reachable([this, other], circuit, is_stopped)?);
        }
        if is_stopped() { Err(Stopped.into()) } else { Ok(circuit.all(conditions)) }
    }

    /// Whether the two sides agree on all atoms.
    pub(crate) fn is_same(&self, [this, other]: [&[Lit]; 2], circuit: &mut Circuit) -> Signal {
        self.atoms.is_same(this, other, circuit)
    }
}

/// The atoms of each connected component, in the reverse postorder of a depth-first search. That
/// puts parents first where there is no cycle, and keeps the descendants of an atom together.
fn components(graph: &DiGraph<(), (), usize>, arcs: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let mut connected = UnionFind::new(graph.node_count());
    arcs.iter().for_each(|&(parent, child)| _ = connected.union(parent, child));
    let mut components = vec![Vec::new(); graph.node_count()];
    let mut search = DfsPostOrder::empty(graph);
    for start in graph.externals(petgraph::Incoming).chain(graph.node_indices()) {
        search.move_to(start);
        while let Some(atom) = search.next(graph) {
            components[connected.find_mut(atom.index())].push(atom.index());
        }
    }
    components.retain(|component| !component.is_empty());
    components.iter_mut().for_each(|component| component.reverse());
    components
}
