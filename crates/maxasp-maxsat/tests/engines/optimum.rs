//! The optimum, and the steps towards it.

use std::ops::ControlFlow;

use maxasp_maxsat::{EngineKind, Progress, Settings};
use maxasp_testkit::config;
use proptest::prelude::*;

use crate::instance::{Instance, Weights, configurations};

/// The optimum, after checking that models improve and that bounds rise and stay below it.
pub(crate) fn optimum(instance: &Instance, settings: Settings) -> Option<Vec<i64>> {
    let (mut costs, mut bounds) = (Vec::new(), Vec::new());
    let mut observer = |progress: Progress<'_>| match progress {
        Progress::Model { model, cost, .. } => {
            assert!(instance.is_solution(model));
            assert_eq!(instance.formula.cost(model), cost);
            costs.push(cost.to_vec());
        }
        Progress::LowerBound { bound, .. } => bounds.push(bound.to_vec()),
        _ => {}
    };
    let optimum = instance.optimizer(settings).minimize_for_good(&mut observer).unwrap()?;
    assert!(costs.is_sorted_by(|a, b| a > b), "{costs:?}");
    assert!(bounds.is_sorted_by(|a, b| a < b), "{bounds:?}");
    assert_eq!(costs.last().unwrap(), optimum.cost());
    assert_eq!(bounds.last().unwrap(), optimum.cost());
    Some(optimum.cost().to_vec())
}

fn assert_all_engines_are_right(instance: &Instance) {
    let expected = instance.solutions().iter().map(|it| instance.formula.cost(it)).min();
    for settings in configurations() {
        assert_eq!(optimum(instance, settings.clone()), expected, "{settings:?}");
    }
}

pub(crate) fn any_weights() -> impl Strategy<Value = Weights> {
    let near_ties = (14..32u32).prop_map(Weights::NearTies);
    prop_oneof![Just(Weights::Unit), Just(Weights::Small), Just(Weights::Spread), near_ties]
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn small_weights(seed: u64, is_unit: bool, levels in 1..4usize) {
        let weights = if is_unit { Weights::Unit } else { Weights::Small };
        assert_all_engines_are_right(&Instance::new(seed, 12, weights, levels));
    }

    #[test]
    fn weights_from_1_to_2_to_the_31(seed: u64, levels in 1..3usize) {
        assert_all_engines_are_right(&Instance::new(seed, 12, Weights::Spread, levels));
    }

    /// The powers lie on both sides of the limits up to which HiGHS sees exact weights.
    #[test]
    fn near_ties_among_large_weights(seed: u64, power in 14..32u32, levels in 1..3usize) {
        assert_all_engines_are_right(&Instance::new(seed, 12, Weights::NearTies(power), levels));
    }

    #[test]
    fn exactly_the_optimal_solutions_remain(seed: u64, weights in any_weights(), levels in 1..3usize) {
        let instance = Instance::new(seed, 9, weights, levels);
        let costs: Vec<_> = instance.solutions().iter().map(|it| instance.formula.cost(it)).collect();
        let expected: Vec<_> = costs.iter().filter(|&it| Some(it) == costs.iter().min()).cloned().collect();
        for settings in configurations() {
            let mut optimizer = instance.optimizer(settings);
            optimizer.minimize_for_good(&mut |_| ()).unwrap();
            let mut found = Vec::new();
            let flow = optimizer.enumerate(&[], &instance.inputs, &mut |model| {
                found.push(instance.formula.cost(model));
                ControlFlow::Continue(())
            });
            assert!(flow.unwrap().is_continue());
            assert_eq!(found, expected);
        }
    }
}

proptest! {
    #![proptest_config(config(10))]

    #[test]
    fn fifty_levels(seed: u64, weights in any_weights()) {
        assert_all_engines_are_right(&Instance::new(seed, 11, weights, 50));
    }

    /// Large enough that HiGHS branches, and that the portfolio starts all of its engines.
    #[test]
    fn engines_agree_beyond_brute_force(seed: u64, weights in any_weights()) {
        let instance = Instance::new(seed, 36, weights, 1);
        let expected = optimum(&instance, Settings::new().engine(EngineKind::Linear));
        for engine in [EngineKind::Auto, EngineKind::Oll, EngineKind::Ihs, EngineKind::Mip] {
            assert_eq!(optimum(&instance, Settings::new().engine(engine)), expected, "{engine:?}");
        }
    }
}
