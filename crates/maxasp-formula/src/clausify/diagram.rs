//! Weighted sums as reduced ordered decision diagrams.
//!
//! A node says "the terms from here on add up to at least k". It means the same for a whole
//! interval of k, which is how equal nodes are found without building them (Abío et al., 2012).
//! As the function is monotone, each direction of a node takes two clauses.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::{ClauseSink, Lit, Relation, Term};

/// Construction recurses once for each term, so longer sums get another encoding.
const MAX_TERMS: usize = 2000;

#[derive(Clone, Copy, Debug)]
struct Node {
    /// The node stands for every bound in `least..=most`.
    least: i64,
    most: i64,
    lit: Lit,
    /// Whether the clauses are there for each [`Relation`].
    is_encoded: [bool; 2],
}

#[derive(Debug)]
pub(super) struct Diagram {
    /// Heaviest first, which keeps the layers narrow.
    terms: Vec<Term>,
    /// The weight of the terms from each position on.
    remaining: Vec<i64>,
    /// The nodes at each position, by `most`.
    layers: Vec<BTreeMap<i64, Node>>,
}

impl Diagram {
    pub(super) fn new(terms: &[Term]) -> Self {
        let mut terms = terms.to_vec();
        terms.sort_by_key(|term| Reverse(term.weight));
        let mut remaining = vec![0; terms.len() + 1];
        for (position, term) in terms.iter().enumerate().rev() {
            remaining[position] = remaining[position + 1] + term.weight;
        }
        let layers = vec![BTreeMap::new(); terms.len()];
        Self { terms, remaining, layers }
    }

    /// About how many nodes `len` terms take if no layer has more than `width`.
    pub(super) fn node_estimate(len: usize, width: u64) -> u64 {
        if len > MAX_TERMS {
            return u64::MAX;
        }
        let layer = |position: usize| width.min(1 << position.min(len - position).min(40));
        (0..len).map(layer).sum()
    }

    /// A literal under which the sum is on the given side of `bound`.
    pub(super) fn bound(
        &mut self,
        relation: Relation,
        bound: i64,
        sink: &mut dyn ClauseSink,
    ) -> Lit {
        match relation {
            Relation::AtLeast => self.node(0, bound, relation, sink).lit,
            Relation::AtMost => !self.node(0, bound + 1, relation, sink).lit,
        }
    }

    fn node(
        &mut self,
        position: usize,
        bound: i64,
        relation: Relation,
        sink: &mut dyn ClauseSink,
    ) -> Node {
        let leaf = |least, most, lit| Node { least, most, lit, is_encoded: [true; 2] };
        if bound <= 0 {
            return leaf(i64::MIN, 0, Lit::TRUE);
        }
        if bound > self.remaining[position] {
            return leaf(self.remaining[position] + 1, i64::MAX, Lit::FALSE);
        }
        let known = self.layers[position].range(bound..).next().map(|(_, &node)| node);
        let known = known.filter(|node| node.least <= bound);
        if let Some(node) = known.filter(|node| node.is_encoded[relation as usize]) {
            return node;
        }

        let Term { lit: input, weight } = self.terms[position];
        let high = self.node(position + 1, bound - weight, relation, sink);
        let low = self.node(position + 1, bound, relation, sink);
        let mut node = known.unwrap_or_else(|| Node {
            least: low.least.max(high.least.saturating_add(weight)),
            most: low.most.min(high.most.saturating_add(weight)),
            lit: match (high.lit, low.lit) {
                (Lit::TRUE, Lit::FALSE) => input,
                (high, low) if high == low => high,
                _ => sink.new_lit(),
            },
            is_encoded: [false; 2],
        });
        if node.lit != input && high.lit != low.lit {
            match relation {
                Relation::AtLeast => {
                    sink.add_clause(&[!node.lit, high.lit]);
                    sink.add_clause(&[!node.lit, input, low.lit]);
                }
                Relation::AtMost => {
                    sink.add_clause(&[node.lit, !low.lit]);
                    sink.add_clause(&[node.lit, !input, !high.lit]);
                }
            }
        }
        node.is_encoded[relation as usize] = true;
        self.layers[position].insert(node.most, node);
        node
    }
}
