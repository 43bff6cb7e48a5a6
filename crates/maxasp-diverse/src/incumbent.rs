//! The best set so far, which a new solution joins if it does better than a member.

use std::sync::Arc;

use crate::metric::{Metric, Solution};

#[derive(Debug)]
pub(crate) struct Incumbent {
    capacity: usize,
    members: Vec<Arc<Solution>>,
    /// The least merit of each member beside another.
    merits: Vec<usize>,
}

impl Incumbent {
    pub(crate) fn new(capacity: usize) -> Self {
        Self { capacity, members: Vec::new(), merits: Vec::new() }
    }

    pub(crate) fn capacity(&self) -> usize {
        self.capacity
    }

    pub(crate) fn members(&self) -> &[Arc<Solution>] {
        &self.members
    }

    pub(crate) fn is_full(&self) -> bool {
        self.members.len() == self.capacity
    }

    /// The least merit of each member beside another.
    pub(crate) fn merits(&self) -> &[usize] {
        &self.merits
    }

    /// The least merit of a pair, which is unbounded if there is none.
    pub(crate) fn merit(&self) -> usize {
        self.merits.iter().copied().min().unwrap_or(usize::MAX)
    }

    /// Whether the set is full, and no set of any solutions could be better.
    pub(crate) fn is_perfect(&self, metric: &Metric) -> bool {
        self.is_full() && self.merit() >= metric.plotkin_bound(self.capacity)
    }

    /// Takes `solution` if there is room, or in place of the worst member that it does better
    /// than. The sorted merits of all pairs then rise lexicographically, so replacing ends.
    pub(crate) fn offer(&mut self, solution: &Arc<Solution>, metric: &Metric) -> bool {
        if self.members.iter().any(|member| Arc::ptr_eq(member, solution)) {
            return false;
        }
        let row: Vec<usize> = self.members.iter().map(|it| metric.merit(it, solution)).collect();
        let least = row.iter().copied().min().unwrap_or(usize::MAX);
        if !self.is_full() {
            self.merits.iter_mut().zip(row).for_each(|(merit, new)| *merit = new.min(*merit));
            self.members.push(solution.clone());
            self.merits.push(least);
            return true;
        }
        let nearest = row.iter().position(|&merit| merit == least).unwrap_or(0);
        let without_nearest = least_but(row.iter().copied(), nearest);
        let in_place_of = |position| if position == nearest { without_nearest } else { least };
        let beaten = (0..row.len()).filter(|&it| in_place_of(it) > self.merits[it]);
        let Some(position) = beaten.min_by_key(|&it| self.merits[it]) else { return false };

        let gone = std::mem::replace(&mut self.members[position], solution.clone());
        for (other, member) in self.members.iter().enumerate() {
            let is_stale = other == position || metric.merit(member, &gone) == self.merits[other];
            self.merits[other] = if is_stale {
                least_but(self.members.iter().map(|it| metric.merit(it, member)), other)
            } else {
                self.merits[other].min(row[other])
            };
        }
        true
    }
}

fn least_but(merits: impl Iterator<Item = usize>, position: usize) -> usize {
    let others = merits.enumerate().filter(|&(other, _)| other != position);
    others.map(|(_, merit)| merit).min().unwrap_or(usize::MAX)
}
