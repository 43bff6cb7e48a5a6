//! Forgetting learnt clauses, and dropping what the root level has decided.
//!
//! Learnt clauses are in three tiers by their glue (Oh, 2015). The lowest is kept for good, the
//! middle one survives two reductions after each use, and the rest one. Of the clauses whose time
//! is up, those with the most glue go.

use super::clauses::Usage;
use super::solver::Cdcl;

impl Cdcl {
    pub(super) fn is_reduction_due(&self) -> bool {
        self.statistics.conflicts >= self.schedule.next_reduction
    }

    /// Probes, vivifies the best learnt clauses and forgets the worst. It ends on the root level.
    pub(super) fn reduce(&mut self) {
        self.schedule.reductions += 1;
        let growth = (self.schedule.reductions as f64 + 1.0).sqrt();
        let interval = (self.params.reduce_interval as f64 * growth) as u64;
        self.schedule.next_reduction = self.statistics.conflicts + interval;

        self.return_to_root();
        self.probe_failed_literals();
        self.vivify();
        if self.is_refuted {
            return;
        }
        self.mark_garbage();
        let (fixed, ticks) = (self.trail.fixed_count(), self.ticks());
        let size = (self.clauses.size() + self.sums.size()) as u64;
        if fixed > self.schedule.simplified
            && ticks - self.schedule.last_simplification
                > self.params.simplify_ticks_per_word * size
        {
            (self.schedule.simplified, self.schedule.last_simplification) = (fixed, ticks);
            self.clauses.compact(0, &self.trail);
            self.sums.simplify(&self.trail);
        } else if let Some(&first) = self.clauses.learnt().first() {
            self.clauses.compact(first, &self.trail);
        }
    }

    fn mark_garbage(&mut self) {
        let mut idle = Vec::new();
        for at in 0..self.clauses.learnt().len() {
            let clause = self.clauses.learnt()[at];
            let usage = self.clauses.usage(clause);
            if usage.grace > 0 {
                self.clauses.set_usage(clause, Usage { grace: usage.grace - 1, ..usage });
            } else if usage.glue > self.params.permanent_glue
                || self.clauses.lits(clause).len() > self.params.permanent_size
            {
                idle.push((usage.glue, self.clauses.lits(clause).len(), clause));
            }
        }
        idle.sort_unstable();
        let kept = (idle.len() as f64 * (1.0 - self.params.reduce_fraction)) as usize;
        for &(_, _, clause) in &idle[kept..] {
            self.clauses.set_usage(clause, Usage { is_garbage: true, ..Usage::default() });
        }
    }
}
