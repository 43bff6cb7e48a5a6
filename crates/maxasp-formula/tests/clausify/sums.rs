//! Random sums, and points to evaluate them at.

use fastrand::Rng;
use maxasp_formula::{Assignment, Lit, Term, Var};

pub(crate) fn inputs(count: usize) -> Vec<Lit> {
    (1..=count).map(|index| Var::from_index(index).positive()).collect()
}

pub(crate) fn all_points(count: usize) -> impl Iterator<Item = Assignment> {
    (0..1 << count)
        .map(move |bits| Assignment::from_values((0..count).map(|var| bits >> var & 1 == 1)))
}

pub(crate) fn random_point(rng: &mut Rng, count: usize) -> Assignment {
    let density = rng.f64();
    Assignment::from_values((0..count).map(|_| rng.f64() < density))
}

/// A literal over the first `count` variables, or now and then a constant.
pub(crate) fn any_lit(rng: &mut Rng, count: usize) -> Lit {
    Lit::from_index(rng.usize(..2 * count + 2))
}

/// A sum with signed weights, constants and repeated variables.
pub(crate) fn any_sum(rng: &mut Rng, count: usize) -> Vec<Term> {
    let limit = rng.choice([1, 1, 4, 30, 1 << 40]).unwrap();
    (0..rng.usize(..12)).map(|_| Term::new(any_lit(rng, count), rng.i64(-limit..=limit))).collect()
}

/// A sum of each of `lits` with a random sign and a weight up to `limit`.
pub(crate) fn full_sum(rng: &mut Rng, lits: &[Lit], limit: i64) -> Vec<Term> {
    lits.iter().map(|lit| Term::new(lit.negated_if(rng.bool()), rng.i64(1..=limit))).collect()
}

pub(crate) fn value(terms: &[Term], point: &Assignment) -> i64 {
    terms.iter().filter(|term| point.satisfies(term.lit)).map(|term| term.weight).sum()
}

/// A bound that some point meets exactly or misses by one.
pub(crate) fn close_bound(rng: &mut Rng, terms: &[Term], count: usize) -> i64 {
    value(terms, &random_point(rng, count)) + rng.i64(-1..=1)
}
