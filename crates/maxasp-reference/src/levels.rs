//! Signed costs on several priority levels as one sum of natural numbers.

use std::collections::BTreeMap;

use maxasp_program::{Cost, Priority, Program};

use crate::Error;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Level {
    /// One more than all lower levels can cost together.
    pub(crate) multiplier: u64,
    /// The sum of the negative weights. A reward is granted in advance, and paid back where its
    /// literal is false.
    pub(crate) offset: i64,
}

#[derive(Clone, Debug)]
pub(crate) struct Levels(pub(crate) BTreeMap<Priority, Level>);

impl Levels {
    pub(crate) fn new(program: &Program) -> Result<Self, Error> {
        let softness = program.rules().filter_map(|rule| rule.softness);
        let weights: Vec<(Priority, i64)> = softness
            .map(|soft| (soft.priority, soft.weight.into()))
            .chain(program.penalties().iter().map(|p| (p.priority, p.weight.into())))
            .collect();
        let mut levels = BTreeMap::new();
        let mut multiplier: i64 = 1;
        for priority in Vec::from_iter(program.priorities()).into_iter().rev() {
            let weights = weights.iter().filter(|w| w.0 == priority).map(|w| w.1);
            let offset = weights.clone().filter(|&weight| weight < 0).sum();
            levels.insert(priority, Level { multiplier: multiplier.unsigned_abs(), offset });
            let range: i64 = weights.map(i64::abs).sum();
            multiplier = multiplier.checked_mul(range + 1).ok_or(Error::WeightsTooLarge)?;
        }
        Ok(Self(levels))
    }

    /// A weight of the program on the single level.
    pub(crate) fn scale(&self, weight: u32, priority: Priority) -> u64 {
        u64::from(weight) * self.0[&priority].multiplier
    }

    /// The cost that a sum of scaled weights stands for.
    pub(crate) fn split(&self, mut weight: u64) -> Cost {
        let mut sums = Vec::new();
        for level in self.0.values().rev() {
            sums.push(level.offset.saturating_add_unsigned(weight / level.multiplier));
            weight %= level.multiplier;
        }
        sums.into()
    }
}
