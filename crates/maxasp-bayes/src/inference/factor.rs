//! A table under the evidence, as costs on few and short conjunctions.
//!
//! An entry p costs -ln(p), shifted so that the best entry is free. One rule for each entry would
//! show a cost only once all of the table's variables have their states. Instead, for each distinct
//! cost C, the entries that cost at least C are covered by prime implicants: conjunctions of events
//! from which none can be dropped. A search then sees a cost as soon as a partial assignment makes
//! it inevitable, and equal rows merge.

use super::event::Event;
use crate::Network;

/// What logarithms are multiplied by before they are rounded to costs. A larger scale orders closer
/// probabilities correctly, but the cost of the least positive `f64`, 745 times this, must fit in
/// the 32 bits of a weight.
pub(super) const SCALE: f64 = 1e6;

/// The cost of probability 0.
pub(super) const IMPOSSIBLE: i32 = i32::MAX;

/// An unobserved variable of a factor.
struct Axis {
    variable: usize,
    size: usize,
    /// The distance between the entries for two consecutive states.
    stride: usize,
}

/// A cost, with conjunctions that cover the entries of this cost and none that costs less.
pub(super) struct Step {
    pub(super) cost: i32,
    pub(super) cubes: Vec<Vec<Event>>,
}

pub(super) struct Factor {
    /// The variable whose table this is, unless it is observed.
    child: Option<usize>,
    axes: Vec<Axis>,
    probabilities: Vec<f64>,
    costs: Vec<i32>,
}

impl Factor {
    /// The entries of the table of `child` that agree with what is `observed`.
    pub(super) fn new(network: &Network, child: usize, observed: &[Option<usize>]) -> Self {
        let table = &network.variables[child].table;
        let (mut axes, mut entries, mut stride) = (Vec::new(), vec![0], 1);
        for &variable in [child].iter().chain(network.variables[child].parents.iter().rev()) {
            let size = network.variables[variable].states.len();
            let states = observed[variable].map_or(0..size, |state| state..state + 1);
            if states.len() > 1 {
                axes.push(Axis { variable, size, stride: entries.len() });
            }
            if size > 1 {
                let slice = |state| entries.iter().map(move |entry| entry + state * stride);
                entries = states.flat_map(slice).collect();
            }
            stride *= size;
        }
        let probabilities: Vec<_> = entries.into_iter().map(|entry| table[entry]).collect();
        let best = probabilities.iter().copied().fold(0.0, f64::max).ln();
        let cost = |&probability: &f64| match probability {
            0.0 => IMPOSSIBLE,
            _ => ((best - probability.ln()) * SCALE).round() as i32,
        };
        let costs = probabilities.iter().map(cost).collect();
        Self { child: observed[child].is_none().then_some(child), axes, probabilities, costs }
    }

    /// The child if it is unobserved, and the unobserved parents that make a difference. No step
    /// mentions another variable.
    pub(super) fn scope(&self) -> Vec<usize> {
        let matters = |axis: &&Axis| {
            let mut lines = self.probabilities.chunks(axis.stride * axis.size);
            lines.any(|line| line[axis.stride..] != line[..line.len() - axis.stride])
        };
        let parents = self.axes.iter().filter(|axis| Some(axis.variable) != self.child);
        parents.filter(matters).map(|axis| axis.variable).chain(self.child).collect()
    }

    /// The steps for all costs from `least` on, in ascending order.
    pub(super) fn steps(&self, least: i32) -> Vec<Step> {
        let mut entries =
            Vec::from_iter((0..self.costs.len()).filter(|&it| self.costs[it] >= least));
        entries.sort_by_key(|&entry| self.costs[entry]);
        // The greatest cost for which a conjunction has taken in each entry.
        let mut covered = vec![0; self.costs.len()];
        let step = |entries: &[usize]| {
            let mut step = Step { cost: self.costs[entries[0]], cubes: Vec::new() };
            for &entry in entries {
                if covered[entry] < step.cost {
                    let (cube, members) = self.prime_implicant(entry);
                    members.into_iter().for_each(|member| covered[member] = step.cost);
                    step.cubes.push(cube);
                }
            }
            step
        };
        entries.chunk_by(|&one, &other| self.costs[one] == self.costs[other]).map(step).collect()
    }

    /// Drops from the events of `entry` all that it can without taking in a cheaper entry. Returns
    /// the remaining events, and the entries that satisfy them.
    fn prime_implicant(&self, entry: usize) -> (Vec<Event>, Vec<usize>) {
        let (mut cube, mut members) = (Vec::new(), vec![entry]);
        for &Axis { variable, size, stride } in self.axes.iter().rev() {
            let state = entry / stride % size;
            let line =
                |member| (0..size).map(move |other| member + other * stride - state * stride);
            let wider = members.iter().copied().flat_map(line);
            if wider.clone().all(|member| self.costs[member] >= self.costs[entry]) {
                members = wider.collect();
            } else {
                cube.push(Event { variable, state });
            }
        }
        (cube, members)
    }
}
