//! Vertex elimination.
//!
//! Eliminating a vertex joins each of its predecessors to each of its successors. A subgraph has
//! a cycle exactly if these shortcuts lead from it to a cycle of two arcs (Rankooh and Rintanen,
//! 2022). The vertex with the fewest shortcuts goes first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::Node;

/// Two arcs that meet in an eliminated vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shortcut {
    /// The arc into the vertex.
    pub first: u32,
    /// The arc out of it.
    pub second: u32,
    /// The arc that joins their other ends, or `None` if they form a cycle.
    pub joined: Option<u32>,
}

/// The result of eliminating all vertices of a directed graph.
#[derive(Clone, Debug)]
pub struct Elimination {
    arc_count: usize,
    shortcuts: Vec<Shortcut>,
}

/// The arcs at a vertex, as the other end and the arc's number. The lists keep arcs to eliminated
/// vertices; the degrees do not count them.
#[derive(Clone, Default)]
struct Vertex {
    incoming: Vec<(Node, u32)>,
    outgoing: Vec<(Node, u32)>,
    in_degree: u32,
    out_degree: u32,
    is_eliminated: bool,
}

impl Vertex {
    fn cost(&self) -> usize {
        self.in_degree as usize * self.out_degree as usize
    }
}

struct Graph {
    vertices: Vec<Vertex>,
    numbers: FxHashMap<(Node, Node), u32>,
}

impl Graph {
    /// The number of an arc, which is added if it is new.
    fn arc(&mut self, from: Node, to: Node) -> u32 {
        let next = self.numbers.len() as u32;
        let number = *self.numbers.entry((from, to)).or_insert(next);
        if number == next {
            self.vertices[from as usize].outgoing.push((to, number));
            self.vertices[from as usize].out_degree += 1;
            self.vertices[to as usize].incoming.push((from, number));
            self.vertices[to as usize].in_degree += 1;
        }
        number
    }

    /// Takes a vertex out, and returns it with its remaining arcs.
    fn remove(&mut self, node: Node) -> Vertex {
        let eliminated = Vertex { is_eliminated: true, ..Vertex::default() };
        let mut vertex = std::mem::replace(&mut self.vertices[node as usize], eliminated);
        vertex.incoming.retain(|&(from, _)| !self.vertices[from as usize].is_eliminated);
        vertex.outgoing.retain(|&(to, _)| !self.vertices[to as usize].is_eliminated);
        vertex.incoming.iter().for_each(|&(from, _)| self.vertices[from as usize].out_degree -= 1);
        vertex.outgoing.iter().for_each(|&(to, _)| self.vertices[to as usize].in_degree -= 1);
        vertex
    }
}

impl Elimination {
    /// Eliminates all vertices, or returns `None` once that looks like more than `limit` shortcuts.
    ///
    /// `arcs` are distinct and join different vertices. They are numbered by position, and new
    /// arcs after them.
    pub fn new(node_count: usize, arcs: &[(Node, Node)], limit: usize) -> Option<Self> {
        let vertices = vec![Vertex::default(); node_count];
        let mut graph = Graph { vertices, numbers: FxHashMap::default() };
        graph.numbers.reserve(arcs.len());
        for &(from, to) in arcs {
            graph.arc(from, to);
        }
        let entry =
            |graph: &Graph, node: Node| Reverse((graph.vertices[node as usize].cost(), node));
        let mut queue: BinaryHeap<_> =
            (0..node_count as Node).map(|node| entry(&graph, node)).collect();

        let mut shortcuts = Vec::new();
        while let Some(Reverse((cost, node))) = queue.pop() {
            let vertex = &graph.vertices[node as usize];
            if vertex.is_eliminated || vertex.cost() != cost {
                continue;
            }
            // The neighbours that remain are about to form a clique, whose elimination takes about
            // a third of the cube of its size. Seeing that now saves the work up to the limit.
            let clique = vertex.in_degree.min(vertex.out_degree) as usize;
            if shortcuts.len() + cost.max(clique.saturating_pow(3) / 4) > limit {
                return None;
            }
            let Vertex { incoming, outgoing, .. } = graph.remove(node);
            for &(from, first) in &incoming {
                for &(to, second) in &outgoing {
                    let joined = (from != to).then(|| graph.arc(from, to));
                    shortcuts.push(Shortcut { first, second, joined });
                }
            }
            for &(neighbour, _) in incoming.iter().chain(&outgoing) {
                queue.push(entry(&graph, neighbour));
            }
        }
        Some(Self { arc_count: graph.numbers.len(), shortcuts })
    }

    /// The number of arcs, given and new.
    pub fn arc_count(&self) -> usize {
        self.arc_count
    }

    /// The shortcuts in order. No arc is joined after it has been a first or a second.
    pub fn shortcuts(&self) -> &[Shortcut] {
        &self.shortcuts
    }
}
