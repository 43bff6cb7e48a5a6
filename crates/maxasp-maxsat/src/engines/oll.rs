//! OLL (Andres et al., 2012; Morgado, Dodaro and Marques-Silva, 2014): core-guided search.
//!
//! Each core raises the lower bound by its least weight, and gives way to a counter whose outputs
//! charge that weight for every further literal that holds. The refinements are the usual ones:
//! heavy terms are assumed first (stratification), counters wait until the remaining terms are
//! satisfiable (weight-aware core extraction), a new counter is raised for as long as that is easy
//! (exhaustion), and a term that would pass the best model's cost is forbidden (hardening).

use maxasp_formula::{ClauseSink, Counter, Lit, Stopped, Term};
use rustc_hash::FxHashMap;

use super::reformulation::Reformulation;
use super::{at_most_ones, cores};
use crate::search::Search;
use maxasp_sat::Answer;

/// The conflicts that one step of exhaustion may take.
const EXHAUSTION_CONFLICTS: u32 = 2_000;

/// Each stratum reaches down to the heaviest remaining weight divided by this.
const STRATUM_RATIO: i64 = 2;

/// A counter of which only the first outputs are terms. The next output joins when the last one
/// loses weight; until then, assuming the last one covers it.
#[derive(Debug)]
struct Sum {
    counter: Counter,
    weight: i64,
    /// The last output says that more than this many literals hold.
    bound: usize,
}

/// The objective equals the reformulation, plus the outputs of sums that are not yet terms, plus
/// the counters that pending cores are still owed.
#[derive(Debug)]
pub(super) struct Oll {
    objective: Reformulation,
    /// By their last output.
    sums: FxHashMap<Lit, Sum>,
    pending: Vec<(Vec<Lit>, i64)>,
    /// The least weight that is assumed.
    stratum: i64,
}

pub(crate) fn run(search: &mut Search<'_>) -> Result<(), Stopped> {
    let mut oll = Oll::new(search)?;
    let result = oll.advance(search, None);
    // The solver goes on to lower levels, or to enumeration.
    oll.settle(search);
    result
}

impl Oll {
    pub(super) fn new(search: &mut Search<'_>) -> Result<Self, Stopped> {
        search.load()?;
        let objective = Reformulation::new(search.level.objective());
        let mut oll =
            Self { objective, sums: FxHashMap::default(), pending: Vec::new(), stratum: i64::MAX };
        oll.relax_at_most_ones(search);
        oll.lower_stratum();
        Ok(oll)
    }

    /// Extracts cores until they explain the cost of a model, or the solver has spent `conflicts`.
    pub(super) fn boost(&mut self, search: &mut Search<'_>, conflicts: u32) -> Result<(), Stopped> {
        self.advance(search, Some(conflicts))
    }

    /// Extracts cores until the bounds meet, or within a budget of `conflicts`.
    fn advance(&mut self, search: &mut Search<'_>, conflicts: Option<u32>) -> Result<(), Stopped> {
        let start = search.oracle.sat.conflicts();
        let mut calls = 0;
        loop {
            search.raise(self.objective.lower)?;
            self.harden(search);
            calls += 1;
            let spent = search.oracle.sat.conflicts() - start + calls;
            let left = conflicts.map(|limit| u64::from(limit).saturating_sub(spent) as u32);
            if left == Some(0) {
                return Ok(());
            }
            match search.solve(&self.objective.assumptions(self.stratum), left)? {
                Answer::Core(core) => {
                    let core = cores::minimize(search, core, |lit| self.objective.weight(!lit))?;
                    self.add_core(search, core.into_iter().map(|lit| !lit).collect());
                }
                // On the last stratum the model is optimal, and ends the search or has been blocked.
                Answer::Model(_) if self.pending.is_empty() => {
                    if !self.lower_stratum() && conflicts.is_some() {
                        return search.raise(self.objective.lower);
                    }
                }
                Answer::Model(_) => {
                    while let Some(output) = self.relax_pending(search) {
                        self.exhaust(search, output)?;
                    }
                }
                Answer::Unknown => return Ok(()),
            }
        }
    }

