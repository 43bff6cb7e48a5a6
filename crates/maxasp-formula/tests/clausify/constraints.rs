//! Constraints in each encoding that the clausifier chooses.

use fastrand::Rng;
use maxasp_formula::{Assignment, ClauseSink, Clausifier, Formula, Lit, Term};

use crate::solver::Solver;
use crate::sums::{
    all_points, any_lit, any_sum, close_bound, full_sum, inputs, random_point, value,
};

/// Bounds each sum from both sides at and around its value at random points, and checks every
/// bound at every point. Returns the number of clauses that this took.
fn check_bounds(rng: &mut Rng, count: usize, sums: &[Vec<Term>], points: &[Assignment]) -> usize {
    let mut formula = Formula::with_vars(count);
    let mut outputs = Vec::new();
    for terms in sums {
        for point in points {
            let (output, bound) = (formula.new_lit(), value(terms, point) + rng.i64(0..=1));
            formula.define_at_least(output, terms, bound);
            outputs.push((output, terms, bound));
        }
    }
    let (mut solver, inputs) = (Solver::of(formula), inputs(count));
    for point in points {
        let expected = outputs
            .iter()
            .map(|&(output, terms, bound)| output.negated_if(value(terms, point) < bound));
        let expected = Vec::from_iter(expected);
        assert!(solver.extends(&inputs, point, &expected), "{sums:?} at {point:?}");
        for &lit in &expected {
            assert!(!solver.extends(&inputs, point, &[!lit]), "{sums:?} at {point:?}");
        }
    }
    solver.clause_count
}

#[test]
fn small_constraints_keep_their_models() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1500 {
        let count = rng.usize(1..=7);
        let sums = [(); 2].map(|()| any_sum(&mut rng, count));
        let mut formula = Formula::with_vars(count);
        let mut constraints = Vec::new();
        for _ in 0..rng.usize(1..5) {
            let terms = rng.choice(&sums).unwrap();
            let condition = if rng.u8(..4) == 0 { Lit::TRUE } else { any_lit(&mut rng, count) };
            let (bound, is_lower) = (close_bound(&mut rng, terms, count), rng.bool());
            let add = if is_lower { Formula::add_at_least } else { Formula::add_at_most };
            add(&mut formula, condition, terms.clone(), bound);
            constraints.push((condition, terms, bound, is_lower));
        }
        let (mut solver, inputs) = (Solver::of(formula.clone()), inputs(count));
        for point in all_points(count) {
            let holds = constraints.iter().all(|&(condition, terms, bound, is_lower)| {
                let sum = value(terms, &point);
                !point.satisfies(condition) || if is_lower { sum >= bound } else { sum <= bound }
            });
            assert_eq!(formula.is_satisfied_by(&point), holds, "{constraints:?} at {point:?}");
            assert_eq!(solver.extends(&inputs, &point, &[]), holds, "{constraints:?} at {point:?}");
        }
    }
}

#[test]
fn defined_literal_holds_exactly_where_its_sum_reaches_the_bound() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let count = rng.usize(1..=4);
        let sums = [any_sum(&mut rng, count)];
        check_bounds(&mut rng, count, &sums, &Vec::from_iter(all_points(count)));
    }
}

#[test]
fn long_sums_are_exact_at_their_bounds() {
    let mut rng = Rng::with_seed(3);
    // Totalizers, decision diagrams and adders, in this order.
    let shapes = [(9, 1), (60, 1), (14, 1 << 30), (30, 6), (40, 1 << 55), (1200, 1), (2100, 3)];
    for (count, limit) in shapes {
        for _ in 0..(600 / count).max(1) {
            let sums = [full_sum(&mut rng, &inputs(count), limit)];
            let points = Vec::from_iter((0..6).map(|_| random_point(&mut rng, count)));
            check_bounds(&mut rng, count, &sums, &points);
        }
    }
}

