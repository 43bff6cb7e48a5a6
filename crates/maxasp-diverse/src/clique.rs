//! The search for a clique of a given size, on bit sets and with a bound by greedy colouring
//! (San Segundo et al., 2011). The neighbours of a vertex are worked out when first needed.

use fixedbitset::FixedBitSet;

pub(crate) struct Graph<F> {
    is_edge: F,
    neighbours: Vec<Option<FixedBitSet>>,
}

/// The vertices that could join the clique so far, and those among them that are yet to be tried.
struct Node {
    candidates: FixedBitSet,
    branches: FixedBitSet,
}

impl<F: Fn(usize, usize) -> bool> Graph<F> {
    pub(crate) fn new(vertices: usize, is_edge: F) -> Self {
        Self { is_edge, neighbours: vec![None; vertices] }
    }

    /// A clique of `size` vertices, one or more. An error of `poll` ends the search.
    pub(crate) fn clique<E>(
        &mut self,
        size: usize,
        poll: &mut impl FnMut() -> Result<(), E>,
    ) -> Result<Option<Vec<usize>>, E> {
        let mut all = FixedBitSet::with_capacity(self.neighbours.len());
        all.insert_range(..);
        let mut clique = Vec::new();
        let mut path = vec![self.node(all, size, poll)?];
        while let Some(Node { candidates, branches }) = path.last_mut() {
            let Some(vertex) = branches.maximum() else {
                path.pop();
                clique.pop();
                continue;
            };
            clique.push(vertex);
            if clique.len() == size {
                return Ok(Some(clique));
            }
            poll()?;
            branches.remove(vertex);
            candidates.remove(vertex);
            let remaining = &*candidates & self.neighbours(vertex);
            path.push(self.node(remaining, size - clique.len(), poll)?);
        }
        Ok(None)
    }

    /// A clique has one vertex of a colour at most, so one of `missing` vertices has a vertex that
    /// is left when `missing - 1` colours have been handed out.
    fn node<E>(
        &mut self,
        candidates: FixedBitSet,
        missing: usize,
        poll: &mut impl FnMut() -> Result<(), E>,
    ) -> Result<Node, E> {
        let mut branches = candidates.clone();
        for _ in 1..missing {
            let mut open = branches.clone();
            while let Some(vertex) = open.minimum() {
                poll()?;
                branches.remove(vertex);
                open.remove(vertex);
                open.difference_with(self.neighbours(vertex));
            }
        }
        Ok(Node { candidates, branches })
    }

    fn neighbours(&mut self, vertex: usize) -> &FixedBitSet {
        let count = self.neighbours.len();
        self.neighbours[vertex].get_or_insert_with(|| {
            let mut neighbours = FixedBitSet::with_capacity(count);
            neighbours.extend((0..count).filter(|&it| it != vertex && (self.is_edge)(vertex, it)));
            neighbours
        })
    }
}
