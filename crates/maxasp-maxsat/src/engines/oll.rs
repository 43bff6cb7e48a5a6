//! OLL (Andres et al., 2012; Morgado, Dodaro and Marques-Silva, 2014): core-guided search.
//!
//! It assumes that no term of the objective is paid for. A core then names terms of which one must
//! be. That raises the lower bound by their least weight, and a counter over them (a totalizer)
//! charges the same weight for each further one. The counter's outputs are new terms, and the
//! search ends when all assumptions can hold.
//!
//! The refinements are the usual ones: heavy terms are assumed first (stratification), counters
//! wait until the remaining terms are satisfiable (weight-aware core extraction), a new counter's
//! bound is raised for as long as that is easy to prove (exhaustion), and a term that would pass
//! the best model's cost is forbidden (hardening). Unlike in a solver that runs alone, that model
//! may come from another worker, and cores over the formula's own variables go to all workers.
//!
//! On a large and easy formula, a call that ends in a model costs far more than one that ends in a
//! core. So cores are collected in batches by propagation, and a call is skipped if the best model
//! already satisfies its assumptions.

use std::mem;
use std::time::Duration;

use maxasp_formula::{ClauseSink, Counter, Lit, Stopped, Term};
use maxasp_sat::{Answer, is_private};
use rustc_hash::FxHashMap;

use super::cores::CoreMinimizer;
use super::reformulation::Reformulation;
use super::{at_most_ones, best_case};
use crate::portfolio::worker::Worker;

/// An incremental totalizer over a core. Only its outputs up to `bound` are terms. The next is
/// added when the last occurs in a core; until then, assuming the last false rules out the higher
/// ones.
#[derive(Debug)]
struct CoreCounter {
    totalizer: Counter,
    weight: i64,
    /// The last output says that more than this many literals hold.
    bound: usize,
}

/// The true objective equals `objective`, plus the outputs of `counters` that are not yet terms,
/// plus the counters of `pending` cores.
#[derive(Debug)]
pub(super) struct Oll {
    objective: Reformulation,
    /// The counters, keyed by their last output.
    counters: FxHashMap<Lit, CoreCounter>,
    /// The cores whose counters are not built yet, each with its weight.
    pending: Vec<(Vec<Lit>, i64)>,
    /// The least weight that is assumed.
    stratum: i64,
    minimizer: CoreMinimizer,
}

pub(crate) fn run(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    let mut oll = Oll::new(worker)?;
    let result = oll.advance(worker, None);
    // Even after a stop, the SAT solver is used again, for lower levels or for enumeration.
    oll.settle(worker);
    result
}

impl Oll {
    pub(super) fn new(worker: &mut Worker<'_>) -> Result<Self, Stopped> {
        worker.load()?;
        let objective = Reformulation::new(worker.level.objective());
        let (counters, pending) = Default::default();
        let minimizer = CoreMinimizer::new(worker);
        let mut oll = Self { objective, counters, pending, stratum: i64::MAX, minimizer };
        oll.relax_at_most_ones(worker)?;
        oll.lower_stratum(worker);
        Ok(oll)
    }

    /// Core boosting: extracts cores until the lower bound is a model's cost, or the solver has
    /// spent `conflicts`.
    pub(super) fn boost(&mut self, worker: &mut Worker<'_>, conflicts: u32) -> Result<(), Stopped> {
        self.advance(worker, Some(conflicts))
    }

