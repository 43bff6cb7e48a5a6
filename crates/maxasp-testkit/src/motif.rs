//! Small groups of rules that random programs are put together from.
//!
//! Independent random rules seldom form a loop or a head cycle, and mostly leave no answer set or
//! just one. So the structures on which translators go wrong are planted, and their shared atoms
//! make them interact. The frequencies are held in place by `tests/distribution.rs`.

use std::ops::RangeInclusive;

use maxasp_program::{Atom, Literal, Term};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::subsequence;
use proptest::strategy::Union;

use crate::draft::{DraftBody, DraftRule};
use crate::{Construct, Shape};

type Motif = BoxedStrategy<Vec<DraftRule>>;

/// Programs with at least this many atoms keep their last one as another name for a literal.
const ATOMS_FOR_ALIAS: usize = 5;

/// One of `options`, each with its frequency, which may be 0. Shrinks towards the first.
pub(crate) fn one_of<T: std::fmt::Debug + 'static>(
    options: impl IntoIterator<Item = (u32, BoxedStrategy<T>)>,
) -> BoxedStrategy<T> {
    let options = options.into_iter().filter(|&(frequency, _)| frequency > 0);
    Union::new_weighted(options.collect()).boxed()
}

/// The strategies for the programs of one shape with one number of atoms.
#[derive(Clone, Copy)]
pub(crate) struct Motifs {
    shape: Shape,
    atoms: usize,
    /// The number of atoms that may stand in heads: all but the alias.
    heads: usize,
}

/// Parts of rules.
impl Motifs {
    pub(crate) fn new(shape: Shape, atoms: usize) -> Self {
        Self { shape, atoms, heads: atoms - usize::from(atoms >= ATOMS_FOR_ALIAS) }
    }

    pub(crate) fn atom(self) -> impl Strategy<Value = Atom> {
        (0..self.atoms).prop_map(Atom::from_index)
    }

    pub(crate) fn literal(self) -> impl Strategy<Value = Literal> {
        (self.atom(), prop::bool::weighted(0.3))
            .prop_map(|(atom, negated)| if negated { atom.negative() } else { atom.positive() })
    }

    fn head_atom(self) -> impl Strategy<Value = Atom> {
        (0..self.heads).prop_map(Atom::from_index)
    }

    fn distinct_heads(self, count: RangeInclusive<usize>) -> impl Strategy<Value = Vec<Atom>> {
        let atoms: Vec<_> = (0..self.heads).map(Atom::from_index).collect();
        subsequence(atoms, *count.start()..=self.heads.min(*count.end())).prop_shuffle()
    }

    fn conjunction(self, length: RangeInclusive<usize>) -> BoxedStrategy<DraftBody> {
        vec(self.literal(), length).prop_map(DraftBody::Conjunction).boxed()
    }

    fn sum(self) -> BoxedStrategy<DraftBody> {
        let term = || {
            (self.literal(), self.shape.sum_weights.strategy())
                .prop_map(|(literal, weight)| Term { literal, weight })
        };
        let terms = prop_oneof![1 => vec(term(), 0..=1), 12 => vec(term(), 2..=5)];
        // A bound next to the weight of a subset is where an error by one shows.
        let offset = prop_oneof![4 => Just(0), 3 => Just(1), 1 => Just(-1)];
        (terms, 0..32u32, offset)
            .prop_map(|(terms, subset, offset)| {
                let chosen = terms.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
                let weight: i64 = chosen.map(|(_, term)| i64::from(term.weight)).sum();
                DraftBody::Sum { bound: (weight + offset).min(i32::MAX.into()), terms }
            })
            .boxed()
    }

    /// A conjunction of the given length, or a sum.
    fn body(self, length: RangeInclusive<usize>) -> BoxedStrategy<DraftBody> {
        let sums = self.shape.frequency(Construct::Sums, 1);
        one_of([(3, self.conjunction(length)), (sums, self.sum())])
    }

    /// Any rule. Heads may repeat an atom.
    fn rule(self) -> BoxedStrategy<DraftRule> {
        let rule = |head: RangeInclusive<usize>, body, build: fn(_, _) -> DraftRule| {
            (vec(self.head_atom(), head), self.body(body))
                .prop_map(move |(head, body)| build(head, body))
                .boxed()
        };
        let frequency = |construct, frequency| self.shape.frequency(construct, frequency);
        one_of([
            (4, self.head_atom().prop_map(|head| DraftRule::normal(head, &[])).boxed()),
            (36, rule(1..=1, 1..=3, DraftRule::disjunction)),
            (frequency(Construct::Choices, 12), rule(0..=3, 0..=2, DraftRule::choice)),
            (frequency(Construct::Disjunctions, 12), rule(2..=3, 0..=2, DraftRule::disjunction)),
            (frequency(Construct::Constraints, 7), rule(0..=0, 2..=3, DraftRule::disjunction)),
            (frequency(Construct::Constraints, 1), rule(0..=0, 0..=1, DraftRule::disjunction)),
        ])
    }
}

