//! All loops of a graph: the sets of atoms that are strongly connected on their own.
//!
//! The search splits "the loops inside this loop that contain these atoms" by one further atom.
//! Each such task has at least one answer, so the work for each loop is polynomial.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::components::cyclic_components;
use crate::{DependencyGraph, Node};

/// The loops inside `atoms`, itself a loop, that contain all of `required`.
struct Task {
    atoms: Vec<Node>,
    required: FxHashSet<Node>,
}

impl DependencyGraph {
    /// All loops, each in ascending order, or `None` if listing them would visit more than `limit`
    /// atoms and edges.
    pub fn loops(&self, limit: usize) -> Option<Vec<Vec<Node>>> {
        let unconstrained = |atoms| Task { atoms, required: FxHashSet::default() };
        let mut tasks: Vec<Task> =
            self.components(|_| true).into_iter().map(unconstrained).collect();
        let mut loops = Vec::new();
        let mut budget = limit;
        while let Some(Task { atoms, mut required }) = tasks.pop() {
            while let Some(&pivot) = atoms.iter().find(|atom| !required.contains(atom)) {
                let (inner, work) = self.components_without(&atoms, pivot);
                budget = budget.checked_sub(work)?;
                for atoms in inner {
                    if required.iter().all(|atom| atoms.binary_search(atom).is_ok()) {
                        tasks.push(Task { atoms, required: required.clone() });
                    }
                }
                self.require(pivot, &atoms, &mut required);
            }
            loops.push(atoms);
        }
        Some(loops)
    }

    /// The largest loops inside `atoms` that avoid `pivot`, and the work of finding them.
    fn components_without(&self, atoms: &[Node], pivot: Node) -> (Vec<Vec<Node>>, usize) {
        let position: FxHashMap<Node, Node> =
            atoms.iter().copied().zip(0..).filter(|&(atom, _)| atom != pivot).collect();
        let mut work = atoms.len();
        let mut edges = Vec::new();
        for (&atom, from) in atoms.iter().zip(0..).filter(|&(&atom, _)| atom != pivot) {
            for successor in self.successors(atom) {
                work += 1;
                edges.extend(position.get(&successor).map(|&to| (from, to)));
            }
        }
        let mut components = cyclic_components(atoms.len(), &edges);
        components.iter_mut().flatten().for_each(|node| *node = atoms[*node as usize]);
        (components, work)
    }

    /// Requires `atom`, and with it each successor that is the only way on. A long cycle then
    /// takes one step instead of one for each atom.
    fn require(&self, mut atom: Node, atoms: &[Node], required: &mut FxHashSet<Node>) {
        while required.insert(atom) {
            let mut inside = self.successors(atom).filter(|next| atoms.binary_search(next).is_ok());
            match inside.next() {
                Some(next) if inside.all(|other| other == next) => atom = next,
                _ => break,
            }
        }
    }
}
