//! Each step of against its definition.

use maxasp_diverse::{Guide, Method};
use maxasp_testkit::config;
use proptest::prelude::*;
use proptest::sample::select;

use crate::points::{Points, coordinates, masks, points};

/// The guides that leave nothing to chance.
const DETERMINED: &[Guide] = &[Guide::Pguide, Guide::True, Guide::False, Guide::All];

/// Whether each member of `set` has the greatest `value` after those before it.
fn is_stepwise_best(points: &Points, set: &[u32], value: impl Fn(&[u32], u32) -> i64) -> bool {
    (1..set.len()).all(|step| {
        let before = &set[..step];
        let rivals = points.solutions.iter().filter(|mask| !before.contains(mask));
        rivals.map(|&mask| value(before, mask)).max() == Some(value(before, set[step]))
    })
}

fn least_merit(points: &Points, before: &[u32], mask: u32) -> i64 {
    before.iter().map(|&other| points.merit(other, mask)).min().unwrap()
}

/// For each feature that the guide gives a value, whether `mask` has that value.
fn agreements(points: &Points, guide: Guide, before: &[u32], mask: u32) -> Vec<bool> {
    let agreement = |(at, value): (usize, bool)| {
        let holding = before.iter().filter(|&&other| points.values(other)[at]).count();
        let last = points.values(before[before.len() - 1])[at];
        let usual = match guide {
            Guide::True => last.then_some(true),
            Guide::False => (!last).then_some(false),
            Guide::All => Some(last),
            _ => (2 * holding != before.len()).then_some(2 * holding > before.len()),
        };
        usual.map(|usual| (usual == value) == points.is_similar)
    };
    points.values(mask).into_iter().enumerate().filter_map(agreement).collect()
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn each_greedy_step_is_a_most_distant_solution(points in points()) {
        let set = masks(&points.select(&points.request().method(Method::Greedy)));
        let value = |before: &[u32], mask| least_merit(&points, before, mask);
        prop_assert!(is_stepwise_best(&points, &set, value));
    }

    #[test]
    fn each_closest_step_agrees_most_with_its_guide(
        points in points(),
        guide in select(DETERMINED),
    ) {
        let set = masks(&points.select(&points.request().method(Method::Closest).guide(guide)));
        let value = |before: &[u32], mask| {
            agreements(&points, guide, before, mask).into_iter().map(i64::from).sum()
        };
        prop_assert!(is_stepwise_best(&points, &set, value));
    }

    #[test]
    fn where_all_is_allowed_the_distant_guide_is_a_greedy_step(
        count in 2..=5usize,
        guide in select(&[Guide::Distant, Guide::DistantTimed][..]),
        seed in 0..4u64,
    ) {
        let (solutions, features) = ((0..64).collect(), coordinates());
        let points = Points { solutions, features, count, is_similar: false };
        let request = points.request().method(Method::Closest).guide(guide).seed(seed);
        let set = masks(&points.select(&request));
        let value = |before: &[u32], mask| least_merit(&points, before, mask);
        prop_assert!(is_stepwise_best(&points, &set, value));
    }

    #[test]
    fn no_solution_agrees_with_a_superset_of_a_guide_that_comes_first(points in points()) {
        let request = points.request().method(Method::Heuristic).guide(Guide::PguideLevel);
        let set = masks(&points.select(&request));
        for step in 1..set.len() {
            let agreed = |mask| agreements(&points, Guide::Pguide, &set[..step], mask);
            let own = agreed(set[step]);
            for &rival in points.solutions.iter().filter(|mask| !set[..step].contains(mask)) {
                let theirs = agreed(rival);
                prop_assert!(theirs == own || own.iter().zip(theirs).any(|(&a, b)| a && !b));
            }
        }
    }

    #[test]
    fn extra_solutions_give_the_best_subset_of_a_longer_run(points in points(), extra in 1..5usize) {
        let longer = Points { count: points.count + extra, ..points.clone() };
        let pool = masks(&longer.select(&longer.request().method(Method::Greedy)));
        let set = masks(&points.select(&points.request().method(Method::Greedy).extra(extra)));
        prop_assert_eq!(points.worth(&set), points.best_worth(&pool));
    }
}
