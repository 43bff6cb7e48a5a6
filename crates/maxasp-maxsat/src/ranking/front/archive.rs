//! The solutions found so far that none of the others dominates, and what they exclude.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use maxasp_formula::{Assignment, Lit, Objective};

use crate::portfolio::bounds::Solution;
use crate::portfolio::collector::{Admission, SolutionCollector};

/// A value for each sum, and the solutions that have it.
#[derive(Debug)]
pub(super) struct Point {
    pub(super) cost: Vec<i64>,
    pub(super) models: Vec<Assignment>,
    /// It has too many solutions to block them one by one. It keeps one, and all are excluded.
    pub(super) has_more_ties: bool,
}

/// Excludes the solutions that reach its value in every sum.
pub(super) type Corner = Vec<i64>;

#[derive(Debug)]
pub(super) struct Archive {
    pub(super) sums: Vec<Objective>,
    pub(super) key: Vec<Lit>,
    max_ties: usize,
    state: Mutex<State>,
    /// Counts the changes of the corners.
    version: AtomicUsize,
}

#[derive(Debug, Default)]
struct State {
    /// The points that have not been released, in lexicographic order.
    points: Vec<Point>,
    /// None excludes all that another does.
    corners: Vec<Corner>,
}

impl Archive {
    pub(super) fn new(sums: &[Objective], key: &[Lit], max_ties: usize) -> Self {
        let (state, version) = Default::default();
        Self { sums: sums.to_vec(), key: key.to_vec(), max_ties, state, version }
    }

    pub(super) fn version(&self) -> usize {
        self.version.load(Ordering::Acquire)
    }

    pub(super) fn corners(&self) -> Vec<Corner> {
        self.lock().corners.clone()
    }

    /// A corner that excludes `model`.
    pub(super) fn corner_below(&self, model: &Assignment) -> Option<Corner> {
        let cost = Vec::from_iter(self.sums.iter().map(|sum| sum.value(model)));
        self.lock().corners.iter().find(|corner| reaches(&cost, corner)).cloned()
    }

    pub(super) fn agree(&self, first: &Assignment, second: &Assignment) -> bool {
        self.key.iter().all(|&lit| first.satisfies(lit) == second.satisfies(lit))
    }

    pub(super) fn has_point_below(&self, lower: i64) -> bool {
        self.lock().points.first().is_some_and(|point| point.cost[0] < lower)
    }

    /// Takes out the first point if it is below `lower`, which bounds the first sum of all
    /// solutions that are neither found nor excluded. One with more ties needs `takes_any`.
    pub(super) fn release(&self, lower: i64, takes_any: bool) -> Option<Point> {
        let mut state = self.lock();
        let first = state.points.first()?;
        if first.cost[0] >= lower || first.has_more_ties && !takes_any {
            return None;
        }
        let point = state.points.remove(0);
        // Nothing is left that is better in the first sum, so the others alone decide.
        self.exclude(&mut state, [&[self.sums[0].offset()], &point.cost[1..]].concat());
        Some(point)
    }

    fn exclude(&self, state: &mut State, corner: Corner) {
        if !state.corners.iter().any(|known| reaches(&corner, known)) {
            state.corners.retain(|known| !reaches(known, &corner));
            state.corners.push(corner);
            self.version.fetch_add(1, Ordering::Release);
        }
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl SolutionCollector for Archive {
    fn key(&self) -> &[Lit] {
        &self.key
    }

    fn is_full(&self) -> bool {
        false
    }

    fn admit(&self, Solution { model, cost }: &Solution, _: usize) -> (Admission, Option<i64>) {
        let mut state = self.lock();
        if state.corners.iter().any(|corner| reaches(cost, corner)) {
            return (Admission::TooCostly, None);
        }
        if let Some(point) = state.points.iter_mut().find(|point| point.cost == *cost) {
            if point.models.iter().any(|known| self.agree(known, model)) {
                return (Admission::Known, None);
            }
            point.models.push(model.clone());
            if point.models.len() > self.max_ties {
                point.models.truncate(1);
                point.has_more_ties = true;
                self.exclude(&mut state, cost.clone());
            }
            return (Admission::Kept, None);
        }
        state.points.retain(|point| !reaches(&point.cost, cost));
        let place = state.points.partition_point(|point| point.cost < *cost);
        let point = Point { cost: cost.clone(), models: vec![model.clone()], has_more_ties: false };
        state.points.insert(place, point);
        for worse in 0..cost.len() {
            let mut corner = cost.clone();
            corner[worse] += 1;
            self.exclude(&mut state, corner);
        }
        (Admission::Kept, None)
    }

    /// With the same key and no term less, a solution is this one's tie or dominated by it.
    fn blocking_clause(&self, Solution { model, .. }: &Solution) -> Vec<Lit> {
        let terms = self.sums.iter().flat_map(|sum| sum.terms());
        let paid = terms.map(|term| term.lit).filter(|&lit| model.satisfies(lit));
        self.key.iter().map(|&lit| model.phase(lit)).chain(paid).map(|lit| !lit).collect()
    }

    fn least_from(&self, lower: i64) -> Option<i64> {
        self.lock().points.iter().map(|point| point.cost[0]).find(|&cost| cost >= lower)
    }
}

fn reaches(cost: &[i64], corner: &[i64]) -> bool {
    cost.iter().zip(corner).all(|(value, least)| value >= least)
}
