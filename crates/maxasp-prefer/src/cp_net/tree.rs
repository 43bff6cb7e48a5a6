//! Comparing two models under a tree of a CP-net, by counting flips.
//!
//! More flips of an atom never hinder its children, so let each flip as often as it can on the way
//! from the worse model to the better. There is such a way if none of these counts is negative.
//!
//! An atom whose better value follows its parent flips once for each flip of the parent, once more
//! if it starts violated, and once less if it ends so. Any other atom has one better value, and
//! flips once if it gains that. So a count is the difference of two sums along a path of the tree.

use maxasp_formula::{Lit, Objective, Term};
use rustc_hash::FxHashMap;

use super::node::Node;
use crate::circuit::{Circuit, Signal};
use crate::feature::Feature;

/// The atoms, each after its parent.
#[derive(Debug)]
pub(super) struct Tree(Vec<TreeAtom>);

#[derive(Debug)]
struct TreeAtom {
    feature: Feature,
    table: Table,
}

/// When an atom may flip. Parents are positions in the tree.
#[derive(Debug)]
enum Table {
    Never,
    /// To `value`, and only where a parent has a value if one is `required`.
    OneWay {
        value: bool,
        required: Option<(usize, bool)>,
    },
    /// To one value where the parent is true, and to the other where it is false.
    BothWays {
        parent: usize,
        violation: Feature,
    },
}

impl Tree {
    pub(super) fn new(nodes: &[Node<'_>], component: &[usize]) -> Self {
        let positions: FxHashMap<usize, usize> = component.iter().copied().zip(0..).collect();
        let atoms = component.iter().map(|&atom| {
            let Node { feature, ref flips, ref parents, violation } = nodes[atom];
            let table = match (flips.first(), parents.first()) {
                (None, _) => Table::Never,
                (Some(first), Some(parent)) if flips.iter().any(|it| it.value != first.value) => {
                    Table::BothWays { parent: positions[parent], violation }
                }
                (Some(first), _) => {
                    let condition = first.condition.first();
                    let common = condition
                        .filter(|_| flips.iter().all(|flip| flip.condition.first() == condition));
                    let required = common.map(|&(parent, value)| (positions[&parent], value));
                    Table::OneWay { value: first.value, required }
                }
            };
            TreeAtom { feature, table }
        });
        Self(atoms.collect())
    }

    pub(super) fn is_reachable(&self, [this, other]: [&[Lit]; 2], circuit: &mut Circuit) -> Signal {
        let mut conditions = Vec::new();
        for (position, &TreeAtom { feature, ref table }) in self.0.iter().enumerate() {
            let [end, start] = [this, other].map(|side| self.violations(position, side));
            conditions.push(circuit.at_most(&end, &start));
            let is_enabled = match *table {
                Table::Never => Signal::FALSE,
                Table::OneWay { required: Some((parent, value)), .. } => {
                    let [end, start] = [this, other].map(|side| self.violations(parent, side));
                    let parent_flips = !circuit.at_most(&start, &end);
                    let starts_right = other[self.0[parent].feature].negated_if(!value);
                    circuit.any([starts_right.into(), parent_flips])
                }
                Table::OneWay { required: None, .. } | Table::BothWays { .. } => continue,
            };
            let [ends_better, starts_better] =
                [this, other].map(|side| Signal::from(table.better(side[feature])));
            conditions.push(circuit.any([!ends_better, starts_better, is_enabled]));
        }
        circuit.all(conditions)
    }

    /// The violated atoms from `position` up to the first that does not follow its parent.
    fn violations(&self, mut position: usize, side: &[Lit]) -> Objective {
        let mut terms = Vec::new();
        while let Table::BothWays { parent, violation } = self.0[position].table {
            terms.push(Term::new(side[violation], 1));
            position = parent;
        }
        let top = &self.0[position];
        terms.push(Term::new(!top.table.better(side[top.feature]), 1));
        Objective::new(terms, 0)
    }
}

impl Table {
    /// The literal for the one better value of `atom`. If it never flips, either will do.
    fn better(&self, atom: Lit) -> Lit {
        atom.negated_if(matches!(self, Self::OneWay { value: false, .. }))
    }
}
