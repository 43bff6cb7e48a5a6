//! Learning the clause of the first unique implication point, and finding failed assumptions.

use std::mem;

use maxasp_formula::{Lit, Var};

use super::Cdcl;
use super::trail::{Conflict, Reason};

/// How deep minimization follows reasons. It bounds the recursion.
const MAX_DEPTH: usize = 200;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Mark {
    #[default]
    None,
    /// In the learnt clause, or implied by it.
    Seen,
    /// Known not to be implied by it.
    Poison,
}

/// Space that each analysis leaves clean for the next.
#[derive(Debug, Default)]
pub(super) struct Analysis {
    marks: Vec<Mark>,
    marked: Vec<Var>,
    /// The reasons that are being read.
    stack: Vec<Lit>,
    /// For each level, the earliest position of a literal that the clause has there.
    earliest: Vec<u32>,
}

impl Analysis {
    pub(super) fn grow(&mut self, var_count: usize) {
        self.marks.resize(var_count, Mark::None);
    }

    /// Marks `var` and says so, unless it has a mark.
    fn mark(&mut self, var: Var, mark: Mark) -> bool {
        let is_new = self.marks[var.index()] == Mark::None;
        if is_new {
            self.marks[var.index()] = mark;
            self.marked.push(var);
        }
        is_new
    }

    fn clear(&mut self) {
        self.marked.drain(..).for_each(|var| self.marks[var.index()] = Mark::None);
    }
}

impl Cdcl {
    /// Learns from a conflict above the root level, jumps back and asserts the clause.
    pub(super) fn learn(&mut self, conflict: Conflict) {
        let mut clause = self.resolve(conflict);
        let glue = self.minimize(&mut clause);
        self.analysis.clear();
        self.order.decay();

        let level = |lit: Lit| self.trail.entry(lit.var()).level as usize;
        let Some(second) = (1..clause.len()).max_by_key(|&at| level(clause[at])) else {
            self.backtrack(0);
            return self.trail.assign(clause[0], Reason::Decision);
        };
        clause.swap(1, second);
        self.backtrack(level(clause[1]));
        let reason = self.clauses.add(&clause, Some(glue));
        self.trail.assign(clause[0], reason);
    }

    /// The decisions that make all of `falsified` false.
    pub(super) fn decisions_behind(&mut self, falsified: &[Lit]) -> Vec<Lit> {
        let mut decisions = Vec::new();
        self.analysis.stack.extend(falsified);
        while let Some(lit) = self.analysis.stack.pop() {
            let entry = self.trail.entry(lit.var());
            if entry.level > 0 && self.analysis.mark(lit.var(), Mark::Seen) {
                decisions.extend((entry.reason == Reason::Decision).then_some(!lit));
                self.push_reason(!lit, entry.reason);
            }
        }
        self.analysis.clear();
        decisions
    }

    /// The clause of the first unique implication point, which comes first in it.
    fn resolve(&mut self, conflict: Conflict) -> Vec<Lit> {
        let level = self.trail.level() as u32;
        // An assumption that stays for long, such as a bound, stands in for all that it implies.
        let stand_in = self.assumptions.first().filter(|_| level > 1).map(|&lit| !lit);
        let mut clause = vec![Lit::FALSE];
        let (mut open, mut position) = (0, self.trail.lits().len());
        self.analysis.stack.push(conflict.lit);
        self.push_reason(conflict.lit, conflict.reason);
        loop {
            while let Some(lit) = self.analysis.stack.pop() {
                let at = self.trail.entry(lit.var()).level;
                let lit = stand_in.filter(|_| at == 1).unwrap_or(lit);
                if at > 0 && self.analysis.mark(lit.var(), Mark::Seen) {
                    self.order.bump(lit.var());
                    if at == level { open += 1 } else { clause.push(lit) }
                }
            }
            let is_seen = |lit: &Lit| self.analysis.marks[lit.var().index()] == Mark::Seen;
            let earlier = self.trail.lits()[..position].iter().rposition(is_seen);
            position = earlier.expect("a conflict has a literal on the current level");
            let lit = self.trail.lits()[position];
            open -= 1;
            if open == 0 {
                clause[0] = !lit;
                return clause;
            }
            self.push_reason(lit, self.trail.entry(lit.var()).reason);
        }
    }

    /// Drops the literals that the others imply, and returns the number of levels in the clause.
    fn minimize(&mut self, clause: &mut Vec<Lit>) -> u32 {
        let mut earliest = mem::take(&mut self.analysis.earliest);
        earliest.resize(earliest.len().max(self.trail.level() + 1), u32::MAX);
        let mut levels = Vec::new();
        for entry in clause.iter().map(|lit| self.trail.entry(lit.var())) {
            let first = &mut earliest[entry.level as usize];
            levels.extend((*first == u32::MAX).then_some(entry.level));
            *first = entry.position.min(*first);
        }
        clause.retain(|&lit| !self.is_implied(lit, &earliest, 0));
        levels.iter().for_each(|&level| earliest[level as usize] = u32::MAX);
        self.analysis.earliest = earliest;
        levels.len() as u32
    }

    /// Whether the reasons for `lit` being false all lead back into the clause.
    fn is_implied(&mut self, lit: Lit, earliest: &[u32], depth: usize) -> bool {
        let (entry, mark) = (self.trail.entry(lit.var()), self.analysis.marks[lit.var().index()]);
        if entry.level == 0 || entry.level == 1 && depth > 0 && self.stands_in(earliest) {
            return true;
        }
        if depth > 0 && mark != Mark::None {
            return mark == Mark::Seen;
        }
        // Every reason has a literal of the same level, so the first one there cannot be implied.
        if entry.position <= earliest[entry.level as usize] || depth > MAX_DEPTH {
            return false;
        }
        let start = self.analysis.stack.len();
        self.push_reason(!lit, entry.reason);
        let is_implied = (start..self.analysis.stack.len())
            .all(|at| self.is_implied(self.analysis.stack[at], earliest, depth + 1));
        self.analysis.stack.truncate(start);
        self.analysis.mark(lit.var(), if is_implied { Mark::Seen } else { Mark::Poison });
        is_implied
    }

    /// Whether the clause has the decision of the first level.
    fn stands_in(&self, earliest: &[u32]) -> bool {
        earliest[1] as usize == self.trail.start_of(1)
    }

    /// Pushes the false literals by which `reason` implies `lit`.
    fn push_reason(&mut self, lit: Lit, reason: Reason) {
        let stack = &mut self.analysis.stack;
        match reason {
            Reason::Decision => {}
            Reason::Binary(other) => stack.push(other),
            Reason::Clause(clause) => {
                stack.extend(self.clauses.recall(clause).filter(|&it| it != lit))
            }
            Reason::Propagator(number) => stack.extend(self.propagators.reason(number)),
            Reason::Sum(sum) => self.sums.explain(sum, lit, &self.trail, stack),
        }
    }
}
