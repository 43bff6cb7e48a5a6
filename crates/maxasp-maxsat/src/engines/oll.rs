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

use maxasp_formula::{ClauseSink, Counter, Lit, Stopped, Term};
use maxasp_sat::Answer;
use rustc_hash::FxHashMap;

use super::reformulation::Reformulation;
use super::{at_most_ones, cores};
use crate::portfolio::worker::Worker;

/// A counter of which only the first outputs are terms. The next output joins when the last one
/// loses weight; until then, assuming the last one covers it.
#[derive(Debug)]
struct Sum {
    counter: Counter,
    weight: i64,
    /// The last output says that more than this many literals hold.
    bound: usize,
}

/// The true objective equals `objective`, plus the outputs of `sums` that are not yet terms, plus
/// the counters of `pending` cores.
#[derive(Debug)]
pub(super) struct Oll {
    objective: Reformulation,
    /// By their last output.
    sums: FxHashMap<Lit, Sum>,
    /// The cores whose counters are not built yet, each with its weight.
    pending: Vec<(Vec<Lit>, i64)>,
    /// The least weight that is assumed.
    stratum: i64,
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
        let mut oll =
            Self { objective, sums: FxHashMap::default(), pending: Vec::new(), stratum: i64::MAX };
        oll.relax_at_most_ones(worker);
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
        let mut calls = 0;
        loop {
            worker.raise_lower_bound(self.objective.lower)?;
            self.harden(worker);
            calls += 1;
            let spent = worker.oracle.sat.conflicts() - start + calls;
            let left = conflicts.map(|limit| u64::from(limit).saturating_sub(spent) as u32);
            if left == Some(0) {
                return Ok(());
            }
            match worker.solve(&self.objective.assumptions(self.stratum), left)? {
                Answer::Core(core) => {
                    let core = cores::minimize(worker, core, |lit| self.objective.weight(!lit))?;
                    self.add_core(worker, core.into_iter().map(|lit| !lit).collect());
                }
                // On the last stratum the model is optimal, and ends the search or has been blocked.
                Answer::Model(_) if self.pending.is_empty() => {
                    if !self.lower_stratum(worker) && conflicts.is_some() {
                        return worker.raise_lower_bound(self.objective.lower);
                    }
                }
                Answer::Model(_) => {
                    while let Some(output) = self.relax_pending(worker) {
                        self.exhaust(worker, output)?;
                    }
                }
                Answer::Unknown => return Ok(()),
            }
        }
    }

    /// The lower bound, and terms that add up to the rest of the cost of any solution that is as
    /// good as the best one.
    pub(super) fn into_objective(mut self, worker: &mut Worker<'_>) -> (i64, Vec<Term>) {
        self.settle(worker);
        let gap = worker.bounds.upper() - self.objective.lower;
        let mut lasts: Vec<Lit> = self.sums.keys().copied().collect();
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

    /// Accounts for the fact that one of `lits` holds.
    fn add_core(&mut self, worker: &mut Worker<'_>, lits: Vec<Lit>) {
        let weight = self.objective.split(&lits);
        self.objective.lower += weight;
        worker.learn(lits.iter().copied());
        for &lit in &lits {
            self.extend(worker, lit);
        }
        if lits.len() > 1 {
            self.pending.push((lits, weight));
        }
    }

    /// Builds the counter of a pending core, and returns its first output.
    fn relax_pending(&mut self, worker: &mut Worker<'_>) -> Option<Lit> {
        let (lits, weight) = self.pending.pop()?;
        self.add_output(worker, Sum { counter: Counter::new(lits.into_iter()), weight, bound: 1 })
    }

    /// Raises the bound of a new counter for as long as its last `output` is easily proved to hold.
    fn exhaust(&mut self, worker: &mut Worker<'_>, mut output: Lit) -> Result<(), Stopped> {
        while worker.refute(&[!output], worker.params().oll_exhaustion_conflicts)?.is_some() {
            self.objective.lower += self.objective.split(&[output]);
            worker.learn([output]);
            let Some(next) = self.extend(worker, output) else { break };
            output = next;
        }
        Ok(())
    }

    /// If `last` is the last output of a sum, adds the next one and returns it.
    fn extend(&mut self, worker: &mut Worker<'_>, last: Lit) -> Option<Lit> {
        let sum = self.sums.remove(&last)?;
        self.add_output(worker, Sum { bound: sum.bound + 1, ..sum })
    }

    fn add_output(&mut self, worker: &mut Worker<'_>, mut sum: Sum) -> Option<Lit> {
        let output = !sum.counter.at_most(sum.bound, &mut worker.oracle.sat);
        (output != Lit::FALSE).then(|| {
            worker.oracle.sat.freeze(output);
            self.objective.add(Term::new(output, sum.weight));
            self.sums.insert(output, sum);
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

    /// Admits lighter terms, and says whether there were any.
    fn lower_stratum(&mut self, worker: &Worker<'_>) -> bool {
        let weights = self.objective.terms().map(|term| term.weight);
        let Some(next) = weights.filter(|&weight| weight < self.stratum).max() else {
            return false;
        };
        self.stratum = next / worker.params().oll_stratum_ratio + 1;
        true
    }

    /// Of n literals of which at most one is false, n - 1 are paid for in any case.
    fn relax_at_most_ones(&mut self, worker: &mut Worker<'_>) {
        let terms = worker.level.objective().terms();
        let sets = at_most_ones::find(
            &worker.level.formula.read(),
            terms,
            worker.params().at_most_one_steps,
        );
        for mut lits in sets {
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
    }
}

/// A new literal that holds where `clause` is false. It then stands for the clause.
fn conjunction(worker: &mut Worker<'_>, clause: &mut Vec<Lit>) -> Lit {
    let sat = &mut worker.oracle.sat;
    let all = sat.new_lit();
    clause.push(all);
    sat.add_clause(clause);
    sat.freeze(all);
    *clause = vec![!all];
    all
}
