//! The portfolio against brute force, on 1 to 16 threads.
//!
//! With the default parameters, the first worker solves a small formula within its first slice.
//! Here a slice ends at every report of work, so that all workers start, are paused in the middle
//! of their calls, use each other's bounds and clauses, and are stopped by each other.
//! To see that they do, add 1 to the bound that the extra OLL workers share: these tests then fail.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use maxasp_formula::{Assignment, Objective, Stopped, Term};
use maxasp_maxsat::{
    EngineKind, FrontEvent, Params, Progress, Recorder, Settings, Stop, Technique, Top,
};
use maxasp_testkit::config;
use proptest::prelude::*;

use crate::instance::{Instance, Weights};
use crate::optimum::{any_weights, optimum};

/// The variables that brute force tries.
const SIZE: usize = 14;

pub(crate) fn tiny_slices(threads: usize, seed: u64) -> Settings {
    Settings::new().threads(threads).seed(seed).params(tiny_params(seed))
}

fn tiny_params(seed: u64) -> Params {
    let mut params = Params::default();
    for (name, value) in [
        ("slice_micros", "1"),
        ("max_workers", "16"),
        ("load_batch", "8"),
        ("race_head_start", "1"),
        ("load_nanos_per_coefficient", "0"),
        ("best_case_conflicts", "0"),
        ("preprocess_delay", "0"),
        ("preprocess_share", "1000"),
        ("preprocess_min_gain", "0"),
        ("oll_call_conflicts", "1"),
        ("core_unlimited_vars", "20"),
        ("core_free_millis", "0"),
        ("linear_step_patience", "0"),
        ("first_mode_conflicts", "2"),
        ("restart_interval", "1"),
        ("restart_margin", "0"),
        ("luby_unit", "1"),
        ("improving_luby_unit", "1"),
        ("linear_step_conflicts", "1"),
        ("rephase_interval", "1"),
        ("reduce_interval", "2"),
        ("vivify_effort", "10"),
        ("probe_effort", "10"),
        ("totalizer_min_bounds", "2"),
        ("prefetch_vars", "0"),
        ("linear_call_conflicts", "1"),
        ("smart_call_conflicts", "1"),
        ("core_boosting_conflicts", "3"),
        ("lns_min_conflicts", "1"),
        ("mip_trial_millis", "1"),
        ("rank_window_growth", "2"),
        ("rank_window_reach", "1"),
        ("rank_blocking_conflicts", "1"),
    ] {
        params.set(name, value).unwrap();
    }
    // With an even share, OLL would often finish before the others have done much.
    params.oll_share = if seed.is_multiple_of(2) { 1.0 } else { 0.02 };
    params.best_case_millis = if seed.is_multiple_of(3) { 0 } else { params.best_case_millis };
    params
}

