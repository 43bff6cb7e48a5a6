//! The bounds that an optimizer puts on costs as it goes.

use fastrand::Rng;
use maxasp_formula::{Counter, Formula, Objective, Watchdog};

use crate::solver::Solver;
use crate::sums::{all_points, any_sum, close_bound, full_sum, inputs, random_point, value};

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
