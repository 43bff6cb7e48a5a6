//! The pools and intervals that make several rules of one. Those in a local scope do not.

use super::node::{Group, Node};
use super::rule::Rule;

/// The tokens that no term reaches across. `..` binds the weakest of all operators, so an interval
/// is all that lies between two of these.
const TERM_LIMITS: &[&str] =
    &[",", ";", "|", ":", ":-", "not", "=", "==", "!=", "<", "<=", ">", ">="];

/// How many rules, or elements of a preference, the pools of one may make.
const MAX_ALTERNATIVES: usize = 100_000;

/// How many tokens they may have beyond those of the original: a few hundred megabytes.
const MAX_COPIED_TOKENS: usize = 2_000_000;

/// Pools that would make too much.
#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("make more than {MAX_ALTERNATIVES} alternatives or {MAX_COPIED_TOKENS} tokens")]
pub struct Explosion;

impl<'a> Rule<'a> {
    /// One rule for each way to pick an alternative from every global pool.
    ///
    /// # Errors
    /// If they would be too many or too long.
    pub fn unpool(&self) -> Result<Vec<Self>, Explosion> {
        let nodes = self.nodes.iter().zip(self.globality());
        check_growth(nodes.clone())?;
        let picks = nodes.map(
            |(node, is_global)| {
                if is_global { alternatives(node) } else { vec![node.clone()] }
            },
        );
        Ok(product(picks).into_iter().map(|nodes| Self { nodes }).collect())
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

/// The number of [`alternatives`], and of the nodes in all of them. Both saturate.
#[derive(Clone, Copy)]
struct Extent {
    count: usize,
    size: usize,
}

impl Extent {
    const EMPTY: Self = Self { count: 1, size: 0 };
    const TOKEN: Self = Self { count: 1, size: 1 };

    fn of(node: &Node<'_>, is_unpooled: bool) -> Self {
        let Node::Group(group) = node else { return Self::TOKEN };
        let parts = group.inside.split(|node| is_unpooled && node.is(";")).map(|part| {
            part.iter().map(|node| Self::of(node, is_unpooled)).fold(Self::TOKEN, Self::followed_by)
        });
        parts.fold(Self { count: 0, size: 0 }, |all, part| Self {
            count: all.count.saturating_add(part.count),
            size: all.size.saturating_add(part.size),
        })
    }

    fn followed_by(self, next: Self) -> Self {
        let (own, other) =
            (self.size.saturating_mul(next.count), next.size.saturating_mul(self.count));
        Self { count: self.count.saturating_mul(next.count), size: own.saturating_add(other) }
    }
}

/// Fails if it makes too much to unpool those of `nodes` that are marked, and to copy the others.
pub(super) fn check_growth<'r, 'a: 'r>(
    nodes: impl Iterator<Item = (&'r Node<'a>, bool)>,
) -> Result<(), Explosion> {
    let (mut original, mut all) = (0, Extent::EMPTY);
    for (node, is_unpooled) in nodes {
        original += Extent::of(node, false).size;
        all = all.followed_by(Extent::of(node, is_unpooled));
    }
    let fits = all.count <= MAX_ALTERNATIVES && all.size <= original + MAX_COPIED_TOKENS;
    if fits { Ok(()) } else { Err(Explosion) }
}

/// Each factor has at least one item. Rows are copied only for the further ones, which keeps this
/// linear in the size of the result.
pub(super) fn product<T: Clone>(factors: impl Iterator<Item = Vec<T>>) -> Vec<Vec<T>> {
    let mut rows = vec![Vec::new()];
    for factor in factors {
        if factor.len() > 1 {
            rows = rows.into_iter().flat_map(|row| vec![row; factor.len()]).collect();
        }
        // The last rows take the items themselves, or each bracket would copy all that it holds.
        let copied = rows.len() - factor.len();
        let (first, last) = rows.split_at_mut(copied);
        first.iter_mut().zip(factor.iter().cycle()).for_each(|(row, item)| row.push(item.clone()));
        last.iter_mut().zip(factor).for_each(|(row, item)| row.push(item));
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