#[test]
fn large_sums_share_their_common_parts_and_the_complements_of_those() {
    const PARTS: usize = 6;
    const PART: usize = 20;
    let mut rng = Rng::with_seed(4);
    let count = PARTS * PART;
    for _ in 0..3 {
        let lits = inputs(count);
        let parts = Vec::from_iter(lits.chunks(PART).map(|lits| full_sum(&mut rng, lits, 1 << 16)));
        let difference = |left: usize, right: usize| {
            let negated = parts[right].iter().map(|term| Term::new(term.lit, -term.weight));
            Vec::from_iter(parts[left].iter().copied().chain(negated))
        };
        let pairs = (0..PARTS).flat_map(|left| (0..left).map(move |right| (left, right)));
        let sums = Vec::from_iter(pairs.map(|(left, right)| difference(left, right)));
        let points = Vec::from_iter((0..3).map(|_| random_point(&mut rng, count)));
        let together = check_bounds(&mut rng, count, &sums, &points);
        let alone = check_bounds(&mut rng, count, &sums[..1], &points);
        assert!(2 * together < sums.len() * alone, "{together} clauses against {alone} for one");
    }
}

#[test]
fn overlapping_large_sums_are_exact() {
    const COUNT: usize = 48;
    let mut rng = Rng::with_seed(5);
    for _ in 0..10 {
        let whole = full_sum(&mut rng, &inputs(COUNT), 1 << 10);
        let sums = [(); 4].map(|()| {
            let mut terms = whole.clone();
            terms.drain(rng.usize(..8)..rng.usize(8..16));
            terms[rng.usize(..30)].weight *= -1;
            terms
        });
        let points = Vec::from_iter((0..4).map(|_| random_point(&mut rng, COUNT)));
        check_bounds(&mut rng, COUNT, &sums, &points);
    }
}

#[test]
fn at_most_one_allows_each_literal_and_no_pair() {
    let mut rng = Rng::with_seed(6);
    for (count, is_conditional) in (2..40).flat_map(|count| [(count, false), (count, true)]) {
        let terms = full_sum(&mut rng, &inputs(count), 1);
        let mut formula = Formula::with_vars(count);
        let condition = if is_conditional { formula.new_lit() } else { Lit::TRUE };
        formula.add_at_most(condition, terms.clone(), 1);
        let (mut solver, inputs) = (Solver::of(formula), inputs(count));
        for (first, second) in (0..=count).flat_map(|i| (i..=count).map(move |j| (i, j))) {
            let phase = |(i, term): (usize, &Term)| term.lit.negated_if(i != first && i != second);
            let point = terms.iter().enumerate().map(phase).collect();
            let holds = value(&terms, &point) <= 1;
            assert_eq!(solver.extends(&inputs, &point, &[condition]), holds, "{terms:?}");
            assert_eq!(solver.extends(&inputs, &point, &[!condition]), is_conditional);
        }
    }
}

#[test]
fn later_constraints_may_reuse_an_encoding_in_either_direction() {
    let mut rng = Rng::with_seed(7);
    for (count, limit) in [(7, 1), (25, 1), (7, 20), (25, 5), (40, 1 << 20)].repeat(15) {
        let inputs = inputs(count);
        let terms = full_sum(&mut rng, &inputs, limit);
        let (mut solver, mut clausifier) = (Solver::new(count), Clausifier::new());
        let points = Vec::from_iter((0..8).map(|_| random_point(&mut rng, count)));
        for point in &points {
            let (condition, bound) = (solver.new_lit(), value(&terms, point) + rng.i64(-1..=1));
            let mut formula = Formula::with_vars(solver.var_count);
            let add = if rng.bool() { Formula::add_at_least } else { Formula::add_at_most };
            add(&mut formula, condition, terms.clone(), bound);
            formula.clauses().iter().for_each(|clause| solver.add_clause(clause));
            clausifier.add(formula.linears(), &mut solver);
            for mut point in points.clone() {
                point.set(condition);
                let holds = formula.is_satisfied_by(&point);
                assert_eq!(solver.extends(&inputs, &point, &[condition]), holds, "{formula:?}");
                assert!(solver.extends(&inputs, &point, &[!condition]));
            }
        }
    }
}
