//! When to restart, in each of two modes.
//!
//! The *focused* mode restarts whenever recent clauses have more glue than usual (Audemard and
//! Simon, 2012; Biere and Fröhlich, 2015), which suits proofs. The *stable* mode restarts seldom,
//! by the Luby sequence, which suits finding models. A solver that alternates gives both the same
//! work (Oh, 2015). Another policy is another value of [`Mode`], which [`Restarts::is_due`] tests
//! for. [`Restarts::is_stable`] also chooses the decay, target phases and rephasing.

use crate::params::{Mode, Params};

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
    /// The ticks of the first focused period, which is measured in conflicts.
    first_period: u64,
    /// The ticks at which the current period ends.
    period_end: u64,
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
            first_period: 0,
            period_end: 0,
        }
    }

    pub(super) fn is_stable(&self) -> bool {
        self.is_stable
    }

    /// Counts a conflict whose clause has `glue`.
    pub(super) fn count(&mut self, glue: usize, params: &Params) {
        self.conflicts += 1;
        if !self.is_stable {
            self.fast_glue.update(glue as f64, params.fast_glue_window);
            self.slow_glue.update(glue as f64, params.slow_glue_window);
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

    /// Changes the mode if its period is over, after so many `conflicts` and `ticks` in all.
    pub(super) fn switch_if_due(&mut self, conflicts: u64, ticks: u64, params: &Params) {
        let is_over = match self.switches {
            _ if params.search_mode != Mode::Alternating => false,
            0 => conflicts >= params.first_mode_conflicts,
            _ => ticks >= self.period_end,
        };
        if is_over {
            if self.switches == 0 {
                self.first_period = ticks;
            }
            self.switches += 1;
            let round = self.switches / 2 + 1;
            self.period_end = ticks + self.first_period * round * round;
            (self.is_stable, self.luby) = (!self.is_stable, Luby::START);
        }
    }
}
