//! The clauses for a linear constraint have a model exactly where the constraint holds.

use fastrand::Rng;
use maxasp_formula::{
    Assignment, ClauseSink, Clausifier, Counter, Formula, Lit, Objective, Term, Var, Watchdog,
};
use rustsat::solvers::{Solve, SolveIncremental, SolverResult};
use rustsat_cadical::CaDiCaL;

#[derive(Default)]
struct Solver {
    cadical: CaDiCaL<'static, 'static>,
    var_count: usize,
    /// The clauses that were added, by which a test tells the encodings apart.
    clause_count: usize,
}

impl Solver {
    fn new(var_count: usize) -> Self {
        let mut solver = Self { var_count, ..Self::default() };
        solver.cadical.add_unit(export(Lit::TRUE)).unwrap();
        solver
    }

    fn of(formula: Formula) -> Self {
        let formula = formula.into_clausal();
        assert!(formula.linears().is_empty());
        let mut solver = Self::new(formula.var_count());
        formula.clauses().iter().for_each(|clause| solver.add_clause(clause));
        solver
    }

    /// Whether a model agrees with `point` on `inputs` and satisfies `assumptions`.
    fn extends(&mut self, inputs: &[Lit], point: &Assignment, assumptions: &[Lit]) -> bool {
        let lits = inputs.iter().map(|&lit| point.phase(lit)).chain(assumptions.iter().copied());
        self.cadical.solve_assumps(&Vec::from_iter(lits.map(export))).unwrap() == SolverResult::Sat
    }
}

impl ClauseSink for Solver {
    fn new_lit(&mut self) -> Lit {
        self.var_count += 1;
        Var::from_index(self.var_count).positive()
    }

    fn add_clause(&mut self, clause: &[Lit]) {
        self.clause_count += 1;
        self.cadical.add_clause(clause.iter().copied().map(export).collect()).unwrap();
    }
}

fn export(lit: Lit) -> rustsat::types::Lit {
    rustsat::types::Lit::new(lit.var().index() as u32, !lit.is_positive())
}

fn inputs(count: usize) -> Vec<Lit> {
    (1..=count).map(|index| Var::from_index(index).positive()).collect()
}

fn all_points(count: usize) -> impl Iterator<Item = Assignment> {
    (0..1 << count)
        .map(move |bits| Assignment::from_values((0..count).map(|var| bits >> var & 1 == 1)))
}

fn random_point(rng: &mut Rng, count: usize) -> Assignment {
    let density = rng.f64();
    Assignment::from_values((0..count).map(|_| rng.f64() < density))
}

/// A literal over the first `count` variables, or now and then a constant.
fn any_lit(rng: &mut Rng, count: usize) -> Lit {
    Lit::from_index(rng.usize(..2 * count + 2))
}

/// A sum with signed weights, constants and repeated variables.
fn any_sum(rng: &mut Rng, count: usize) -> Vec<Term> {
    let limit = rng.choice([1, 1, 4, 30, 1 << 40]).unwrap();
    (0..rng.usize(..12)).map(|_| Term::new(any_lit(rng, count), rng.i64(-limit..=limit))).collect()
}

/// A sum of each of `lits` with a random sign and a weight up to `limit`.
fn full_sum(rng: &mut Rng, lits: &[Lit], limit: i64) -> Vec<Term> {
    lits.iter().map(|lit| Term::new(lit.negated_if(rng.bool()), rng.i64(1..=limit))).collect()
}

fn value(terms: &[Term], point: &Assignment) -> i64 {
    terms.iter().filter(|term| point.satisfies(term.lit)).map(|term| term.weight).sum()
}

/// A bound that some point meets exactly or misses by one.
fn close_bound(rng: &mut Rng, terms: &[Term], count: usize) -> i64 {
    value(terms, &random_point(rng, count)) + rng.i64(-1..=1)
}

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

#[test]
fn counter_takes_its_bounds_in_any_order() {
    let mut rng = Rng::with_seed(8);
    for count in (0..=8).cycle().take(45) {
        let inputs = inputs(count);
        let terms = full_sum(&mut rng, &inputs, 1);
        let mut solver = Solver::new(count);
        let mut counter = Counter::new(terms.iter().map(|term| term.lit));
        for _ in 0..6 {
            let bound = rng.usize(..=count + 1);
            let lit = counter.at_most(bound, &mut solver);
            for point in all_points(count) {
                let holds = value(&terms, &point) <= bound as i64;
                assert_eq!(solver.extends(&inputs, &point, &[lit]), holds, "{terms:?} <= {bound}");
            }
        }
    }
}

#[test]
fn watchdog_takes_its_bounds_in_any_order() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..600 {
        let (count, limit) = (rng.usize(..=6), rng.choice([1, 2, 9, 100, 1 << 55]).unwrap());
        let inputs = inputs(count);
        let mut terms = full_sum(&mut rng, &inputs, limit);
        let factor = rng.choice([1, 1, 3, 8]).unwrap();
        terms.iter_mut().for_each(|term| term.weight *= factor);
        let (mut solver, mut watchdog) = (Solver::new(count), Watchdog::new(&terms));
        for _ in 0..6 {
            let bound = close_bound(&mut rng, &terms, count);
            let lits = watchdog.at_most(bound, &mut solver);
            for point in all_points(count) {
                let holds = value(&terms, &point) <= bound;
                assert_eq!(solver.extends(&inputs, &point, &lits), holds, "{terms:?} <= {bound}");
                assert!(solver.extends(&inputs, &point, &[]));
            }
        }
    }
}

#[test]
fn cost_bound_is_lexicographic() {
    const COUNT: usize = 5;
    let mut rng = Rng::with_seed(10);
    for _ in 0..600 {
        let mut formula = Formula::with_vars(COUNT);
        let level = |_| Objective::new(any_sum(&mut rng, COUNT), rng.i64(-3..=3));
        formula.set_objectives((0..3).map(level).collect());
        let mut bounds = formula.cost(&random_point(&mut rng, COUNT));
        bounds[rng.usize(..3)] += rng.choice([-1, 0, 0, 1]).unwrap();
        if rng.u8(..8) == 0 {
            bounds[rng.usize(..3)] = rng.choice([i64::MIN, i64::MAX]).unwrap();
        }
        bounds.truncate(rng.usize(..6));
        let lit = formula.cost_at_most(&bounds);
        let (mut solver, inputs) = (Solver::of(formula.clone()), inputs(COUNT));
        for point in all_points(COUNT) {
            let holds = formula.cost(&point)[..bounds.len()] <= bounds[..];
            assert_eq!(solver.extends(&inputs, &point, &[lit]), holds, "{formula:?} {bounds:?}");
            assert!(solver.extends(&inputs, &point, &[]));
        }
    }
}
