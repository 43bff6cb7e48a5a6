//! The clauses that one solver has to itself, with two watched literals each.
//!
//! They lie end to end in one arena, and a clause is known by where it starts. A watch has a
//! blocking literal (Chu, Harwood and Stuckey, 2009), and the search for a new watch goes on where
//! the last one ended (Gent, 2013). A binary clause is nothing but its two watches.

use maxasp_formula::Lit;

use super::trail::{Conflict, Reason, Trail};
use super::watches::{BINARY, Watch, Watches};

/// The words before a clause's literals: its length, its [`Usage`], and where the last search for
/// a watch ended.
const LEN: usize = 0;
const USAGE: usize = 1;
const SEARCHED: usize = 2;
const HEADER: usize = 3;

/// What decides how long a clause is kept.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Usage {
    /// The least number of decision levels that its literals have had (LBD). It is 0 for a clause
    /// that was given and not learnt.
    pub(super) glue: u16,
    /// The reductions that it survives without taking part in another conflict.
    pub(super) grace: u8,
    pub(super) is_vivified: bool,
    /// The next compaction drops it.
    pub(super) is_garbage: bool,
}

impl Usage {
    /// The usage of a clause that has just been learnt.
    pub(super) fn learnt(glue: usize) -> Self {
        Self { glue: glue.clamp(1, u16::MAX.into()) as u16, grace: 1, ..Self::default() }
    }

    fn pack(self) -> u32 {
        let flags = u32::from(self.is_vivified) | u32::from(self.is_garbage) << 1;
        u32::from(self.glue) | u32::from(self.grace) << 16 | flags << 24
    }

    fn unpack(word: u32) -> Self {
        let (is_vivified, is_garbage) = (word >> 24 & 1 == 1, word >> 25 & 1 == 1);
        Self { glue: word as u16, grace: (word >> 16) as u8, is_vivified, is_garbage }
    }
}

#[derive(Debug, Default)]
pub(super) struct Clauses {
    arena: Vec<u32>,
    watches: Watches,
    /// The learnt clauses of the arena, in ascending order.
    learnt: Vec<u32>,
    /// The watches that have left the list which is being visited, each with its new literal.
    moved: Vec<(Lit, Watch)>,
}

impl Clauses {
    pub(super) fn grow(&mut self, var_count: usize) {
        self.watches.grow(var_count);
    }

    /// Adds a clause that watches its first two literals, and returns it as a reason for the first.
    pub(super) fn add(&mut self, lits: &[Lit], usage: Usage) -> Reason {
        if let [first, second] = *lits {
            self.watch(first, second, BINARY);
            return Reason::Binary(second);
        }
        let clause = u32::try_from(self.arena.len()).expect("the clauses take less than 16 GB");
        self.arena.extend([lits.len() as u32, usage.pack(), 2]);
        self.arena.extend(lits.iter().copied().map(word));
        self.watch(lits[0], lits[1], clause);
        self.learnt.extend((usage.glue > 0).then_some(clause));
        Reason::Clause(clause)
    }

    fn watch(&mut self, first: Lit, second: Lit, clause: u32) {
        self.watches.push(first, Watch { blocker: second, clause });
        self.watches.push(second, Watch { blocker: first, clause });
    }

    #[inline]
    pub(super) fn lits(&self, clause: u32) -> impl ExactSizeIterator<Item = Lit> + Clone {
        let (header, rest) = self.arena[clause as usize..].split_at(HEADER);
        rest[..header[LEN] as usize].iter().copied().map(lit)
    }

    pub(super) fn usage(&self, clause: u32) -> Usage {
        Usage::unpack(self.arena[clause as usize + USAGE])
    }

    pub(super) fn set_usage(&mut self, clause: u32, usage: Usage) {
        self.arena[clause as usize + USAGE] = usage.pack();
    }

    pub(super) fn learnt(&self) -> &[u32] {
        &self.learnt
    }

    /// The words of all clauses.
    pub(super) fn size(&self) -> usize {
        self.arena.len()
    }

    /// The first word of what [`Self::propagate`] reads.
    #[inline]
    pub(super) fn first_word(&self, falsified: Lit) -> u32 {
        self.watches.first_word(falsified)
    }

