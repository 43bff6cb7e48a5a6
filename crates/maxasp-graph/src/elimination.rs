//! Vertex elimination.
//!
//! Eliminating a vertex joins each of its predecessors to each of its successors. A subgraph has
//! a cycle exactly if these shortcuts lead from it to a cycle of two arcs (Rankooh and Rintanen,
//! 2022). The vertex with the fewest shortcuts goes first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::Node;

/// An arc that is among this many first ones at either of its ends is found by a scan. That is
/// faster than a table for all arcs, which outgrows the cache.
const SCANNED: usize = 24;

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
    arc_count: u32,
    /// The arcs that no scan finds.
    numbers: FxHashMap<(Node, Node), u32>,
}

impl Graph {
    /// The number of an arc, which is added if it is new.
    fn arc(&mut self, from: Node, to: Node) -> u32 {
        let scan = |arcs: &[(Node, u32)], end: Node| {
            arcs.iter().take(SCANNED).find(|arc| arc.0 == end).map(|arc| arc.1)
        };
        let outgoing = &self.vertices[from as usize].outgoing;
        let incoming = &self.vertices[to as usize].incoming;
        let number = match scan(outgoing, to).or_else(|| scan(incoming, from)) {
            Some(number) => number,
            None if outgoing.len().min(incoming.len()) < SCANNED => self.arc_count,
            None => *self.numbers.entry((from, to)).or_insert(self.arc_count),
        };
        if number == self.arc_count {
            self.arc_count += 1;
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
        let mut graph = Graph { vertices, arc_count: 0, numbers: FxHashMap::default() };
        for &(from, to) in arcs {
            graph.arc(from, to);
        }
        // The cost with which each vertex last joined the queue.
        let mut costs: Vec<usize> = graph.vertices.iter().map(Vertex::cost).collect();
        let mut queue: BinaryHeap<_> = costs.iter().copied().zip(0..).map(Reverse).collect();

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
                let cost = graph.vertices[neighbour as usize].cost();
                if std::mem::replace(&mut costs[neighbour as usize], cost) != cost {
                    queue.push(Reverse((cost, neighbour)));
                }
            }
        }
        Some(Self { arc_count: graph.arc_count as usize, shortcuts })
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
