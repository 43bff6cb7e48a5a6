//! The pools and intervals that make several rules of one. Those in a local scope do not.

use super::node::{Group, Node};
use super::rule::Rule;

/// The tokens that no term reaches across. `..` binds the weakest of all operators, so an interval
/// is all that lies between two of these.
const TERM_LIMITS: &[&str] =
    &[",", ";", "|", ":", ":-", "not", "=", "==", "!=", "<", "<=", ">", ">="];

/// How many rules, or elements of a preference, the pools of one may make.
pub const MAX_ALTERNATIVES: usize = 100_000;

impl<'a> Rule<'a> {
    /// One rule for each way to pick an alternative from every global pool, unless they are more
    /// than [`MAX_ALTERNATIVES`].
    pub fn unpool(&self) -> Option<Vec<Self>> {
        let nodes = self.nodes.iter().zip(self.globality());
        let global = nodes.clone().filter(|&(_, is_global)| is_global);
        let count = global.map(|(node, _)| count_alternatives(node)).fold(1, usize::saturating_mul);
        let picks = nodes.map(
            |(node, is_global)| {
                if is_global { alternatives(node) } else { vec![node.clone()] }
            },
        );
        (count <= MAX_ALTERNATIVES)
            .then(|| product(picks).into_iter().map(|nodes| Self { nodes }).collect())
    }

    /// Replaces each global interval by a [`Node::Interval`], and returns the intervals.
    pub fn lift_intervals(&mut self) -> Vec<Vec<Node<'a>>> {
        let mut intervals = Vec::new();
        let globality = self.globality();
        let nodes = std::mem::take(&mut self.nodes);
        self.nodes = lift(nodes.into_iter().zip(globality), &mut intervals);
        intervals
    }
}

pub(super) fn alternatives<'a>(node: &Node<'a>) -> Vec<Node<'a>> {
    let Node::Group(Group { open, inside, close }) = node else { return vec![node.clone()] };
    let parts = inside.split(|node| node.is(";"));
    let picks = parts.flat_map(|part| product(part.iter().map(alternatives)));
    let group = |mut inside: Vec<Node<'a>>| {
        inside.iter_mut().take(1).for_each(|first| first.set_spaced(false));
        Node::Group(Group { open: *open, inside, close: *close })
    };
    picks.map(group).collect()
}

/// How many [`alternatives`] there are, or `usize::MAX`.
pub(super) fn count_alternatives(node: &Node<'_>) -> usize {
    let Node::Group(group) = node else { return 1 };
    let count =
        |part: &[Node<'_>]| part.iter().map(count_alternatives).fold(1, usize::saturating_mul);
    group.inside.split(|node| node.is(";")).map(count).fold(0, usize::saturating_add)
}

/// Each factor has at least one item. Rows are copied only for the further ones, which keeps this
/// linear in the size of the result.
pub(super) fn product<T: Clone>(factors: impl Iterator<Item = Vec<T>>) -> Vec<Vec<T>> {
    let mut rows = vec![Vec::new()];
    for factor in factors {
        if factor.len() > 1 {
            rows = rows.into_iter().flat_map(|row| vec![row; factor.len()]).collect();
        }
        rows.iter_mut().zip(factor.iter().cycle()).for_each(|(row, item)| row.push(item.clone()));
    }
    rows
}

fn lift<'a>(
    nodes: impl Iterator<Item = (Node<'a>, bool)>,
    intervals: &mut Vec<Vec<Node<'a>>>,
) -> Vec<Node<'a>> {
    let (mut lifted, mut term) = (Vec::new(), Vec::new());
    for (mut node, is_global) in nodes {
        if !is_global || node.is_any(TERM_LIMITS) || node.is_aggregate_function() {
            end_term(&mut term, &mut lifted, intervals);
            lifted.push(node);
            continue;
        }
        if let Node::Group(group) = &mut node {
            let inside = std::mem::take(&mut group.inside);
            group.inside = lift_inside(inside, intervals);
        }
        term.push(node);
    }
    end_term(&mut term, &mut lifted, intervals);
    lifted
}

fn lift_inside<'a>(nodes: Vec<Node<'a>>, intervals: &mut Vec<Vec<Node<'a>>>) -> Vec<Node<'a>> {
    lift(nodes.into_iter().zip(std::iter::repeat(true)), intervals)
}

fn end_term<'a>(
    term: &mut Vec<Node<'a>>,
    lifted: &mut Vec<Node<'a>>,
    intervals: &mut Vec<Vec<Node<'a>>>,
) {
    if term.iter().any(|node| node.is("..")) {
        lifted.push(Node::Interval { number: intervals.len(), is_spaced: term[0].is_spaced() });
        intervals.push(std::mem::take(term));
    } else {
        lifted.append(term);
    }
}