/// The cost of each solution by brute force, the least first.
fn sorted_costs(instance: &Instance) -> Vec<Vec<i64>> {
    let mut costs = Vec::from_iter(instance.solutions().iter().map(|it| instance.formula.cost(it)));
    costs.sort();
    costs
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn optimum_is_right(seed: u64, weights in any_weights(), levels in 1..4usize, threads in 1..=16usize) {
        let instance = Instance::new(seed, SIZE, weights, levels);
        let found = optimum(&instance, tiny_slices(threads, seed));
        assert_eq!(found.as_ref(), sorted_costs(&instance).first());
    }

    #[test]
    fn stopped_search_loses_no_optimal_solution(
        seed: u64,
        weights in any_weights(),
        levels in 1..3usize,
        threads in 1..=16usize,
        steps in 1..8usize,
    ) {
        let instance = Instance::new(seed, SIZE, weights, levels);
        let costs = sorted_costs(&instance);
        let mut optimizer = instance.optimizer(tiny_slices(threads, seed));
        let (stop, mut seen) = (Stop::new(), 0);
        let first = optimizer.until(&stop, |optimizer| {
            optimizer.minimize(&[], &mut |progress| {
                if let Progress::LowerBound { bound, .. } = progress {
                    assert!(bound <= &costs[0][..], "{bound:?} is above the optimum");
                }
                seen += 1;
                if seen == steps {
                    stop.request();
                }
            })
        });
        match first {
            Ok(found) => assert_eq!(found.map(|it| it.cost().to_vec()).as_ref(), costs.first()),
            Err(Stopped) => assert!(stop.is_requested()),
        }

        let mut found = Vec::new();
        if let Some(optimum) = optimizer.minimize(&[], &mut |_| ()).unwrap() {
            let flow = optimizer.enumerate(optimum.assumptions(), &instance.inputs, &mut |model| {
                found.push(instance.formula.cost(model));
                ControlFlow::Continue(())
            });
            assert!(flow.unwrap().is_continue());
        }
        assert_eq!(found, costs.chunk_by(|a, b| a == b).next().unwrap_or_default());
    }

    #[test]
    fn ranking_is_right(
        seed: u64,
        weights in any_weights(),
        levels in 1..3usize,
        threads in 1..=16usize,
        count in 1..40usize,
    ) {
        let instance = Instance::new(seed, SIZE, weights, levels);
        let (mut costs, mut classes) = (Vec::new(), BTreeSet::new());
        let mut optimizer = instance.optimizer(tiny_slices(threads, seed));
        let ranked = optimizer.rank(Top::new(&instance.inputs).count(count), &mut |model| {
            assert!(instance.is_solution(model));
            let class = Vec::from_iter(instance.inputs.iter().map(|&lit| model.satisfies(lit)));
            assert!(classes.insert(class), "a solution is listed twice");
            costs.push(instance.formula.cost(model));
            Ok(())
        });
        let mut expected = sorted_costs(&instance);
        assert_eq!(ranked, Ok(expected.len() < count));
        expected.truncate(count);
        assert_eq!(costs, expected);
    }

    #[test]
    fn front_is_right(
        seed: u64,
        weights in any_weights(),
        levels in 1..=3usize,
        threads in 1..=4usize,
        key_size in 0..=SIZE,
        ties in 1..4usize,
    ) {
        let instance = Instance::new(seed, SIZE, weights, levels);
        let (key, solutions) = (&instance.inputs[..key_size], instance.solutions());
        let entry = |model: &Assignment| {
            (instance.formula.cost(model), Vec::from_iter(key.iter().map(|&it| model.satisfies(it))))
        };
        let all = BTreeSet::from_iter(solutions.iter().map(entry));
        let dominates = |a: &[i64], b: &[i64]| a != b && a.iter().zip(b).all(|(a, b)| a <= b);
        let costs = BTreeSet::from_iter(all.iter().map(|(cost, _)| cost));
        let front = all.iter().filter(|(cost, _)| !costs.iter().any(|it| dominates(it, cost)));

        let mut params = tiny_params(seed);
        params.front_ties = ties;
        let mut optimizer = instance.optimizer(tiny_slices(threads, seed).params(params));
        let mut listed: Vec<(Vec<i64>, Vec<bool>)> = Vec::new();
        optimizer.front(instance.formula.objectives(), key, &mut |event| {
            if let FrontEvent::Point(model) | FrontEvent::Tie(model) = event {
                let (last, new) = (listed.last().map(|(cost, _)| cost), entry(model));
                assert!(instance.is_solution(model) && last <= Some(&new.0));
                assert_eq!(last == Some(&new.0), matches!(event, FrontEvent::Tie(_)));
                listed.push(new);
            }
            Ok(())
        })?;
        listed.sort();
        assert_eq!(listed, Vec::from_iter(front.cloned()));

        let mut count = 0;
        _ = optimizer.enumerate(&[], &instance.inputs, &mut |_| {
            count += 1;
            ControlFlow::Continue(())
        })?;
        assert_eq!(count, solutions.len(), "the formula keeps its solutions");
    }
}

