//! When to restart, in each of two modes.
//!
//! The *focused* mode restarts whenever recent clauses have more glue than usual (Audemard and
//! Simon, 2012; Biere and Fröhlich, 2015), which suits proofs. The *stable* mode restarts seldom,
//! by the Luby sequence, which suits finding models. A solver that alternates gives both the same
//! work (Oh, 2015). Another policy is another arm of [`Restarts::is_due`].

use crate::params::{Mode, Params};

/// The conflicts that the two averages of glue look back over.
const FAST_WINDOW: f64 = 33.0;
const SLOW_WINDOW: f64 = 10_000.0;

/// An exponential moving average, which is the plain mean until its window is full.
#[derive(Debug, Default)]
struct Average {
    value: f64,
    count: f64,
}

impl Average {
    fn update(&mut self, sample: f64, window: f64) {
        self.count = window.min(self.count + 1.0);
        self.value += (sample - self.value) / self.count;
    }
}

/// The Luby sequence, by Knuth's reluctant doubling.
#[derive(Debug)]
struct Luby {
    round: u64,
    value: u64,
}

impl Luby {
    const START: Self = Self { round: 1, value: 1 };

    fn advance(&mut self) {
        if self.round & self.round.wrapping_neg() == self.value {
            (self.round, self.value) = (self.round + 1, 1);
        } else {
            self.value *= 2;
        }
    }
}

#[derive(Debug)]
pub(super) struct Restarts {
    is_stable: bool,
    /// The conflicts since the last restart.
    conflicts: u64,
    fast_glue: Average,
    slow_glue: Average,
    luby: Luby,
    switches: u64,
    /// The ticks of the first focused phase, which is measured in conflicts.
    first_phase: u64,
    /// The ticks at which the current phase ends.
    phase_end: u64,
}

impl Restarts {
    pub(super) fn new(params: &Params) -> Self {
        Self {
            is_stable: params.search_mode == Mode::Stable,
            conflicts: 0,
            fast_glue: Average::default(),
            slow_glue: Average::default(),
            luby: Luby::START,
            switches: 0,
            first_phase: 0,
            phase_end: 0,
        }
    }

    pub(super) fn is_stable(&self) -> bool {
        self.is_stable
    }

    /// Counts a conflict whose clause has `glue`.
    pub(super) fn count(&mut self, glue: usize) {
        self.conflicts += 1;
        if !self.is_stable {
            self.fast_glue.update(glue as f64, FAST_WINDOW);
            self.slow_glue.update(glue as f64, SLOW_WINDOW);
        }
    }

    pub(super) fn is_due(&self, params: &Params) -> bool {
        if self.is_stable {
            self.conflicts >= self.luby.value * params.luby_unit
        } else {
            self.conflicts >= params.restart_interval
                && self.fast_glue.value > params.restart_margin * self.slow_glue.value
        }
    }

    pub(super) fn note_restart(&mut self) {
        self.conflicts = 0;
        if self.is_stable {
            self.luby.advance();
        }
    }

    /// Changes the mode if its phase is over, after so many `conflicts` and `ticks` in all.
    pub(super) fn switch_if_due(&mut self, conflicts: u64, ticks: u64, params: &Params) {
        let is_over = match self.switches {
            _ if params.search_mode != Mode::Alternating => false,
            0 => conflicts >= params.first_mode_conflicts,
            _ => ticks >= self.phase_end,
        };
        if is_over {
            if self.switches == 0 {
                self.first_phase = ticks;
            }
            self.switches += 1;
            let round = self.switches / 2 + 1;
            self.phase_end = ticks + self.first_phase * round * round;
            (self.is_stable, self.luby) = (!self.is_stable, Luby::START);
        }
    }
}