    /// Extracts cores until the bounds meet, or within a budget of `conflicts`.
    fn advance(&mut self, worker: &mut Worker<'_>, conflicts: Option<u32>) -> Result<(), Stopped> {
        let start = worker.oracle.sat.conflicts();
        let (params, var_count) = (worker.params(), worker.level.formula.read().var_count());
        let call_conflicts = params.short_call(params.oll_call_conflicts, var_count);
        let mut calls = 0;
        let patience = worker.work() + Duration::from_millis(params.best_case_millis);
        let mut may_try_best_case = conflicts.is_none() && worker.collector.is_none();
        loop {
            worker.raise_lower_bound(self.objective.lower)?;
            if worker.work() >= patience && mem::take(&mut may_try_best_case) {
                best_case::search(worker)?;
            }
            self.harden(worker);
            // Each call counts as a conflict, so that calls without any use up the budget too.
            calls += 1;
            let before = worker.oracle.sat.conflicts();
            let spent = u32::try_from(before - start + calls).unwrap_or(u32::MAX);
            let left = conflicts.map_or(u32::MAX, |limit| limit.saturating_sub(spent));
            if left == 0 {
                return Ok(());
            }
            let assumptions = self.objective.assumptions(self.stratum);
            let assumes_all = self.pending.is_empty() && self.next_weight().is_none();
            let best = worker.bounds.best();
            let is_answered = !assumes_all
                && assumptions.iter().all(|&lit| !is_private(lit) && best.model.satisfies(lit));
            let limit = Some(left.min(call_conflicts));
            let answer = if is_answered {
                Answer::Model(best)
            } else {
                worker.solve(&assumptions, limit)?
            };
            match answer {
                Answer::Core(core) => {
                    let was_propagated = worker.oracle.sat.conflicts() - before <= 1;
                    self.add_core(worker, core)?;
                    if was_propagated {
                        self.add_propagated_cores(worker)?;
                    }
                }
                // All terms are assumed, so the model is optimal. Core boosting ends here.
                // Otherwise the bounds now meet, or a ranking has blocked the model and the search
                // goes on.
                Answer::Model(_) if assumes_all && conflicts.is_some() => {
                    return worker.raise_lower_bound(self.objective.lower);
                }
                Answer::Model(_) if assumes_all => {}
                Answer::Unknown if assumes_all => worker.oracle.sat.resume(),
                // Only a call that assumes all terms must be decided. Before that, running out
                // counts as a model, since more assumptions often make a core easier to find.
                Answer::Model(_) | Answer::Unknown => self.assume_more(worker)?,
            }
        }
    }

    /// Builds the pending counters if there are any, and else goes on to the next stratum.
    fn assume_more(&mut self, worker: &mut Worker<'_>) -> Result<(), Stopped> {
        if self.pending.is_empty() {
            self.lower_stratum(worker);
        }
        while !self.pending.is_empty() {
            if let Some(output) = self.relax_pending(worker) {
                self.exhaust(worker, output)?;
            }
        }
        Ok(())
    }

    /// Adds the cores that one pass of propagation over the assumptions finds.
    fn add_propagated_cores(&mut self, worker: &mut Worker<'_>) -> Result<(), Stopped> {
        for core in worker.probe_cores(&self.objective.assumptions(self.stratum))? {
            // An earlier core of the pass may have used up the weight of a term.
            if core.iter().all(|&lit| self.objective.weight(!lit) >= self.stratum) {
                self.add_core(worker, core)?;
            }
        }
        Ok(())
    }

    /// The reformulated objective: a constant and terms, whose sum is the cost of any solution
    /// within the upper bound. Counters are extended as far as that bound needs.
    pub(super) fn into_objective(mut self, worker: &mut Worker<'_>) -> (i64, Vec<Term>) {
        self.settle(worker);
        let gap = worker.bounds.upper() - self.objective.lower;
        let mut lasts: Vec<Lit> = self.counters.keys().copied().collect();
        lasts.sort_unstable();
        for mut last in lasts {
            let mut cost = self.objective.weight(last);
            while (1..=gap).contains(&cost)
                && let Some(next) = self.extend(worker, last)
            {
                cost += self.objective.weight(next);
                last = next;
            }
        }
        (self.objective.lower, self.objective.terms().collect())
    }

    /// Builds the pending counters, and hardens. Where the bound has reached the best
    /// model's cost, the solver is then left with only the optimal solutions.
    fn settle(&mut self, worker: &mut Worker<'_>) {
        while self.relax_pending(worker).is_some() {}
        self.harden(worker);
    }

    /// Accounts for the fact that one of the assumptions in `core` fails.
    fn add_core(&mut self, worker: &mut Worker<'_>, core: Vec<Lit>) -> Result<(), Stopped> {
        let core = self.minimizer.minimize(worker, core, |lit| self.objective.weight(!lit))?;
        let lits: Vec<Lit> = core.into_iter().map(|lit| !lit).collect();
        let weight = self.objective.split(&lits);
        self.objective.lower += weight;
        worker.learn(lits.iter().copied());
        for &lit in &lits {
            self.extend(worker, lit);
        }
        if lits.len() > 1 {
            self.pending.push((lits, weight));
        }
        Ok(())
    }

