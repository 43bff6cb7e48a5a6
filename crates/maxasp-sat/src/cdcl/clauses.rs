//! Clauses with two watched literals, and forgetting learnt ones.

use std::cmp::Reverse;
use std::mem;

use maxasp_formula::Lit;

use super::trail::{Conflict, Reason, Trail};

/// The words before a clause's literals: its length, its glue (0 unless it was learnt), when it
/// last took part in a conflict, and where the last search for a watch ended.
const LEN: usize = 0;
const GLUE: usize = 1;
const USED: usize = 2;
const SEARCHED: usize = 3;
const HEADER: usize = 4;

/// In place of a clause, in a watch that is the whole of a binary clause.
const BINARY: u32 = u32::MAX;

/// Learnt clauses over this few decision levels are kept for good.
const PERMANENT_GLUE: u32 = 3;

/// The learnt clauses that bring on the first reduction, and how many more each later one waits for.
const FIRST_LIMIT: usize = 4_000;
const LIMIT_STEP: usize = 100;

#[derive(Clone, Copy, Debug)]
struct Watch {
    /// Another literal of the clause, which spares the visit if it holds.
    blocker: Lit,
    clause: u32,
}

#[derive(Debug, Default)]
pub(super) struct Clauses {
    arena: Vec<u32>,
    /// By the literal whose being false calls for a visit.
    watches: Vec<Vec<Watch>>,
    /// The literals of the trail that have been propagated.
    head: usize,
    forgettable: Vec<u32>,
    limit: usize,
    clock: u32,
    /// Watches visited, as a measure of time.
    pub(super) ticks: usize,
}

impl Clauses {
    pub(super) fn new() -> Self {
        Self { limit: FIRST_LIMIT, ..Self::default() }
    }

    pub(super) fn grow(&mut self, var_count: usize) {
        self.watches.resize_with(2 * var_count, Vec::new);
    }

    /// Adds a clause that watches its first two literals, and returns it as a reason for the first.
    pub(super) fn add(&mut self, lits: &[Lit], glue: Option<u32>) -> Reason {
        self.clock = self.clock.wrapping_add(1);
        self.store(lits, glue.unwrap_or(0), self.clock)
    }

    /// The literals of a clause that takes part in a conflict.
    pub(super) fn recall(&mut self, clause: u32) -> impl Iterator<Item = Lit> {
        self.arena[clause as usize + USED] = self.clock;
        lits(&self.arena, clause as usize)
    }

    pub(super) fn backtrack(&mut self, position: usize) {
        self.head = self.head.min(position);
    }

    pub(super) fn propagate(&mut self, trail: &mut Trail) -> Result<(), Conflict> {
        while let Some(&lit) = trail.lits().get(self.head) {
            self.head += 1;
            let mut watches = mem::take(&mut self.watches[(!lit).index()]);
            self.ticks += 4 + watches.len();
            let mut result = Ok(());
            watches.retain_mut(|watch| {
                trail.holds(watch.blocker) || result.is_err() || {
                    let Some(reason) = self.visit(watch, !lit, trail) else { return false };
                    result = trail.imply(watch.blocker, reason);
                    true
                }
            });
            self.watches[(!lit).index()] = watches;
            result?;
        }
        Ok(())
    }

    /// Moves the watch away from `falsified`, or else returns why its blocker must hold.
    fn visit(&mut self, watch: &mut Watch, falsified: Lit, trail: &Trail) -> Option<Reason> {
        if watch.clause == BINARY {
            return Some(Reason::Binary(falsified));
        }
        let (header, rest) = self.arena[watch.clause as usize..].split_at_mut(HEADER);
        let words = &mut rest[..header[LEN] as usize];
        let other = words[0] ^ words[1] ^ word(falsified);
        watch.blocker = lit(other);
        if !trail.holds(watch.blocker) {
            let middle = header[SEARCHED] as usize;
            let is_free = |&word: &u32| !trail.holds(!lit(word));
            let later = words[middle..].iter().position(is_free).map(|at| middle + at);
            if let Some(at) =
                later.or_else(|| words[2..middle].iter().position(is_free).map(|at| 2 + at))
            {
                self.ticks += 2 + at.abs_diff(middle) / 4;
                header[SEARCHED] = at as u32;
                (words[0], words[1], words[at]) = (other, words[at], word(falsified));
                self.watches[words[1] as usize].push(*watch);
                return None;
            }
            self.ticks += words.len() / 4;
        }
        Some(Reason::Clause(watch.clause))
    }

    pub(super) fn is_full(&self) -> bool {
        self.forgettable.len() >= self.limit
    }

    /// Forgets the half of the learnt clauses that has been idle longest, and all that `trail`
    /// decides. The trail is on the root level, and propagated.
    pub(super) fn reduce(&mut self, trail: &Trail) {
        let (mut old, mut forgettable) =
            (mem::take(&mut self.arena), mem::take(&mut self.forgettable));
        let idle = |&clause: &u32| Reverse(self.clock.wrapping_sub(old[clause as usize + USED]));
        forgettable.sort_by_key(idle);
        for &clause in &forgettable[..forgettable.len() / 2] {
            old[clause as usize + HEADER] = word(Lit::TRUE);
        }
        self.watches.iter_mut().for_each(|watches| watches.retain(|watch| watch.clause == BINARY));
        let (mut start, mut open) = (0, Vec::new());
        while start < old.len() {
            if !lits(&old, start).any(|lit| trail.holds(lit)) {
                open.clear();
                open.extend(lits(&old, start).filter(|&lit| !trail.holds(!lit)));
                self.store(&open, old[start + GLUE], old[start + USED]);
            }
            start += HEADER + old[start + LEN] as usize;
        }
        self.ticks += old.len();
        self.limit += LIMIT_STEP;
    }

    fn store(&mut self, lits: &[Lit], glue: u32, used: u32) -> Reason {
        let start = u32::try_from(self.arena.len()).expect("the clauses take less than 16 GB");
        let clause = if lits.len() == 2 { BINARY } else { start };
        self.watches[lits[0].index()].push(Watch { blocker: lits[1], clause });
        self.watches[lits[1].index()].push(Watch { blocker: lits[0], clause });
        if clause == BINARY {
            return Reason::Binary(lits[1]);
        }
        self.arena.extend([lits.len() as u32, glue, used, 2]);
        self.arena.extend(lits.iter().copied().map(word));
        if glue > PERMANENT_GLUE {
            self.forgettable.push(clause);
        }
        Reason::Clause(clause)
    }
}

fn lits(arena: &[u32], start: usize) -> impl Iterator<Item = Lit> {
    arena[start + HEADER..][..arena[start + LEN] as usize].iter().copied().map(lit)
}

fn lit(word: u32) -> Lit {
    Lit::from_index(word as usize)
}

fn word(lit: Lit) -> u32 {
    lit.index() as u32
}
