//! The cheapest classes that have been found, up to a fixed number.

use std::collections::BTreeMap;

use maxasp_formula::{Assignment, Lit, Var};
use rustc_hash::FxHashMap;

use crate::portfolio::bounds::Solution;
use crate::portfolio::collector::Admission;

/// A cost, and the time of arrival that breaks its ties.
type Place = (Vec<i64>, u64);

/// Truth values, 64 to a word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Bits(Box<[u64]>);

impl Bits {
    fn new(len: usize, value: impl Fn(usize) -> bool) -> Self {
        let word = |start: usize| {
            (start..len.min(start + 64))
                .fold(0, |word, at| word | u64::from(value(at)) << (at % 64))
        };
        Self((0..len).step_by(64).map(word).collect())
    }

    fn get(&self, at: usize) -> bool {
        self.0[at / 64] >> (at % 64) & 1 == 1
    }
}

#[derive(Debug)]
struct Entry {
    class: Bits,
    model: Bits,
}

#[derive(Debug)]
pub(super) struct Window<'a> {
    key: &'a [Lit],
    /// The variables whose values are kept. Later ones are the engines' own.
    var_count: usize,
    /// How many entries there may be. Each release lowers it, so the threshold stays.
    room: usize,
    entries: BTreeMap<Place, Entry>,
    /// The place of each class that is an entry, or was released as one.
    places: FxHashMap<Bits, Place>,
    last_released: Option<Vec<i64>>,
    arrivals: u64,
}

impl<'a> Window<'a> {
    pub(super) fn new(size: usize, key: &'a [Lit], var_count: usize) -> Self {
        let (entries, places) = Default::default();
        Self { key, var_count, room: size, entries, places, last_released: None, arrivals: 0 }
    }

    /// About the memory that one entry takes.
    pub(super) fn bytes_per_entry(key: &[Lit], var_count: usize) -> usize {
        (2 * key.len() + var_count) / 8 + 256
    }

    /// Once the window is full, only what costs less than this gets in.
    pub(super) fn threshold(&self) -> Option<&[i64]> {
        let worst = self.entries.last_key_value().map(|((cost, _), _)| cost);
        let worst = worst.or(self.last_released.as_ref());
        worst.filter(|_| self.entries.len() == self.room).map(Vec::as_slice)
    }

    /// If `cost` is below the threshold, keeps the cheaper of `model` and what stood for its class.
    pub(super) fn admit(&mut self, model: &Assignment, cost: Vec<i64>) -> Admission {
        if self.threshold().is_some_and(|threshold| *threshold <= *cost) {
            return Admission::TooCostly;
        }
        let class = Bits::new(self.key.len(), |at| model.satisfies(self.key[at]));
        if let Some(known) = self.places.get(&class) {
            if known.0 <= cost {
                return Admission::Known;
            }
            self.entries.remove(known);
        }
        self.arrivals += 1;
        let place = (cost, self.arrivals);
        let holds = |at: usize| model.satisfies(Var::from_index(at + 1).positive());
        self.places.insert(class.clone(), place.clone());
        self.entries.insert(place, Entry { class, model: Bits::new(self.var_count, holds) });
        if self.entries.len() > self.room
            && let Some((_, worst)) = self.entries.pop_last()
        {
            self.places.remove(&worst.class);
        }
        Admission::Kept
    }

    /// Takes out the cheapest entry, unless it costs more than `floor`. That is a lower bound on
    /// the solutions that are not found yet, or `None` if there are no more.
    pub(super) fn release(&mut self, floor: Option<&[i64]>) -> Option<Solution> {
        let first = self.entries.first_entry()?;
        if floor.is_some_and(|floor| *floor < *first.key().0) {
            return None;
        }
        let ((cost, _), entry) = first.remove_entry();
        self.room -= 1;
        self.last_released = Some(cost.clone());
        Some(self.unpack(&entry, cost))
    }

    /// The entry that costs most.
    pub(super) fn worst(&self) -> Option<Solution> {
        self.entries.last_key_value().map(|((cost, _), entry)| self.unpack(entry, cost.clone()))
    }

    fn unpack(&self, entry: &Entry, cost: Vec<i64>) -> Solution {
        let model = Assignment::from_values((0..self.var_count).map(|at| entry.model.get(at)));
        Solution { model, cost }
    }
}