    /// Assigns what follows from `falsified` being false, and adds its steps to `ticks`.
    #[inline]
    pub(super) fn propagate(
        &mut self,
        falsified: Lit,
        trail: &mut Trail,
        ticks: &mut u64,
    ) -> Result<(), Conflict> {
        let watches = self.watches.list(falsified);
        let (mut kept, mut read, mut result) = (0, 0, Ok(()));
        let mut steps = watches.len() / 4;
        while result.is_ok()
            && let Some(&(mut watch)) = watches.get(read)
        {
            read += 1;
            if trail.holds(watch.blocker) {
                // The clause is satisfied.
            } else if watch.clause == BINARY {
                result = trail.imply(watch.blocker, Reason::Binary(falsified));
            } else {
                let (header, rest) = self.arena[watch.clause as usize..].split_at_mut(HEADER);
                let words = &mut rest[..header[LEN] as usize];
                let other = words[0] ^ words[1] ^ word(falsified);
                watch.blocker = lit(other);
                steps += 2;
                if !trail.holds(watch.blocker) {
                    let middle = header[SEARCHED] as usize;
                    let is_free = |&word: &u32| !trail.holds(!lit(word));
                    let later = words[middle..].iter().position(is_free).map(|at| middle + at);
                    let earlier = || words[2..middle].iter().position(is_free).map(|at| 2 + at);
                    let Some(at) = later.or_else(earlier) else {
                        steps += words.len() / 8;
                        result = trail.imply(watch.blocker, Reason::Clause(watch.clause));
                        watches[kept] = watch;
                        kept += 1;
                        continue;
                    };
                    steps += at.abs_diff(middle) / 8;
                    header[SEARCHED] = at as u32;
                    let found = lit(words[at]);
                    if !trail.holds(found) {
                        (words[0], words[1], words[at]) = (other, words[at], word(falsified));
                        self.moved.push((found, watch));
                        continue;
                    }
                    // A true literal was assigned no later than `falsified`, so it can block.
                    watch.blocker = found;
                }
            }
            watches[kept] = watch;
            kept += 1;
        }
        *ticks += steps as u64;
        if kept < read {
            let len = watches.len();
            watches.copy_within(read.., kept);
            self.watches.truncate(falsified, len - (read - kept));
            self.moved.drain(..).for_each(|(lit, watch)| self.watches.push(lit, watch));
        }
        result
    }

    /// Drops the garbage and all that `trail` decides, from the clause at `start` on. The trail is
    /// on the root level and propagated, so no clause is the reason of a literal that is ever read.
    pub(super) fn compact(&mut self, start: u32, trail: &Trail) {
        let old = self.arena.split_off(start as usize);
        let next = |&at: &usize| old.get(at + LEN).map(|&len| at + HEADER + len as usize);
        let clauses = std::iter::successors(Some(0), next).take_while(|&at| at < old.len());

        let mut is_swept = vec![false; 2 * trail.var_count()];
        for &watched in clauses.clone().flat_map(|at| &old[at + HEADER..][..2]) {
            if !std::mem::replace(&mut is_swept[watched as usize], true) {
                let stays = |watch: Watch| watch.clause < start || watch.clause == BINARY;
                self.watches.retain(lit(watched), stays);
            }
        }
        self.learnt.truncate(self.learnt.partition_point(|&clause| clause < start));
        let mut open = Vec::new();
        for at in clauses {
            let usage = Usage::unpack(old[at + USAGE]);
            let lits = old[at + HEADER..][..old[at + LEN] as usize].iter().copied().map(lit);
            if !usage.is_garbage && !lits.clone().any(|lit| trail.holds(lit)) {
                open.clear();
                open.extend(lits.filter(|&lit| trail.is_open(lit)));
                self.add(&open, usage);
            }
        }
        self.watches.defragment();
    }
}

#[inline]
pub(super) fn lit(word: u32) -> Lit {
    Lit::from_index(word as usize)
}

#[inline]
fn word(lit: Lit) -> u32 {
    lit.index() as u32
}