/// The properties above would hold as well if one worker did everything.
#[test]
fn tiny_slices_make_the_workers_cooperate() {
    for threads in [1, 16] {
        let recorder = Recorder::default();
        let (mut finders, mut provers, mut joint_proofs) = (BTreeSet::new(), BTreeSet::new(), 0);
        for seed in 0..120 {
            let settings = tiny_slices(threads, seed).recorder(recorder.clone());
            let mut optimizer = Instance::new(seed, SIZE, Weights::Small, 1).optimizer(settings);
            let (mut finder, mut prover) = (EngineKind::Auto, EngineKind::Auto);
            let result = optimizer.minimize_for_good(&mut |progress| match progress {
                Progress::Model { engine, .. } => finder = engine,
                Progress::LowerBound { engine, .. } => prover = engine,
                _ => {}
            });
            if result.unwrap().is_some() {
                finders.insert(finder.name());
                provers.insert(prover.name());
                joint_proofs += usize::from(finder != prover);
            }
        }
        assert!(finders.len() >= 2 && provers.len() >= 2, "{finders:?} {provers:?}");
        assert!(joint_proofs > 0, "no worker proved the model of another optimal");
        assert!(recorder.workers().len() >= threads.max(4), "{:?}", recorder.workers());
    }
}

/// Its reduced objective then bounds the search for further solutions, and must lose none.
#[test]
fn all_optima_and_rankings_are_right_where_highs_proves_the_optimum() {
    let mut proofs = 0;
    for seed in 0..150 {
        let weights = [Weights::Small, Weights::Spread, Weights::NearTies(24)][seed as usize % 3];
        let instance = Instance::new(seed, SIZE, weights, 1);
        let mut params = tiny_params(seed);
        (params.mip_share, params.mip_trial_millis, params.rank_mip_share) = (1e3, 1 << 20, 1e3);
        (params.oll_share, params.linear_share, params.lns_share) = (1e-3, 1e-3, 1e-3);
        let settings = tiny_slices(1, seed).params(params);
        let expected = sorted_costs(&instance);

        let (mut optimizer, mut prover) = (instance.optimizer(settings.clone()), EngineKind::Auto);
        let optimum = optimizer.minimize_for_good(&mut |progress| {
            if let Progress::LowerBound { engine, .. } = progress {
                prover = engine;
            }
        });
        proofs += usize::from(optimum.unwrap().is_some() && prover == EngineKind::Mip);
        let mut costs = Vec::new();
        let flow = optimizer.enumerate(&[], &instance.inputs, &mut |model| {
            costs.push(instance.formula.cost(model));
            ControlFlow::Continue(())
        });
        assert!(flow.unwrap().is_continue());
        assert_eq!(costs, expected.chunk_by(|a, b| a == b).next().unwrap_or_default(), "{seed}");

        costs.clear();
        let ranked =
            instance.optimizer(settings).rank(Top::new(&instance.inputs).count(30), &mut |it| {
                costs.push(instance.formula.cost(it));
                Ok(())
            });
        assert_eq!(ranked, Ok(expected.len() < 30));
        assert_eq!(costs, expected[..expected.len().min(30)], "{seed}");
    }
    assert!(proofs >= 30, "HiGHS has proved only {proofs} optima");
}

/// Each input implies the one before it in its group, so cores can be weakened.
#[test]
fn hitting_sets_are_right_where_terms_imply_each_other() {
    for seed in 0..150 {
        let mut instance = Instance::new(seed, SIZE, Weights::Small, 1);
        for pair in instance.inputs.chunks(2 + seed as usize % 3).flat_map(|it| it.windows(2)) {
            instance.formula.add_clause(&[pair[0], !pair[1]]);
        }
        let steps =
            instance.inputs.iter().zip(seed..).map(|(&lit, at)| Term::new(lit, 1 + at as i64 % 7));
        instance.formula.set_objectives(vec![Objective::new(steps, 0)]);
        let settings = Settings::new().engine(EngineKind::Ihs).without(Technique::LpBound);
        let optimum = instance.optimizer(settings).minimize(&[], &mut |_| ()).unwrap();
        assert_eq!(optimum.map(|it| it.cost().to_vec()).as_ref(), sorted_costs(&instance).first());
    }
}
