//! Random spaces that are small enough for brute force. A solution is a mask of its variables.

use std::num::NonZero;
use std::sync::Arc;

use maxasp_diverse::{Diversity, Selection, Space};
use maxasp_formula::{Assignment, Decider, Formula, Lit, Refiner, Stopped, Var, Verdict};
use maxasp_maxsat::{Optimizer, Settings};
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;

const WIDTH: usize = 6;

#[derive(Clone, Debug)]
pub(crate) struct Points {
    pub(crate) solutions: Vec<u32>,
    /// They repeat, in both signs, and some are constant.
    pub(crate) features: Vec<Lit>,
    pub(crate) count: usize,
    pub(crate) is_similar: bool,
}

pub(crate) fn points() -> impl Strategy<Value = Points> {
    let features = vec((0..2 * WIDTH + 2).prop_map(Lit::from_index), 0..10);
    (btree_set(0..1u32 << WIDTH, 0..14), features, 1..=5usize, any::<bool>()).prop_map(
        |(solutions, features, count, is_similar)| Points {
            solutions: solutions.into_iter().collect(),
            features,
            count,
            is_similar,
        },
    )
}

pub(crate) fn coordinates() -> Vec<Lit> {
    (1..=WIDTH).map(|index| Var::from_index(index).positive()).collect()
}

pub(crate) fn mask(model: &Assignment) -> u32 {
    coordinates()
        .into_iter()
        .zip(0..)
        .map(|(lit, bit)| u32::from(model.satisfies(lit)) << bit)
        .sum()
}

pub(crate) fn masks(selection: &Selection) -> Vec<u32> {
    selection.models().map(|model| mask(&model)).collect()
}

impl Points {
    pub(crate) fn optimizer(&self) -> Optimizer {
        let mut optimizer = Optimizer::new(Formula::with_vars(WIDTH), Settings::new().threads(1));
        optimizer.add_refiner(Arc::new(self.clone()));
        optimizer
    }

    pub(crate) fn request(&self) -> Diversity {
        Diversity::new(NonZero::new(self.count).unwrap()).similar(self.is_similar)
    }

    pub(crate) fn select(&self, request: &Diversity) -> Selection {
        let (mut optimizer, identity) = (self.optimizer(), coordinates());
        request.run(Space::new(&mut optimizer, &identity, &self.features), &mut |_| ()).unwrap()
    }

    /// The value of each feature.
    pub(crate) fn values(&self, mask: u32) -> Vec<bool> {
        let model = Assignment::from_values((0..WIDTH).map(|bit| mask >> bit & 1 == 1));
        self.features.iter().map(|&lit| model.satisfies(lit)).collect()
    }

    pub(crate) fn distance(&self, first: u32, second: u32) -> usize {
        self.values(first).into_iter().zip(self.values(second)).filter(|(a, b)| a != b).count()
    }

    /// The distance, with the sign by which more is better.
    pub(crate) fn merit(&self, first: u32, second: u32) -> i64 {
        self.distance(first, second) as i64 * if self.is_similar { -1 } else { 1 }
    }

    /// The merit of the worst pair.
    pub(crate) fn worth(&self, set: &[u32]) -> Option<i64> {
        let pairs = (0..set.len()).flat_map(|a| (0..a).map(move |b| (set[a], set[b])));
        pairs.map(|(first, second)| self.merit(first, second)).min()
    }

    /// The worth of the best set that can be drawn from `pool`.
    pub(crate) fn best_worth(&self, pool: &[u32]) -> Option<i64> {
        let size = self.count.min(pool.len()) as u32;
        let subset = |bits: u32| -> Vec<u32> {
            (0..pool.len()).filter(|it| bits >> it & 1 == 1).map(|it| pool[it]).collect()
        };
        let subsets = (0..1u32 << pool.len()).filter(|bits| bits.count_ones() == size);
        subsets.map(|bits| self.worth(&subset(bits))).max().flatten()
    }
}

impl Refiner for Points {
    fn refine(
        &self,
        candidate: &Assignment,
        formula: &mut Formula,
        _: &dyn Decider,
    ) -> Result<Verdict, Stopped> {
        if self.solutions.contains(&mask(candidate)) {
            return Ok(Verdict::Accepted);
        }
        let differs = formula.or(coordinates().into_iter().map(|lit| !candidate.phase(lit)));
        formula.add_clause(&[differs]);
        Ok(Verdict::Refined)
    }
}
