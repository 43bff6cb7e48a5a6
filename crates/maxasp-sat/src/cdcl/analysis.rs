//! Learning from a conflict: the clause of its first unique implication point (Zhang et al., 2001).
//!
//! Reasons are resolved until one literal of the conflict's level is left. Unlike in a plain SAT
//! solver, the conflict may lie below the current level, and the first assumption replaces all that
//! it implies, which keeps the clauses short under a bound on the objective.

use maxasp_formula::Lit;

use super::clauses::Usage;
use super::marks::Mark;
use super::solver::Cdcl;
use super::trail::{Conflict, Reason};

impl Cdcl {
    /// Learns a clause from `conflict`, jumps back and asserts the clause.
    pub(super) fn learn(&mut self, conflict: Conflict) {
        self.statistics.conflicts += 1;
        if self.trail.level() > 0 {
            self.marks.stack.push(conflict.lit);
            self.push_used_reason(conflict.lit, conflict.reason);
        }
        // A check or a tightened sum may find a conflict that earlier levels had already.
        let level = self.marks.stack.iter().map(|&lit| self.trail.level_of(lit)).max().unwrap_or(0);
        self.backtrack(level);
        if level == 0 {
            self.marks.stack.clear();
            self.is_refuted = true;
            return;
        }
        if self.restarts.is_stable() && self.params.uses_target {
            self.phases.update_target(&self.trail.lits()[..self.trail.start_of(level)]);
        }

        let mut clause = self.resolve();
        self.minimize(&mut clause);
        self.marks.clear();
        let glue = self.glue(&clause);
        let Self { params, restarts, .. } = self;
        restarts.count(glue, params);
        self.order.decay(if restarts.is_stable() {
            params.stable_decay
        } else {
            params.focused_decay
        });
        self.export(&clause, glue);

        let Some(second) = (1..clause.len()).max_by_key(|&at| self.trail.level_of(clause[at]))
        else {
            self.backtrack(0);
            return self.trail.assign(clause[0], Reason::Decision);
        };
        clause.swap(1, second);
        self.backtrack(self.trail.level_of(clause[1]));
        let reason = self.clauses.add(&clause, Usage::learnt(glue));
        self.trail.assign(clause[0], reason);
    }

    /// Resolves the false literals on the stack until one of the current level is left, and
    /// returns the clause with that one first.
    fn resolve(&mut self) -> Vec<Lit> {
        let level = self.trail.level();
        // An assumption that stays for long, such as a bound, stands in for all that it implies.
        let is_assumed = level > 1 && !self.assumptions.is_empty();
        let stand_in = self.trail.decision(1).filter(|_| is_assumed).map(|lit| !lit);
        let mut clause = vec![Lit::FALSE];
        let (mut open, mut position) = (0, self.trail.lits().len());
        loop {
            self.own_ticks += self.marks.stack.len() as u64;
            while let Some(lit) = self.marks.stack.pop() {
                let at = self.trail.level_of(lit);
                let lit = stand_in.filter(|_| at == 1).unwrap_or(lit);
                if at > 0 && self.marks.mark(lit.var(), Mark::Seen) {
                    self.order.bump(lit.var());
                    if at == level { open += 1 } else { clause.push(lit) }
                }
            }
            let is_seen = |lit: &Lit| self.marks.get(lit.var()) == Mark::Seen;
            let earlier = self.trail.lits()[..position].iter().rposition(is_seen);
            position = earlier.expect("a conflict has a literal on the current level");
            let lit = self.trail.lits()[position];
            open -= 1;
            if open == 0 {
                clause[0] = !lit;
                return clause;
            }
            self.push_used_reason(lit, self.trail.reason(self.trail.entry(lit.var())));
        }
    }

    /// Pushes a reason, and lets it stay longer if it is a learnt clause.
    fn push_used_reason(&mut self, lit: Lit, reason: Reason) {
        self.push_reason(lit, reason);
        let Reason::Clause(clause) = reason else { return };
        let mut usage = self.clauses.usage(clause);
        if usage.glue > self.params.permanent_glue {
            let assumed = self.assumptions.len();
            let levels = self.clauses.lits(clause).map(|lit| self.trail.level_of(lit).max(assumed));
            self.marks.reach(self.trail.level().max(assumed));
            usage.glue = self.marks.count_levels(levels, usage.glue.into()) as u16;
        }
        usage.grace = if usage.glue <= self.params.middle_glue { 2 } else { 1 };
        self.clauses.set_usage(clause, usage);
    }

    /// The decisions that make all of `falsified` false.
    pub(super) fn decisions_behind(&mut self, falsified: &[Lit]) -> Vec<Lit> {
        let mut decisions = Vec::new();
        self.marks.stack.extend(falsified);
        while let Some(lit) = self.marks.stack.pop() {
            let entry = self.trail.entry(lit.var());
            self.own_ticks += 1;
            if entry.level > 0 && self.marks.mark(lit.var(), Mark::Seen) {
                let reason = self.trail.reason(entry);
                decisions.extend((reason == Reason::Decision).then_some(!lit));
                self.push_reason(!lit, reason);
            }
        }
        self.marks.clear();
        decisions
    }

    /// The decisions that lead to `conflict`.
    pub(super) fn decisions_behind_conflict(&mut self, conflict: Conflict) -> Vec<Lit> {
        self.push_reason(conflict.lit, conflict.reason);
        self.decisions_behind(&[conflict.lit])
    }
}
