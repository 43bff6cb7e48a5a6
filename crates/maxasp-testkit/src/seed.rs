//! Repeatable randomness.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner, contextualize_config};

use crate::{RandomProgram, Shape, programs};

const SEED: u64 = 2009;

/// Enough to shrink a program fully. The default is tied to the number of cases.
const SHRINK_STEPS: u32 = 20_000;

/// Runs `default_cases` cases from a fixed seed, and writes no files.
///
/// The environment variables `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override both numbers.
pub fn config(default_cases: u32) -> ProptestConfig {
    let config = contextualize_config(ProptestConfig {
        cases: default_cases,
        rng_seed: RngSeed::Fixed(SEED),
        failure_persistence: None,
        max_shrink_iters: SHRINK_STEPS,
        ..ProptestConfig::default()
    });
    // A long run rejects more cases than a short one.
    ProptestConfig { max_global_rejects: config.max_global_rejects.max(config.cases), ..config }
}

/// An endless sequence of programs from the seed of [`config`], for uses that need no shrinking.
pub fn samples(shape: Shape) -> impl Iterator<Item = RandomProgram> {
    let strategy = programs(shape);
    let mut runner = TestRunner::new(config(0));
    std::iter::repeat_with(move || {
        strategy.new_tree(&mut runner).expect("the generator rejects nothing").current()
    })
}
