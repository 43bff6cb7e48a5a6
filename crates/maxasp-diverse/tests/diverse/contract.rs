//! What holds for every method, and what the exact ones add.

use std::collections::BTreeSet;
use std::num::NonZero;
use std::ops::ControlFlow;

use maxasp_diverse::{Diversity, Error, Guide, Method, Space};
use maxasp_formula::{Formula, Lit, Objective, Stopped, Term};
use maxasp_maxsat::{Optimizer, Settings, Stop};
use maxasp_testkit::config;
use proptest::prelude::*;
use proptest::sample::select;

use crate::points::{coordinates, mask, masks, points};

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn every_method_gives_distinct_solutions_and_claims_only_what_is_true(
        points in points(),
        method in select(Method::ALL),
        guide in select(Guide::ALL),
        extra in 0..3usize,
        budget in 0..300u64,
    ) {
        let request = points.request().method(method).guide(guide).extra(extra).budget(budget);
        let selection = points.select(&request);
        let (set, distances) = (masks(&selection), selection.distances());
        prop_assert_eq!(set.len(), points.count.min(points.solutions.len()));
        prop_assert_eq!(set.iter().collect::<BTreeSet<_>>().len(), set.len());
        prop_assert!(set.iter().all(|mask| points.solutions.contains(mask)));
        prop_assert_eq!(distances.falls_short(), set.len() < points.count);
        if distances.is_exact() {
            prop_assert_eq!(points.worth(&set), points.best_worth(&points.solutions));
        }

        let row = |&a: &u32| set.iter().map(|&b| points.distance(a, b)).collect();
        let rows: Vec<Vec<usize>> = set.iter().map(row).collect();
        prop_assert_eq!(&distances.rows().map(Vec::from_iter).collect::<Vec<_>>(), &rows);
        let pairs = || rows.iter().enumerate().flat_map(|(at, row)| row[at + 1..].iter().copied());
        prop_assert_eq!(distances.minimum(), pairs().min().unwrap_or(0));
        prop_assert_eq!(distances.maximum(), pairs().max().unwrap_or(0));
        prop_assert_eq!(distances.sum(), pairs().sum::<usize>() as u64);
    }

    #[test]
    fn exact_methods_find_the_best_set_and_so_does_the_default_among_few(
        points in points(),
        method in select(&[Method::Enumerate, Method::Replicate, Method::Anytime][..]),
    ) {
        let selection = points.select(&points.request().method(method));
        prop_assert!(selection.distances().is_exact());
        prop_assert_eq!(points.worth(&masks(&selection)), points.best_worth(&points.solutions));
    }

    #[test]
    fn observer_sees_sets_that_never_get_worse_and_the_optimizer_loses_nothing(
        points in points(),
        method in select(Method::ALL),
    ) {
        let (mut optimizer, identity, mut seen) = (points.optimizer(), coordinates(), vec![vec![]]);
        let objectives = vec![Objective::new([Term::new(identity[0], 3)], 0)];
        optimizer.formula_mut().set_objectives(objectives.clone());
        let space = Space::new(&mut optimizer, &identity, &points.features);
        let last = points.request().method(method).run(space, &mut |set| seen.push(masks(set)));
        prop_assert!(seen.is_sorted_by_key(|set| (set.len(), points.worth(set))));
        prop_assert_eq!(seen.pop(), Some(masks(&last.unwrap())));

        prop_assert_eq!(optimizer.formula().objectives(), objectives);
        let mut left = Vec::new();
        let _ = optimizer.enumerate(&[], &identity, &mut |model| {
            left.push(mask(model));
            ControlFlow::Continue(())
        })?;
        left.sort_unstable();
        prop_assert_eq!(left, points.solutions);
    }
}

/// An optimizer for `width` variables and no constraint, and the variables.
fn cube(width: usize, settings: Settings) -> (Optimizer, Vec<Lit>) {
    let mut formula = Formula::new();
    let lits = (0..width).map(|_| formula.new_lit()).collect();
    (Optimizer::new(formula, settings.threads(1)), lits)
}

fn request(count: usize) -> Diversity {
    Diversity::new(NonZero::new(count).unwrap())
}

#[test]
fn default_meets_the_plotkin_bound_among_too_many_solutions_to_list() {
    let (mut optimizer, lits) = cube(30, Settings::new());
    let selection = request(3).run(Space::new(&mut optimizer, &lits, &lits), &mut |_| ()).unwrap();
    assert_eq!(selection.distances().minimum(), 20);
    assert!(selection.distances().is_exact());
}

#[test]
fn known_solution_is_the_first_of_a_greedy_set() {
    let (mut optimizer, lits) = cube(6, Settings::new());
    let space = Space::new(&mut optimizer, &lits, &lits).start([lits[0]].into_iter().collect());
    let selection = request(2).method(Method::Greedy).run(space, &mut |_| ()).unwrap();
    assert_eq!(masks(&selection), [0b000001, 0b111110]);
}

#[test]
fn stop_leaves_the_observer_with_a_full_set() {
    for method in [Method::Anytime, Method::Enumerate, Method::Replicate] {
        let (stop, mut size) = (Stop::new(), 0);
        let (mut optimizer, lits) = cube(40, Settings::new().stop(stop.clone()));
        let space = Space::new(&mut optimizer, &lits, &lits);
        let result = request(5).method(method).run(space, &mut |selection| {
            size = selection.models().len();
            if size == 5 {
                stop.request();
            }
        });
        assert_eq!((result.err(), size), (Some(Error::Stopped(Stopped)), 5));
    }
}

#[test]
fn enumeration_refuses_more_solutions_than_it_can_hold() {
    let (mut optimizer, lits) = cube(30, Settings::new());
    let space = Space::new(&mut optimizer, &lits, &lits);
    let result = request(7).method(Method::Enumerate).run(space, &mut |_| ());
    assert_eq!(result.err(), Some(Error::TooManySolutions(50_000)));
}
