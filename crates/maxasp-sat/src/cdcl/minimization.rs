//! Shortening a learnt clause.
//!
//! A literal goes if the others imply it (Sörensson and Biere, 2009). Then the literals of each
//! level give way to that level's unique implication point, if this brings in no literal of another
//! level (shrinking; Feng and Bacchus, 2020; Fleury and Biere, 2021). Translated programs have long
//! chains of binary clauses, where shrinking finds much.

use std::collections::BinaryHeap;

use maxasp_formula::Lit;

use super::marks::{Block, Mark};
use super::solver::Cdcl;
use super::trail::Reason;

/// How deep minimization follows reasons. It bounds the recursion.
const MAX_DEPTH: usize = 200;

impl Cdcl {
    /// Shortens `clause`, whose literals are marked as seen. The first one stays in its place.
    pub(super) fn minimize(&mut self, clause: &mut Vec<Lit>) {
        self.marks.reach(self.trail.level());
        let mut levels = Vec::new();
        for entry in clause.iter().map(|lit| self.trail.entry(lit.var())) {
            let block = &mut self.marks.blocks[entry.level as usize];
            if block.len == 0 {
                levels.push(entry.level as usize);
                block.earliest = entry.position;
            }
            *block = Block { len: block.len + 1, earliest: entry.position.min(block.earliest) };
        }
        clause.retain(|&lit| !self.is_implied(lit, 0));
        if self.params.shrinks && clause.len() > levels.len() {
            self.shrink(clause);
        }
        levels.into_iter().for_each(|level| self.marks.blocks[level] = Block::default());
    }

    /// Whether the reasons for `lit` being false all lead back into the clause.
    fn is_implied(&mut self, lit: Lit, depth: usize) -> bool {
        let entry = self.trail.entry(lit.var());
        if entry.level == 0 {
            return true;
        }
        let (block, mark) = (self.marks.blocks[entry.level as usize], self.marks.get(lit.var()));
        if depth > 0 && mark != Mark::None {
            return mark == Mark::Seen;
        }
        // A reason has a literal of its own level, so the first one there is not implied.
        if block.len == 0 || entry.position <= block.earliest || depth > MAX_DEPTH {
            return false;
        }
        // The first decision implies all of its level.
        if entry.level == 1 && block.earliest as usize == self.trail.start_of(1) {
            return true;
        }
        let (start, reason) = (self.marks.stack.len(), self.trail.reason(entry));
        let is_implied = self.is_cheap(reason) && {
            self.push_reason(!lit, reason);
            self.own_ticks += 2;
            (start..self.marks.stack.len())
                .all(|at| self.is_implied(self.marks.stack[at], depth + 1))
        };
        self.marks.stack.truncate(start);
        self.marks.mark(lit.var(), if is_implied { Mark::Seen } else { Mark::Needed });
        is_implied
    }

    /// Whether `reason` has literals, and they are quick to find.
    fn is_cheap(&self, reason: Reason) -> bool {
        match reason {
            Reason::Decision => false,
            Reason::Sum(sum) => !self.sums.is_long(sum),
            _ => true,
        }
    }

    fn shrink(&mut self, clause: &mut Vec<Lit>) {
        let mut entries: Vec<_> =
            clause.drain(1..).map(|lit| self.trail.entry(lit.var())).collect();
        entries.sort_unstable_by_key(|entry| !entry.position);
        let mut open = BinaryHeap::new();
        for block in entries.chunk_by(|a, b| a.level == b.level) {
            open.clear();
            open.extend(block.iter().map(|entry| entry.position));
            let point = self.implication_point(&mut open, block[0].level);
            let positions = block.iter().map(|entry| entry.position).filter(|_| point.is_none());
            clause.extend(positions.chain(point).map(|at| !self.trail.lits()[at as usize]));
        }
    }

    /// The position of one literal that implies those at the positions `open`, all on `level`,
    /// together with what the clause has on earlier levels.
    fn implication_point(&mut self, open: &mut BinaryHeap<u32>, level: u32) -> Option<u32> {
        for _ in 0..self.params.shrink_steps * open.len() {
            let position = open.pop()?;
            while open.peek() == Some(&position) {
                open.pop();
            }
            if open.is_empty() {
                return Some(position);
            }
            let lit = self.trail.lits()[position as usize];
            let reason = self.trail.reason(self.trail.entry(lit.var()));
            if !self.is_cheap(reason) {
                return None;
            }
            self.push_reason(lit, reason);
            self.own_ticks += 2;
            while let Some(other) = self.marks.stack.pop() {
                let entry = self.trail.entry(other.var());
                if entry.level == level {
                    open.push(entry.position);
                } else if !self.is_implied(other, 1) {
                    self.marks.stack.clear();
                    return None;
                }
            }
        }
        None
    }
}
