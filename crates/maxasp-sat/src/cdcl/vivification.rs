//! Vivification of learnt clauses (Luo et al., 2017).
//!
//! The literals of a clause are made false one by one. If propagation then meets a conflict, or
//! makes another literal of the clause true, the decisions behind that are a shorter clause. Only
//! clauses of low glue are tried, each once, and those that start alike share their decisions.

use maxasp_formula::Lit;
use rustc_hash::FxHashMap;

use super::clauses::Usage;
use super::solver::Cdcl;

impl Cdcl {
    /// Starts and ends on the root level, with all of it propagated.
    pub(super) fn vivify(&mut self) {
        let searched = (self.ticks() - self.schedule.last_vivification) as f64;
        let limit = self.ticks() + (searched * self.params.vivify_effort) as u64;
        self.is_probing = true;
        for (lits, clause) in self.vivification_candidates() {
            if self.ticks() >= limit || self.is_refuted {
                break;
            }
            let usage = Usage { is_vivified: true, ..self.clauses.usage(clause) };
            self.clauses.set_usage(clause, usage);
            if let Some(mut shorter) = self.shorten(&lits).filter(|it| it.len() < lits.len()) {
                self.clauses.set_usage(clause, Usage { is_garbage: true, ..usage });
                let glue = usage.glue.min(shorter.len() as u16).max(1);
                self.export(&shorter, glue.into());
                self.attach(&mut shorter, Usage { glue, ..usage });
                if self.propagate().is_err() {
                    self.is_refuted |= self.trail.level() == 0;
                    self.return_to_root();
                }
            }
        }
        self.return_to_root();
        self.is_probing = false;
        self.schedule.last_vivification = self.ticks();
    }

    /// The clauses to try, each with its most frequent literals first.
    fn vivification_candidates(&self) -> Vec<(Vec<Lit>, u32)> {
        let is_candidate = |&&clause: &&u32| {
            let usage = self.clauses.usage(clause);
            !usage.is_vivified && usage.grace > 0 && usage.glue <= self.params.middle_glue
        };
        let learnt = self.clauses.learnt().iter().filter(|_| self.params.vivify_effort > 0.0);
        let mut candidates: Vec<(Vec<Lit>, u32)> =
            learnt.filter(is_candidate).map(|&it| (self.clauses.lits(it).collect(), it)).collect();
        let mut counts: FxHashMap<Lit, u32> = FxHashMap::default();
        candidates
            .iter()
            .flat_map(|it| &it.0)
            .for_each(|&lit| *counts.entry(lit).or_default() += 1);
        for (lits, _) in &mut candidates {
            lits.sort_by_cached_key(|lit| (!counts[lit], *lit));
        }
        candidates
            .sort_by_cached_key(|(lits, _)| [0, 1, 2].map(|at| (!counts[&lits[at]], lits[at])));
        candidates
    }

    /// Some of `lits` that are a clause too, if propagation shows that. The trail is propagated
    /// before and after.
    fn shorten(&mut self, lits: &[Lit]) -> Option<Vec<Lit>> {
        // The levels up to this one have decisions against `lits`.
        let mut level = 0;
        let negated = |decisions: Vec<Lit>| decisions.into_iter().map(|lit| !lit);
        for &lit in lits {
            if !self.trail.is_open(lit) && self.trail.level_of(lit) <= level {
                if self.trail.holds(lit) {
                    return Some(negated(self.decisions_behind(&[!lit])).chain([lit]).collect());
                }
                continue;
            }
            level += 1;
            if level <= self.trail.level() && self.trail.decision(level) == Some(!lit) {
                continue;
            }
            self.backtrack(level - 1);
            self.trail.decide(!lit);
            if let Err(conflict) = self.propagate() {
                let decisions = self.decisions_behind_conflict(conflict);
                self.backtrack(level - 1);
                return Some(negated(decisions).collect());
            }
        }
        None
    }
}