    /// Builds the counter of a pending core, and returns its first output.
    fn relax_pending(&mut self, worker: &mut Worker<'_>) -> Option<Lit> {
        let (lits, weight) = self.pending.pop()?;
        self.add_output(
            worker,
            CoreCounter { totalizer: Counter::new(lits.into_iter()), weight, bound: 1 },
        )
    }

    /// Raises the bound of a new counter for as long as its last `output` is easily proved to hold.
    fn exhaust(&mut self, worker: &mut Worker<'_>, mut output: Lit) -> Result<(), Stopped> {
        let conflicts = worker.params().oll_exhaustion_conflicts;
        while self.minimizer.refute(worker, &[!output], conflicts)?.is_some() {
            self.objective.lower += self.objective.split(&[output]);
            worker.learn([output]);
            let Some(next) = self.extend(worker, output) else { break };
            output = next;
        }
        Ok(())
    }

    /// If `last` is the last output of a counter, adds the next one and returns it.
    fn extend(&mut self, worker: &mut Worker<'_>, last: Lit) -> Option<Lit> {
        let counter = self.counters.remove(&last)?;
        self.add_output(worker, CoreCounter { bound: counter.bound + 1, ..counter })
    }

    fn add_output(&mut self, worker: &mut Worker<'_>, mut counter: CoreCounter) -> Option<Lit> {
        let output = !counter.totalizer.at_most(counter.bound, &mut worker.oracle.sat);
        (output != Lit::FALSE).then(|| {
            worker.oracle.sat.freeze(output);
            self.objective.add(Term::new(output, counter.weight));
            self.counters.insert(output, counter);
            output
        })
    }

    /// Forbids each term that alone would take the lower bound past the upper bound.
    fn harden(&mut self, worker: &mut Worker<'_>) {
        let gap = worker.bounds.upper() - self.objective.lower;
        let heavy: Vec<Term> = self.objective.terms().filter(|term| term.weight > gap).collect();
        for Term { lit, .. } in heavy {
            self.objective.split(&[lit]);
            worker.learn([!lit]);
        }
    }

    /// The heaviest weight that is not yet assumed.
    fn next_weight(&self) -> Option<i64> {
        self.objective.terms().map(|term| term.weight).filter(|&it| it < self.stratum).max()
    }

    /// Admits lighter terms, if there are any.
    fn lower_stratum(&mut self, worker: &Worker<'_>) {
        if let Some(next) = self.next_weight() {
            self.stratum = next / worker.params().oll_stratum_ratio + 1;
        }
    }

    /// Rewrites each set of n terms of which at most one can be unpaid: n - 1 go into the lower
    /// bound, and a new term charges for the last.
    fn relax_at_most_ones(&mut self, worker: &mut Worker<'_>) -> Result<(), Stopped> {
        for mut lits in at_most_ones::find(worker)? {
            lits.sort_by_key(|&lit| self.objective.weight(lit));
            // The new term for each weight is that all literals at least as heavy hold. Chaining
            // these terms keeps the clauses linear in the size of the set.
            let weights: Vec<i64> = lits.iter().map(|&lit| self.objective.weight(lit)).collect();
            let mut clause = Vec::new();
            for (position, &lit) in lits.iter().enumerate().rev() {
                clause.push(!lit);
                let step = weights[position] - position.checked_sub(1).map_or(0, |it| weights[it]);
                let heavier = lits.len() - 1 - position;
                self.objective.split(&[lit]);
                if step > 0 {
                    let all = if heavier == 0 { lit } else { conjunction(worker, &mut clause) };
                    self.objective.lower += step * heavier as i64;
                    self.objective.add(Term::new(all, step));
                }
            }
        }
        Ok(())
    }
}

/// A new literal that is implied if all of `clause` is false. Its negation replaces `clause`, so
/// that the next call extends the chain.
fn conjunction(worker: &mut Worker<'_>, clause: &mut Vec<Lit>) -> Lit {
    let sat = &mut worker.oracle.sat;
    let all = sat.new_lit();
    clause.push(all);
    sat.add_clause(clause);
    sat.freeze(all);
    *clause = vec![!all];
    all
}
