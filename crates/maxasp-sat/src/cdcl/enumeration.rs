//! Listing models by backtracking, one for each assignment to some *key* variables (Gebser,
//! Kaufmann and Schaub, 2009).
//!
//! After a model, decisions on key variables that imply all of its key become a *path*, and the
//! last of them is flipped. The search follows the path as it follows assumptions, and is free
//! below it. Where no model is left, it flips the last decision that has not been flipped yet. No
//! clause rests on the path, so all that is learnt stays true, and memory does not grow.

use maxasp_formula::Lit;

use super::path::{Branch, Enumeration};
use super::solver::Cdcl;

impl Cdcl {
    /// Starts a list. Until it ends, all calls must have the same assumptions and no clause.
    pub(crate) fn start_enumeration(&mut self, key: impl Iterator<Item = Lit>) {
        let mut is_key = vec![false; self.trail.var_count()];
        key.for_each(|lit| is_key[lit.var().index()] = true);
        self.enumeration = Enumeration { is_key, ..Enumeration::default() };
    }

    /// Lets the models that have been listed come back.
    pub(crate) fn end_enumeration(&mut self) {
        self.enumeration = Enumeration::default();
    }

    /// Keeps later calls from the models that agree on the key with the one just found.
    pub(crate) fn step_past(&mut self) {
        let Self { trail, enumeration, .. } = self;
        let last = trail.lits().iter().rfind(|&&lit| enumeration.has(lit));
        let last = last.map_or(0, |&lit| trail.level_of(lit));
        for level in self.assumptions.len() + self.enumeration.path.len() + 1..=last {
            match self.trail.decision(level).filter(|&lit| self.enumeration.has(lit)) {
                Some(lit) => self.enumeration.path.push(Branch { lit, is_flipped: false }),
                None => {
                    self.decide_key_from(level);
                    break;
                }
            }
        }
        self.flip_last_branch();
        self.resume();
    }

    /// Replaces the levels from `level` on by decisions that give the key the same values.
    fn decide_key_from(&mut self, level: usize) {
        let later = self.trail.lits()[self.trail.start_of(level)..].iter().copied();
        let mut lits = Vec::from_iter(later.filter(|&lit| self.enumeration.has(lit)));
        // True atoms go first: they are few, and rule out many others.
        lits.sort_by_key(|lit| !lit.is_positive());
        self.backtrack(level - 1);
        for lit in lits {
            let is_consistent = self.propagate().is_ok() && !self.trail.holds(!lit);
            assert!(is_consistent, "a part of a model has no conflict");
            if !self.trail.holds(lit) {
                self.enumeration.path.push(Branch { lit, is_flipped: false });
                self.trail.decide(lit);
            }
        }
    }

    /// Takes the next branch of the path, and says whether there was one.
    pub(super) fn follow_path(&mut self) -> bool {
        let depth = self.trail.level().wrapping_sub(self.assumptions.len());
        let Some(&Branch { lit, .. }) = self.enumeration.path.get(depth) else { return false };
        if self.trail.holds(!lit) {
            self.enumeration.path.truncate(depth + 1);
            self.flip_last_branch();
        } else {
            self.trail.decide(lit);
        }
        true
    }

    /// Leaves the end of the path, below which there is no new model.
    fn flip_last_branch(&mut self) {
        let Enumeration { path, is_exhausted, .. } = &mut self.enumeration;
        while path.pop_if(|branch| branch.is_flipped).is_some() {}
        match path.last_mut() {
            Some(last) => *last = Branch { lit: !last.lit, is_flipped: true },
            None => *is_exhausted = true,
        }
        let level = self.assumptions.len() + path.len().saturating_sub(1);
        self.backtrack(level);
    }
}
