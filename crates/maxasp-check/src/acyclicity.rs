//! Cycles among the `#edge` statements whose conditions hold, by depth-first search.

use maxasp_program::{Interpretation, Literal, Program};

use crate::Fault;
use crate::buckets::Buckets;

#[derive(Clone, Copy, Default)]
struct Successor<'a> {
    node: usize,
    condition: &'a [Literal],
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    OnPath,
    Done,
}

/// The graph over the nodes that an edge leaves. No other node can be on a cycle.
pub(crate) struct EdgeGraph<'a> {
    /// The program's number for each node, ascending.
    labels: Vec<u32>,
    successors: Buckets<Successor<'a>>,
    visits: Vec<Visit>,
    /// The nodes from the root of the search, each with the number of successors tried.
    path: Vec<(usize, usize)>,
}

impl<'a> EdgeGraph<'a> {
    pub(crate) fn new(program: &'a Program) -> Self {
        let mut labels: Vec<_> = program.edges().map(|edge| edge.from).collect();
        labels.sort_unstable();
        labels.dedup();
        let node = |label| labels.binary_search(&label).ok();
        let edges = program.edges().filter_map(|edge| {
            Some((node(edge.from)?, Successor { node: node(edge.to)?, condition: edge.condition }))
        });
        let successors = Buckets::new(labels.len(), edges);
        Self { visits: vec![Visit::NotYet; labels.len()], labels, successors, path: Vec::new() }
    }

    pub(crate) fn check(&mut self, model: &Interpretation) -> Result<(), Fault> {
        self.visits.fill(Visit::NotYet);
        self.path.clear();
        for root in 0..self.labels.len() {
            self.enter(root)?;
            while let Some((node, tried)) = self.path.last_mut() {
                if let Some(&successor) = self.successors.get(*node).get(*tried) {
                    *tried += 1;
                    if model.satisfies_all(successor.condition) {
                        self.enter(successor.node)?;
                    }
                } else {
                    self.visits[*node] = Visit::Done;
                    self.path.pop();
                }
            }
        }
        Ok(())
    }

    fn enter(&mut self, node: usize) -> Result<(), Fault> {
        match self.visits[node] {
            Visit::Done => Ok(()),
            Visit::NotYet => {
                self.visits[node] = Visit::OnPath;
                self.path.push((node, 0));
                Ok(())
            }
            Visit::OnPath => {
                let cycle = self.path.iter().skip_while(|step| step.0 != node);
                Err(Fault::Cycle { nodes: cycle.map(|step| self.labels[step.0]).collect() })
            }
        }
    }
}
