//! Strongly connected components, on petgraph.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::{DependencyGraph, Node};

const ABSENT: u32 = u32::MAX;

/// The strongly connected components that have a cycle, each in ascending order.
pub(crate) fn cyclic_components(node_count: usize, edges: &[(Node, Node)]) -> Vec<Vec<Node>> {
    // Most atoms of a large program lack an edge in or out, and need not enter the graph.
    let (mut has_out, mut has_in) = (vec![false; node_count], vec![false; node_count]);
    for &(from, to) in edges {
        has_out[from as usize] = true;
        has_in[to as usize] = true;
    }
    let mut graph = DiGraph::<Node, ()>::new();
    let mut index = vec![ABSENT; node_count];
    for node in (0..node_count).filter(|&node| has_out[node] && has_in[node]) {
        index[node] = graph.add_node(node as Node).index() as u32;
    }
    for &(from, to) in edges {
        let (from, to) = (index[from as usize], index[to as usize]);
        if from != ABSENT && to != ABSENT {
            graph.add_edge(from.into(), to.into(), ());
        }
    }

    // Of petgraph's two algorithms, Kosaraju's is the one that does not recurse.
    let is_cyclic =
        |nodes: &Vec<NodeIndex>| nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]);
    let rename = |nodes: Vec<NodeIndex>| {
        let mut nodes: Vec<Node> = nodes.into_iter().map(|node| graph[node]).collect();
        nodes.sort_unstable();
        nodes
    };
    kosaraju_scc(&graph).into_iter().filter(is_cyclic).map(rename).collect()
}

impl DependencyGraph {
    /// The largest loops among the atoms that `keep` accepts, each in ascending order.
    pub fn components(&self, keep: impl Fn(Node) -> bool) -> Vec<Vec<Node>> {
        let mut edges = Vec::new();
        let mut node_count = self.atom_count();
        for rule in 0..self.rule_count() {
            let premises = self.premises(rule).iter().map(|premise| premise.atom);
            // A node for the rule itself keeps the number of edges linear.
            let source = match *self.heads(rule) {
                [head] if keep(head) => head,
                [] | [_] => continue,
                ref heads => {
                    let node = node_count as Node;
                    node_count += 1;
                    edges
                        .extend(heads.iter().filter(|&&head| keep(head)).map(|&head| (head, node)));
                    node
                }
            };
            edges.extend(premises.filter(|&atom| keep(atom)).map(|atom| (source, atom)));
        }
        let mut components = cyclic_components(node_count, &edges);
        for component in &mut components {
            component.retain(|&node| (node as usize) < self.atom_count());
        }
        components
    }
}
