//! Linear constraints as clauses.
//!
//! Each sum gets one encoding, which serves all bounds on it in both directions. The choice goes
//! by size: a totalizer or a decision diagram, which propagate fully, while they stay small, and a
//! network of adders, which is always linear, beyond that.

pub(crate) mod adder;
mod blocks;
mod counter;
mod diagram;
mod rustsat_bridge;
mod watchdog;

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use self::counter::Counter;
pub use self::watchdog::Watchdog;

use self::adder::Binary;
use self::diagram::Diagram;
use crate::linear::total;
use crate::{ClauseSink, Formula, Linear, Lit, Relation, Term};

/// Up to this many literals, "at most one" is a clause for each pair and needs no variables.
const PAIRWISE_LIMIT: usize = 12;

/// The clauses for each term that full propagation is worth. An adder network takes about 14 for
/// each set bit of a weight.
const CLAUSES_PER_TERM: u64 = 400;

/// The clauses that all fully propagating encodings of one batch may take beyond
/// [`CHEAP_CLAUSES_PER_TERM`]. Programs with thousands of large sums would otherwise not fit.
const CLAUSE_BUDGET: u64 = 4_000_000;

/// An encoding with this many clauses for each term is no larger than an adder network.
const CHEAP_CLAUSES_PER_TERM: u64 = 14;

#[derive(Debug)]
enum SumEncoding {
    Counter(Counter),
    Diagram(Diagram),
    Binary(Binary),
}

/// Turns linear constraints into clauses, and remembers the encodings so that later constraints
/// on the same sums reuse them. All calls must write to the same sink.
#[derive(Debug, Default)]
pub struct Clausifier {
    encodings: FxHashMap<Arc<[Term]>, SumEncoding>,
}

impl Clausifier {
    /// A clausifier that has encoded nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds clauses that can be satisfied exactly where all of `linears` hold. Sums that arrive in
    /// one call can share parts.
    pub fn add<'a>(
        &mut self,
        linears: impl IntoIterator<Item = &'a Linear>,
        sink: &mut dyn ClauseSink,
    ) {
        self.add_batch(linears, true, sink);
    }

    /// The last batch need not remember its encodings, which take more memory than their clauses.
    fn add_batch<'a>(
        &mut self,
        linears: impl IntoIterator<Item = &'a Linear>,
        remembers: bool,
        sink: &mut dyn ClauseSink,
    ) {
        let groups = group_by_sum(linears.into_iter().filter(|linear| !add_directly(linear, sink)));
        self.choose_encodings(&groups, sink);
        for group in groups {
            let encoding = self.encodings.get_mut(&group[0].terms).expect("each sum has one");
            for linear in &group {
                encoding.add(linear, sink);
            }
            if !remembers {
                self.encodings.remove(&group[0].terms);
            }
        }
    }

    fn choose_encodings(&mut self, groups: &[Vec<&Linear>], sink: &mut dyn ClauseSink) {
        let is_new = |group: &&Vec<&Linear>| !self.encodings.contains_key(&group[0].terms);
        let sized = |group: &Vec<&Linear>| (full_size(group), group[0].terms.clone());
        let sums: Vec<(u64, Arc<[Term]>)> = groups.iter().filter(is_new).map(sized).collect();

        // One limit for all, so that sums of one kind get one encoding and can share parts.
        let fits = |size: u64, terms: &[Term], limit: u64| size <= limit * terms.len() as u64;
        let spent = |limit: u64| -> u64 {
            let is_dear = |(size, terms): &&(u64, Arc<[Term]>)| {
                fits(*size, terms, limit) && !fits(*size, terms, CHEAP_CLAUSES_PER_TERM)
            };
            sums.iter().filter(is_dear).map(|(size, _)| size).sum()
        };
        let mut limit = CLAUSES_PER_TERM;
        while spent(limit) > CLAUSE_BUDGET {
            limit = CHEAP_CLAUSES_PER_TERM.max(limit / 2);
        }

        let mut large = Vec::new();
        for (size, terms) in sums {
            if !fits(size, &terms, limit) {
                large.push(terms);
            } else if is_cardinality(&terms) {
                let counter = Counter::new(terms.iter().map(|term| term.lit));
                self.encodings.insert(terms, SumEncoding::Counter(counter));
            } else {
                let diagram = Diagram::new(&terms);
                self.encodings.insert(terms, SumEncoding::Diagram(diagram));
            }
        }
        let binaries = blocks::add_up(&large, sink);
        self.encodings.extend(large.into_iter().zip(binaries.into_iter().map(SumEncoding::Binary)));
    }
}

impl SumEncoding {
    fn add(&mut self, linear: &Linear, sink: &mut dyn ClauseSink) {
        let Linear { condition, relation, bound, .. } = *linear;
        let holds = match (self, relation) {
            (Self::Binary(sum), _) => return sum.require(condition, relation, bound, sink),
            (Self::Diagram(sum), _) => sum.bound(relation, bound, sink),
            (Self::Counter(sum), Relation::AtLeast) => sum.at_least(bound as usize, sink),
            (Self::Counter(sum), Relation::AtMost) => sum.at_most(bound as usize, sink),
        };
        sink.add_clause(&[!condition, holds]);
    }
}

impl Formula {
    /// The same formula with its linear constraints as clauses, over more variables.
    pub fn into_clausal(mut self) -> Self {
        let linears = self.take_linears();
        Clausifier::new().add_batch(&linears, false, &mut self);
        self
    }
}

/// Encodes `linear` and says so, if it is an "at most one" that has an encoding of its own.
fn add_directly(linear: &Linear, sink: &mut dyn ClauseSink) -> bool {
    let Some(lits) = linear.exclusive_lits() else { return false };
    if lits.len() <= PAIRWISE_LIMIT {
        for (position, &first) in lits.iter().enumerate() {
            for &second in &lits[..position] {
                sink.add_clause(&[!linear.condition, !first, !second]);
            }
        }
    } else if linear.condition == Lit::TRUE {
        counter::at_most_one(&lits, sink);
    } else {
        return false;
    }
    true
}

/// The constraints on each sum, in order of first appearance.
fn group_by_sum<'a>(linears: impl Iterator<Item = &'a Linear>) -> Vec<Vec<&'a Linear>> {
    let mut groups: Vec<Vec<&Linear>> = Vec::new();
    let mut positions: FxHashMap<&[Term], usize> = FxHashMap::default();
    for linear in linears {
        let position = *positions.entry(&linear.terms).or_insert(groups.len());
        if position == groups.len() {
            groups.push(Vec::new());
        }
        groups[position].push(linear);
    }
    groups
}

fn is_cardinality(terms: &[Term]) -> bool {
    terms.iter().all(|term| term.weight == 1)
}

/// An estimate of the clauses in a fully propagating encoding of all constraints on one sum.
fn full_size(group: &[&Linear]) -> u64 {
    let terms = &group[0].terms;
    let total = total(terms);
    let distance = |linear: &&Linear| linear.bound.min(total - linear.bound) as u64 + 1;
    let width = group.iter().map(distance).max().unwrap_or(0);
    let has = |relation| u64::from(group.iter().any(|linear| linear.relation == relation));
    let directions = has(Relation::AtLeast) + has(Relation::AtMost);
    if is_cardinality(terms) {
        directions * width * terms.len() as u64
    } else {
        Diagram::node_estimate(terms.len(), width).saturating_mul(2 * directions)
    }
}
