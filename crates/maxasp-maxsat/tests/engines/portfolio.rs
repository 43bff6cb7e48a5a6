//! Stopping, and repeating, a search that is too hard to finish.

use maxasp_formula::{Formula, Lit, Objective, Stopped, Term};
use maxasp_maxsat::{EngineKind, Optimizer, Progress, Settings, Stop};

/// A random weighted set cover with `size` sets, and five times as many elements.
fn set_cover(size: usize) -> Formula {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut formula = Formula::new();
    let sets: Vec<Lit> = (0..size).map(|_| formula.new_lit()).collect();
    (0..5 * size).for_each(|_| formula.add_clause(&rng.choose_multiple(sets.iter().copied(), 5)));
    let costs = sets.iter().map(|&set| Term::new(set, rng.i64(1_000..2_000)));
    formula.set_objectives(vec![Objective::new(costs, 0)]);
    formula
}

/// The first `count` steps, after which the search is stopped.
fn steps(size: usize, settings: Settings, count: usize) -> Vec<(Vec<i64>, EngineKind)> {
    let stop = Stop::new();
    let mut steps = Vec::new();
    let mut optimizer = Optimizer::new(set_cover(size), settings.stop(stop.clone()));
    let result = optimizer.minimize_for_good(&mut |progress| {
        if let Progress::Model { cost, engine, .. }
        | Progress::LowerBound { bound: cost, engine, .. } = progress
        {
            steps.push((cost.to_vec(), engine));
        }
        if steps.len() == count {
            stop.request();
        }
    });
    assert_eq!(result.err(), Some(Stopped));
    steps.truncate(count);
    steps
}

#[test]
fn every_engine_stops_on_request() {
    for &engine in EngineKind::ALL {
        assert_eq!(steps(300, Settings::new().engine(engine), 4).len(), 4);
    }
}

#[test]
fn the_portfolio_is_deterministic_on_one_core() {
    let run = || steps(1_000, Settings::new().threads(1), 40);
    let first = run();
    assert!(first.iter().any(|(_, engine)| *engine != first[0].1), "one engine did it all");
    assert_eq!(run(), first);
}
