//! Founded atoms, and unfounded sets.
//!
//! Both take the state of the rules as `needs`: for a rule that can fire, the weight that it still
//! needs from its premises, and `None` for one that cannot.

use crate::components::cyclic_components;
use crate::{DependencyGraph, Node};

impl DependencyGraph {
    /// Which atoms the rules derive without circularity. A rule founds all of its heads, and a
    /// founded atom serves as a premise if it `is_true`.
    pub fn founded(
        &self,
        is_true: impl Fn(Node) -> bool,
        needs: impl Fn(usize) -> Option<i64>,
    ) -> Vec<bool> {
        let mut missing: Vec<i64> =
            (0..self.rule_count()).map(|rule| needs(rule).unwrap_or(i64::MAX)).collect();
        let mut firing: Vec<usize> =
            (0..missing.len()).filter(|&rule| missing[rule] <= 0).collect();
        let mut founded = vec![false; self.atom_count()];
        while let Some(rule) = firing.pop() {
            for &head in self.heads(rule) {
                if std::mem::replace(&mut founded[head as usize], true) || !is_true(head) {
                    continue;
                }
                for &(user, weight) in self.using(head) {
                    let missing = &mut missing[user as usize];
                    if *missing > 0 {
                        *missing -= i64::from(weight);
                        if *missing <= 0 {
                            firing.push(user as usize);
                        }
                    }
                }
            }
        }
        founded
    }

    /// Disjoint loops of true atoms that are each unfounded. If every true atom heads a rule whose
    /// true premises meet its need, there is such a loop unless all true atoms are founded.
    pub fn unfounded_loops(
        &self,
        is_true: impl Fn(Node) -> bool,
        needs: impl Fn(usize) -> Option<i64>,
    ) -> Vec<Vec<Node>> {
        let founded = self.founded(&is_true, &needs);
        let is_unfounded = |atom: Node| !founded[atom as usize] && is_true(atom);

        // Each rule points at just enough unfounded premises to fail without them. A component
        // that no edge leaves is then unfounded on its own, and small.
        let mut edges = Vec::new();
        for head in (0..self.atom_count() as Node).filter(|&atom| is_unfounded(atom)) {
            for rule in self.defining(head) {
                let Some(need) = needs(rule) else { continue };
                let premises = self.premises(rule).iter().filter(|premise| is_true(premise.atom));
                let mut weight: i64 = premises.clone().map(|it| i64::from(it.weight)).sum();
                for premise in premises.filter(|premise| is_unfounded(premise.atom)) {
                    if weight < need {
                        break;
                    }
                    weight -= i64::from(premise.weight);
                    edges.push((head, premise.atom));
                }
            }
        }
        if edges.is_empty() {
            return Vec::new();
        }

        let mut loops = cyclic_components(self.atom_count(), &edges);
        let mut loop_of = vec![None; self.atom_count()];
        for (number, atoms) in loops.iter().enumerate() {
            atoms.iter().for_each(|&atom| loop_of[atom as usize] = Some(number));
        }
        for (from, to) in edges {
            if let Some(number) = loop_of[from as usize]
                && loop_of[to as usize] != Some(number)
            {
                loops[number].clear();
            }
        }
        loops.retain(|atoms| !atoms.is_empty());
        loops
    }
}
