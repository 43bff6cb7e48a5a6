//! Which literal to decide next: the most active variable (VSIDS), with its saved phase.

use maxasp_formula::{Lit, Var};

use super::trail::Trail;
use crate::params::{Params, Sign};

/// How much of its activity a variable keeps from one conflict to the next.
const DECAY: f64 = 0.95;

/// Activities are scaled down before they overflow.
const MAX_ACTIVITY: f64 = 1e100;

const ABSENT: u32 = u32::MAX;

/// Variables that have been in a conflict are in a heap. The others follow in the order of their
/// numbers, which spares a large formula most of the heap's work.
#[derive(Debug)]
pub(super) struct Order {
    activities: Vec<f64>,
    increment: f64,
    heap: Vec<Var>,
    positions: Vec<u32>,
    /// Each open variable is in the heap, or still ahead of this on its two laps over all of them.
    cursor: usize,
    phases: Vec<bool>,
    /// These variables keep their phase, and do not save their last value.
    is_pinned: Vec<bool>,
    /// These variables are never active, and wait for a second lap of the cursor.
    is_late: Vec<bool>,
    /// The literals that are decided before all others. The first `guided` have a value.
    guide: Vec<Lit>,
    guided: usize,
    /// By variable, a value that overrides its phase.
    signs: Vec<Option<bool>>,
    rng: fastrand::Rng,
    params: Params,
}

impl Order {
    pub(super) fn new(seed: u64, params: &Params) -> Self {
        let (activities, heap, positions, phases, is_pinned, is_late) = Default::default();
        let rng = fastrand::Rng::with_seed(seed);
        Self {
            activities,
            increment: 1.0,
            heap,
            positions,
            cursor: 0,
            phases,
            is_pinned,
            is_late,
            guide: Vec::new(),
            guided: 0,
            signs: Vec::new(),
            rng,
            params: *params,
        }
    }

    pub(super) fn grow(&mut self, var_count: usize) {
        self.cursor = self.cursor.min(self.phases.len());
        self.activities.resize(var_count, 0.0);
        self.positions.resize(var_count, ABSENT);
        self.phases.resize_with(var_count, || match self.params.default_sign {
            Sign::Auto | Sign::Negative => false,
            Sign::Positive => true,
            Sign::Random => self.rng.bool(),
        });
        self.is_pinned.resize(var_count, false);
        self.is_late.resize(var_count, false);
    }

    /// Decides `var` only when all else has a value.
    pub(super) fn postpone(&mut self, var: Var) {
        self.is_late[var.index()] = true;
    }

    /// Pins the phase of a variable.
    pub(super) fn prefer(&mut self, lit: Lit) {
        self.phases[lit.var().index()] = lit.is_positive();
        self.is_pinned[lit.var().index()] = true;
    }

    pub(super) fn unpin(&mut self) {
        self.is_pinned.fill(false);
    }

    /// Decides for `lits`. If they come first, that is before all else and in their order.
    pub(super) fn guide(&mut self, lits: Vec<Lit>, come_first: bool) {
        self.signs.clear();
        for lit in &lits {
            self.signs.resize(self.phases.len(), None);
            self.signs[lit.var().index()] = Some(lit.is_positive());
        }
        (self.guide, self.guided) = (if come_first { lits } else { Vec::new() }, 0);
    }

    /// Notes that `lit` has lost its value.
    pub(super) fn release(&mut self, lit: Lit) {
        let index = lit.var().index();
        self.guided = 0;
        if !self.is_pinned[index] {
            self.phases[index] = lit.is_positive();
        }
        if self.activities[index] == 0.0 {
            let lap = if self.is_late[index] { self.phases.len() } else { 0 };
            self.cursor = self.cursor.min(lap + index);
        } else if self.positions[index] == ABSENT {
            self.heap.push(lit.var());
            self.sift_up(self.heap.len() - 1);
        }
    }

    /// Raises the activity of a variable that has a value. A little noise breaks ties.
    pub(super) fn bump(&mut self, var: Var) {
        if self.is_late[var.index()] {
            return;
        }
        let activity = &mut self.activities[var.index()];
        let noise = if *activity == 0.0 { self.rng.f64() / 1e3 } else { 0.0 };
        *activity += self.increment * (1.0 + noise);
        if self.positions[var.index()] != ABSENT {
            self.sift_up(self.positions[var.index()] as usize);
        }
    }

    pub(super) fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > MAX_ACTIVITY {
            self.activities.iter_mut().for_each(|activity| *activity /= MAX_ACTIVITY);
            self.increment /= MAX_ACTIVITY;
        }
    }

    /// An open literal, of which there is one.
    pub(super) fn next(&mut self, trail: &Trail) -> Lit {
        while let Some(&lit) = self.guide.get(self.guided) {
            self.guided += 1;
            if trail.is_open(lit) {
                return lit;
            }
        }
        let count = self.phases.len();
        let frequency = self.params.random_frequency;
        let is_random = frequency > 0.0 && self.rng.f64() < frequency;
        let mut random = is_random.then(|| Var::from_index(self.rng.usize(..count)));
        loop {
            let var = random.take().or_else(|| self.pop()).unwrap_or_else(|| {
                while self.is_late.get(self.cursor) == Some(&true) {
                    self.cursor += 1;
                }
                self.cursor += 1;
                Var::from_index(self.cursor - 1 - if self.cursor > count { count } else { 0 })
            });
            if trail.is_open(var.positive()) {
                let sign = self.signs.get(var.index()).copied().flatten();
                return var.positive().negated_if(!sign.unwrap_or(self.phases[var.index()]));
            }
        }
    }

    fn pop(&mut self) -> Option<Var> {
        let top = *self.heap.first()?;
        let last = self.heap.pop()?;
        self.positions[top.index()] = ABSENT;
        if top != last {
            self.sift_down(last);
        }
        Some(top)
    }

    /// Fills the hole at the top of the heap, and finds `var` its place.
    fn sift_down(&mut self, var: Var) {
        let mut position = 0;
        while let Some(&left) = self.heap.get(2 * position + 1) {
            let right = self.heap.get(2 * position + 2).filter(|&&it| self.is_above(it, left));
            let child = 2 * position + 1 + usize::from(right.is_some());
            if !self.is_above(self.heap[child], var) {
                break;
            }
            self.place(self.heap[child], position);
            position = child;
        }
        self.place(var, position);
    }

    fn sift_up(&mut self, mut position: usize) {
        let var = self.heap[position];
        while position > 0 && self.is_above(var, self.heap[(position - 1) / 2]) {
            self.place(self.heap[(position - 1) / 2], position);
            position = (position - 1) / 2;
        }
        self.place(var, position);
    }

    fn place(&mut self, var: Var, position: usize) {
        self.heap[position] = var;
        self.positions[var.index()] = position as u32;
    }

    fn is_above(&self, a: Var, b: Var) -> bool {
        self.activities[a.index()] > self.activities[b.index()]
    }
}
