//! Which variable to decide next: the most active one (VSIDS, Moskewicz et al., 2001).
//!
//! Only variables that have been in a conflict are in the heap. The others follow in the order of
//! their numbers, which spares a large and easy formula most of the heap's work. A variable may
//! also have a rank, which counts before its activity, as the `level` of clasp's domain heuristic.

use fastrand::Rng;
use maxasp_formula::Var;

use super::trail::Trail;

/// Activities are scaled down before they overflow.
const MAX_ACTIVITY: f64 = 1e150;

const ABSENT: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Key {
    activity: f64,
    /// Its place in the heap, or [`ABSENT`].
    position: u32,
    rank: i16,
    /// What each rise of its activity is multiplied by.
    factor: i16,
}

impl Key {
    /// Whether the cursor finds the variable, and the heap need not.
    fn is_plain(self) -> bool {
        self.activity == 0.0 && self.rank == 0
    }

    fn is_above(self, other: Self) -> bool {
        if self.rank == other.rank {
            self.activity > other.activity
        } else {
            self.rank > other.rank
        }
    }
}

#[derive(Debug)]
pub(super) struct Order {
    keys: Vec<Key>,
    increment: f64,
    heap: Vec<Var>,
    /// Each open variable is in the heap, or plain and not before this.
    cursor: usize,
    rng: Rng,
}

impl Order {
    pub(super) fn new(rng: Rng) -> Self {
        Self { keys: Vec::new(), increment: 1.0, heap: Vec::new(), cursor: 0, rng }
    }

    pub(super) fn grow(&mut self, var_count: usize) {
        self.keys.resize(var_count, Key { activity: 0.0, position: ABSENT, rank: 0, factor: 1 });
    }

    pub(super) fn set_rank(&mut self, var: Var, rank: i16) {
        self.change(var, |key| key.rank = rank);
    }

    pub(super) fn set_factor(&mut self, var: Var, factor: i16) {
        self.keys[var.index()].factor = factor;
    }

    /// Adds to the activity of `var` as much as `conflicts` conflicts would now.
    pub(super) fn add_activity(&mut self, var: Var, conflicts: f64) {
        let amount = conflicts * self.increment;
        self.change(var, |key| key.activity += amount);
    }

    fn change(&mut self, var: Var, change: impl FnOnce(&mut Key)) {
        change(&mut self.keys[var.index()]);
        self.release(var);
        let position = self.keys[var.index()].position;
        if position != ABSENT {
            self.sift_up(position as usize);
            self.sift_down(var, self.keys[var.index()].position as usize);
        }
    }

    /// Notes that `var` has lost its value.
    #[inline]
    pub(super) fn release(&mut self, var: Var) {
        let key = self.keys[var.index()];
        if key.is_plain() {
            self.cursor = self.cursor.min(var.index());
        } else if key.position == ABSENT {
            self.heap.push(var);
            self.sift_up(self.heap.len() - 1);
        }
    }

    /// Raises the activity of a variable that has a value.
    #[inline]
    pub(super) fn bump(&mut self, var: Var) {
        let key = &mut self.keys[var.index()];
        if key.factor != 1 {
            return self.add_activity(var, self.keys[var.index()].factor.into());
        }
        // A little noise breaks ties, and makes solvers with different seeds differ.
        let noise = if key.activity == 0.0 { self.rng.f64() / 1e3 } else { 0.0 };
        key.activity += self.increment * (1.0 + noise);
        if key.position != ABSENT {
            let position = key.position as usize;
            self.sift_up(position);
        }
    }

    /// Multiplies all activities by `decay`, relative to later bumps.
    pub(super) fn decay(&mut self, decay: f64) {
        self.increment /= decay;
        if self.increment > MAX_ACTIVITY {
            self.keys.iter_mut().for_each(|key| key.activity /= MAX_ACTIVITY);
            self.increment /= MAX_ACTIVITY;
            // Activities that have underflowed make their variables plain.
            self.cursor = 0;
        }
    }

    /// Whether `a` would be decided before `b`, as far as their keys tell.
    pub(super) fn is_above(&self, a: Var, b: Var) -> bool {
        self.keys[a.index()].is_above(self.keys[b.index()])
    }

    /// The open variable to decide next. There is one.
    pub(super) fn best(&mut self, trail: &Trail) -> Var {
        while self.heap.first().is_some_and(|top| !trail.is_open(top.positive())) {
            self.pop();
        }
        let top = self.heap.first().copied();
        let is_first = |key: Key| key.rank > 0 || key.rank == 0 && key.activity > 0.0;
        if let Some(top) = top.filter(|top| is_first(self.keys[top.index()])) {
            return top;
        }
        while self.cursor < self.keys.len() {
            let var = Var::from_index(self.cursor);
            if trail.is_open(var.positive()) && self.keys[self.cursor].is_plain() {
                return var;
            }
            self.cursor += 1;
        }
        top.expect("a variable is open")
    }

    fn pop(&mut self) {
        let top = self.heap.swap_remove(0);
        self.keys[top.index()].position = ABSENT;
        if let Some(&last) = self.heap.first() {
            self.sift_down(last, 0);
        }
    }

    fn sift_down(&mut self, var: Var, mut position: usize) {
        let key = self.keys[var.index()];
        while let Some(&left) = self.heap.get(2 * position + 1) {
            let right = self.heap.get(2 * position + 2).filter(|&&it| self.is_above(it, left));
            let child = 2 * position + 1 + usize::from(right.is_some());
            if !self.keys[self.heap[child].index()].is_above(key) {
                break;
            }
            self.place(self.heap[child], position);
            position = child;
        }
        self.place(var, position);
    }

    fn sift_up(&mut self, mut position: usize) {
        let var = self.heap[position];
        let key = self.keys[var.index()];
        while position > 0 && key.is_above(self.keys[self.heap[(position - 1) / 2].index()]) {
            self.place(self.heap[(position - 1) / 2], position);
            position = (position - 1) / 2;
        }
        self.place(var, position);
    }

    fn place(&mut self, var: Var, position: usize) {
        self.heap[position] = var;
        self.keys[var.index()].position = position as u32;
    }
}
