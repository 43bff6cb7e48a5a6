//! Which value a decision gives its variable.
//!
//! By default it is the value that the variable had last (Pipatsrisawat and Darwiche, 2007). The
//! stable mode aims for the longest assignment that had no conflict instead, and now and then all
//! values go back to the best or the initial ones (Biere and Fleury, 2020). What the caller asks
//! for comes before all of these.

use fastrand::Rng;
use maxasp_formula::{Lit, Var};

use crate::params::Sign;

#[derive(Clone, Copy, Debug, Default)]
struct Phase {
    initial: bool,
    saved: Option<bool>,
    /// From the longest trail without a conflict since the last rephasing.
    target: Option<bool>,
    /// From the longest such trail since the last return to it.
    best: Option<bool>,
    /// From the model that the search should stay close to.
    pinned: Option<bool>,
    /// From the caller's guide.
    guided: Option<bool>,
    /// From the domain heuristic.
    directed: Option<bool>,
}

#[derive(Debug, Default)]
pub(super) struct Phases {
    phases: Vec<Phase>,
    /// The lengths of the trails that the target and best values are from.
    target_len: usize,
    best_len: usize,
    rephasings: u64,
}

impl Phases {
    pub(super) fn grow(&mut self, var_count: usize, sign: Sign, rng: &mut Rng) {
        self.phases.resize_with(var_count, || {
            // Most atoms of an answer set are false.
            let initial = sign == Sign::Positive || sign == Sign::Random && rng.bool();
            Phase { initial, ..Phase::default() }
        });
    }

    #[inline]
    pub(super) fn save(&mut self, lit: Lit) {
        self.phases[lit.var().index()].saved = Some(lit.is_positive());
    }

    pub(super) fn pin(&mut self, lit: Lit) {
        self.phases[lit.var().index()].pinned = Some(lit.is_positive());
    }

    /// Lets all variables change their values again, starting from the pinned ones.
    pub(super) fn unpin(&mut self) {
        for phase in &mut self.phases {
            phase.saved = phase.pinned.take().or(phase.saved);
            phase.target = None;
        }
        self.target_len = 0;
    }

    pub(super) fn guide(&mut self, var: Var, value: Option<bool>) {
        self.phases[var.index()].guided = value;
    }

    pub(super) fn direct(&mut self, var: Var, value: Option<bool>) {
        self.phases[var.index()].directed = value;
    }

    #[inline]
    pub(super) fn decision(&self, var: Var, uses_target: bool) -> Lit {
        let phase = self.phases[var.index()];
        let asked = phase.directed.or(phase.guided).or(phase.pinned);
        let value = asked.or(phase.target.filter(|_| uses_target)).or(phase.saved);
        var.positive().negated_if(!value.unwrap_or(phase.initial))
    }

    /// Takes note of a trail that had no conflict.
    pub(super) fn update_target(&mut self, lits: &[Lit]) {
        if lits.len() <= self.target_len {
            return;
        }
        let is_best = lits.len() > self.best_len;
        for lit in lits {
            let phase = &mut self.phases[lit.var().index()];
            phase.target = Some(lit.is_positive());
            phase.best = if is_best { phase.target } else { phase.best };
        }
        (self.target_len, self.best_len) = (lits.len(), lits.len().max(self.best_len));
    }

    /// Lets shorter trails replace the target, since the question has changed.
    pub(super) fn reset_target(&mut self) {
        (self.target_len, self.best_len) = (0, 0);
    }

    /// Goes back to the best values, and every other time to the initial ones. Returns how often
    /// that has happened.
    pub(super) fn rephase(&mut self) -> u64 {
        self.rephasings += 1;
        let takes_best = self.rephasings % 2 == 1;
        for phase in &mut self.phases {
            phase.saved = if takes_best { phase.best.or(phase.saved) } else { None };
            phase.target = None;
        }
        (self.target_len, self.best_len) = (0, if takes_best { 0 } else { self.best_len });
        self.rephasings
    }
}