/// Groups of rules.
impl Motifs {
    /// Rules that open up several answer sets.
    pub(crate) fn guess(self) -> Motif {
        let even_loop = self.distinct_heads(2..=2).prop_map(|pair| {
            let unless = |a: Atom, b: Atom| DraftRule::normal(a, &[b.negative()]);
            vec![unless(pair[0], pair[1]), unless(pair[1], pair[0])]
        });
        let fact = |count, build: fn(_, _) -> DraftRule| {
            self.distinct_heads(count).prop_map(move |head| vec![build(head, DraftBody::EMPTY)])
        };
        let choices = self.shape.frequency(Construct::Choices, 6);
        let disjunctions = self.shape.frequency(Construct::Disjunctions, 1);
        one_of([
            (choices, fact(1..=4, DraftRule::choice).boxed()),
            (disjunctions, fact(2..=3, DraftRule::disjunction).boxed()),
            (1, even_loop.boxed()),
        ])
    }

    /// The only rule for the alias, if there is one.
    pub(crate) fn alias(self) -> Motif {
        let alias = Atom::from_index(self.heads);
        let rule = self.literal().prop_map(move |literal| DraftRule::normal(alias, &[literal]));
        vec(rule, 0..=self.atoms - self.heads).boxed()
    }

    pub(crate) fn any(self) -> Motif {
        let frequency = |construct, frequency| self.shape.frequency(construct, frequency);
        one_of([
            (20, self.rule().prop_map(|rule| vec![rule]).boxed()),
            (2, self.rule().prop_map(|rule| vec![rule; 2]).boxed()),
            (2, self.shared_body()),
            (4, self.positive_loop()),
            (frequency(Construct::Disjunctions, 2), self.head_cycle()),
            (frequency(Construct::Constraints, 1), self.at_most_one()),
        ])
    }

    /// Two rules with one body, or with sums that differ in their bound only.
    fn shared_body(self) -> Motif {
        (self.rule(), self.head_atom(), 0..=2i64)
            .prop_map(|(rule, head, lower)| {
                let mut body = rule.body.clone();
                if let DraftBody::Sum { bound, .. } = &mut body {
                    *bound -= lower;
                }
                vec![rule, DraftRule::disjunction(vec![head], body)]
            })
            .boxed()
    }

    /// Rules by which each of `atoms` depends on the next, and the last on the first.
    fn cycle(atoms: &[Atom], bodies: Vec<DraftBody>) -> Vec<DraftRule> {
        let links = atoms.iter().zip(atoms.iter().cycle().skip(1)).zip(bodies);
        links
            .map(|((&head, next), body)| {
                DraftRule::disjunction(vec![head], body.and(next.positive()))
            })
            .collect()
    }

    fn positive_loop(self) -> Motif {
        (self.distinct_heads(2..=4), vec(self.body(0..=1), 4))
            .prop_map(|(atoms, bodies)| Self::cycle(&atoms, bodies))
            .boxed()
    }

    fn head_cycle(self) -> Motif {
        (self.distinct_heads(2..=3), vec(self.body(0..=1), 3), self.body(0..=1))
            .prop_map(|(atoms, bodies, body)| {
                let mut rules = Self::cycle(&atoms, bodies);
                rules.push(DraftRule::disjunction(atoms, body));
                rules
            })
            .boxed()
    }

    /// At most one of some atoms, as a constraint for each pair or as a sum, and perhaps at least
    /// one of them too.
    fn at_most_one(self) -> Motif {
        let has_sums = self.shape.allows(Construct::Sums);
        (self.distinct_heads(2..=3), any::<bool>(), any::<bool>())
            .prop_map(move |(atoms, as_sum, exactly)| {
                let mut bodies = Vec::new();
                if as_sum && has_sums {
                    let terms = atoms.iter().map(|a| Term { literal: a.positive(), weight: 1 });
                    bodies.push(DraftBody::Sum { bound: 2, terms: terms.collect() });
                } else {
                    for (position, a) in atoms.iter().enumerate() {
                        let pairs = atoms[..position].iter().map(|b| [a.positive(), b.positive()]);
                        bodies.extend(pairs.map(|pair| DraftBody::Conjunction(pair.into())));
                    }
                }
                if exactly {
                    bodies
                        .push(DraftBody::Conjunction(atoms.iter().map(|a| a.negative()).collect()));
                }
                bodies.into_iter().map(DraftRule::constraint).collect()
            })
            .boxed()
    }
}
