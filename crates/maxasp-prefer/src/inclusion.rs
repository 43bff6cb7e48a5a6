//! Inclusion of sets whose members may be ordered by importance: `subset`, `poset` and `aso`.

use maxasp_formula::Lit;

use crate::circuit::{Circuit, Signal};
use crate::feature::Feature;

#[derive(Debug)]
pub(crate) struct Member {
    pub(crate) feature: Feature,
    /// The positions of the members right above this one, all of which are earlier.
    pub(crate) parents: Vec<usize>,
    /// The length of the longest chain above it.
    depth: usize,
}

/// A set is at least as good as another if each member that only it has lies below a member that
/// only the other has.
#[derive(Debug)]
pub(crate) struct Inclusion {
    /// By depth.
    members: Vec<Member>,
}

impl Inclusion {
    /// `order` has positions in `features`, the more important one first, and no cycle.
    pub(crate) fn new(features: &[Feature], order: &[(usize, usize)]) -> Self {
        let mut children = vec![Vec::new(); features.len()];
        let mut missing = vec![0; features.len()];
        for &(above, below) in order {
            children[above].push(below);
            missing[below] += 1;
        }
        // Kahn's algorithm with a queue meets the members in the order of their depths.
        let mut parents = vec![Vec::new(); features.len()];
        let mut queue = Vec::from_iter((0..features.len()).filter(|&at| missing[at] == 0));
        let mut members: Vec<Member> = Vec::new();
        while let Some(&at) = queue.get(members.len()) {
            for &child in &children[at] {
                parents[child].push(members.len());
                missing[child] -= 1;
                queue.extend((missing[child] == 0).then_some(child));
            }
            let parents = std::mem::take(&mut parents[at]);
            let depth = parents.last().map_or(0, |&parent| members[parent].depth + 1);
            members.push(Member { feature: features[at], parents, depth });
        }
        Self { members }
    }

    /// The members of each depth, the most important first.
    pub(crate) fn layers(&self) -> impl DoubleEndedIterator<Item = &[Member]> {
        self.members.chunk_by(|a, b| a.depth == b.depth)
    }

    /// Whether the set `this` is at least as good as `other`.
    pub(crate) fn is_within(&self, this: &[Lit], other: &[Lit], circuit: &mut Circuit) -> Signal {
        // For each member, whether `this` saves it or one above it.
        let mut saves: Vec<Signal> = Vec::with_capacity(self.members.len());
        let mut conditions = Vec::with_capacity(self.members.len());
        for Member { feature, parents, .. } in &self.members {
            let (here, there) = (Signal::from(this[*feature]), Signal::from(other[*feature]));
            let is_excused = circuit.any(parents.iter().map(|&parent| saves[parent]));
            let is_saved = circuit.all([!here, there]);
            saves.push(circuit.any([is_excused, is_saved]));
            conditions.push(circuit.any([is_excused, !here, there]));
        }
        circuit.all(conditions)
    }

    /// Whether the two sets are the same.
    pub(crate) fn is_same(&self, this: &[Lit], other: &[Lit], circuit: &mut Circuit) -> Signal {
        let pairs = self.members.iter().map(|it| [this[it.feature], other[it.feature]]);
        let implications = pairs.flat_map(|[a, b]| [[!a, b], [a, !b]]);
        let clauses = Vec::from_iter(implications.map(|it| circuit.any(it.map(Signal::from))));
        circuit.all(clauses)
    }
}
