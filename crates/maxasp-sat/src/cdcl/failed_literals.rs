//! Failed literal probing (Freeman, 1995): a literal whose propagation ends in a conflict is false.
//!
//! Translated programs have many. In `1 { b(X) } 1 :- a`, the atom for "two or more" is one, and
//! without it the upper bound is a plain "at most one". Each variable is tried in turn, and after
//! a whole round that finds nothing the next one waits.

use maxasp_formula::Lit;

use super::solver::Cdcl;

impl Cdcl {
    /// Starts and ends on the root level, with all of it propagated.
    pub(super) fn probe_failed_literals(&mut self) {
        let round = &mut self.probing_round;
        if round.remaining == 0 {
            round.remaining = 2 * self.trail.var_count();
            round.is_implied = vec![false; round.remaining];
            round.fruitless += 1;
        }
        let effort = self.params.probe_effort * 0.5f64.powi(round.fruitless - 1);
        let limit =
            self.ticks() + ((self.ticks() - self.probing_round.last) as f64 * effort) as u64;
        self.is_probing = true;
        // From the last variable down, since gringo's auxiliary atoms tend to come late.
        while self.probing_round.remaining > 0 && self.ticks() < limit && !self.is_refuted {
            self.probing_round.remaining -= 1;
            let lit = Lit::from_index(self.probing_round.remaining);
            if self.trail.is_open(lit) && !self.probing_round.is_implied[lit.index()] {
                self.probe(lit);
            }
        }
        self.is_probing = false;
        self.probing_round.last = self.ticks();
    }

    fn probe(&mut self, lit: Lit) {
        self.trail.decide(lit);
        if self.propagate().is_ok() {
            let is_implied = &mut self.probing_round.is_implied;
            for implied in &self.trail.lits()[self.trail.start_of(1)..] {
                is_implied.get_mut(implied.index()).into_iter().for_each(|it| *it = true);
            }
            return self.backtrack(0);
        }
        self.probing_round.fruitless = 0;
        self.export(&[!lit], 1);
        self.add_clause(&mut vec![!lit]);
        self.return_to_root();
    }
}