    /// The lower bound, and terms that add up to the rest of the cost of any solution that is as
    /// good as the best one.
    pub(super) fn into_objective(mut self, search: &mut Search<'_>) -> (i64, Vec<Term>) {
        self.settle(search);
        let gap = search.bounds.upper() - self.objective.lower;
        let mut lasts: Vec<Lit> = self.sums.keys().copied().collect();
        lasts.sort_unstable();
        for mut last in lasts {
            let mut cost = self.objective.weight(last);
            while (1..=gap).contains(&cost)
                && let Some(next) = self.extend(search, last)
            {
                cost += self.objective.weight(next);
                last = next;
            }
        }
        (self.objective.lower, self.objective.terms().collect())
    }

    /// Builds the counters that are owed, and hardens. Where the bound has reached the best
    /// model's cost, the solver is then left with only the optimal solutions.
    fn settle(&mut self, search: &mut Search<'_>) {
        while self.relax_pending(search).is_some() {}
        self.harden(search);
    }

    /// Accounts for the fact that one of `lits` holds.
    fn add_core(&mut self, search: &mut Search<'_>, lits: Vec<Lit>) {
        let weight = self.objective.split(&lits);
        self.objective.lower += weight;
        search.learn(lits.iter().copied());
        for &lit in &lits {
            self.extend(search, lit);
        }
        if lits.len() > 1 {
            self.pending.push((lits, weight));
        }
    }

    /// Builds the counter of a pending core, and returns its first output.
    fn relax_pending(&mut self, search: &mut Search<'_>) -> Option<Lit> {
        let (lits, weight) = self.pending.pop()?;
        self.add_output(search, Sum { counter: Counter::new(lits.into_iter()), weight, bound: 1 })
    }

    fn exhaust(&mut self, search: &mut Search<'_>, mut output: Lit) -> Result<(), Stopped> {
        while search.refute(&[!output], EXHAUSTION_CONFLICTS)?.is_some() {
            self.objective.lower += self.objective.split(&[output]);
            search.learn([output]);
            let Some(next) = self.extend(search, output) else { break };
            output = next;
        }
        Ok(())
    }

    /// If `last` is the last output of a sum, adds the next one and returns it.
    fn extend(&mut self, search: &mut Search<'_>, last: Lit) -> Option<Lit> {
        let sum = self.sums.remove(&last)?;
        self.add_output(search, Sum { bound: sum.bound + 1, ..sum })
    }

    fn add_output(&mut self, search: &mut Search<'_>, mut sum: Sum) -> Option<Lit> {
        let output = !sum.counter.at_most(sum.bound, &mut search.oracle.sat);
        (output != Lit::FALSE).then(|| {
            search.oracle.sat.freeze(output);
            self.objective.add(Term::new(output, sum.weight));
            self.sums.insert(output, sum);
            output
        })
    }

    fn harden(&mut self, search: &mut Search<'_>) {
        let gap = search.bounds.upper() - self.objective.lower;
        let heavy: Vec<Term> = self.objective.terms().filter(|term| term.weight > gap).collect();
        for Term { lit, .. } in heavy {
            self.objective.split(&[lit]);
            search.learn([!lit]);
        }
    }

    /// Admits lighter terms, and says whether there were any.
    fn lower_stratum(&mut self) -> bool {
        let weights = self.objective.terms().map(|term| term.weight);
        let Some(next) = weights.filter(|&weight| weight < self.stratum).max() else {
            return false;
        };
        self.stratum = next / STRATUM_RATIO + 1;
        true
    }

    /// Of n literals of which at most one is false, n - 1 are paid for in any case.
    fn relax_at_most_ones(&mut self, search: &mut Search<'_>) {
        let terms = search.level.objective().terms();
        let sets = at_most_ones::find(&search.level.problem.read(), terms);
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
                    let all = if heavier == 0 { lit } else { conjunction(search, &mut clause) };
                    self.objective.lower += step * heavier as i64;
                    self.objective.add(Term::new(all, step));
                }
            }
        }
    }
}

/// A new literal that holds where `clause` is false. It then stands for the clause.
fn conjunction(search: &mut Search<'_>, clause: &mut Vec<Lit>) -> Lit {
    let sat = &mut search.oracle.sat;
    let all = sat.new_lit();
    clause.push(all);
    sat.add_clause(clause);
    sat.freeze(all);
    *clause = vec![!all];
    all
}
