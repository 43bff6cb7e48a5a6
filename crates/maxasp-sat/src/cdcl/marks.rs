//! The space in which conflicts are analyzed. Each analysis leaves it clean for the next.

use maxasp_formula::{Lit, Var};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Mark {
    #[default]
    None,
    /// In the learnt clause, resolved away, or implied by the clause.
    Seen,
    /// Known not to be implied by the clause.
    Needed,
}

/// The literals that the learnt clause has on one level.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Block {
    pub(super) len: u32,
    /// The least position of one on the trail.
    pub(super) earliest: u32,
}

#[derive(Debug, Default)]
pub(super) struct Marks {
    marks: Vec<Mark>,
    marked: Vec<Var>,
    /// The false literals of the reasons that are being read.
    pub(super) stack: Vec<Lit>,
    /// By level.
    pub(super) blocks: Vec<Block>,
    /// By level, the last count of levels that has met it.
    stamps: Vec<u64>,
    counts: u64,
}

impl Marks {
    pub(super) fn grow(&mut self, var_count: usize) {
        self.marks.resize(var_count, Mark::None);
    }

    /// Makes room for the levels up to `level`.
    pub(super) fn reach(&mut self, level: usize) {
        if self.blocks.len() <= level {
            self.blocks.resize(level + 1, Block::default());
            self.stamps.resize(level + 1, 0);
        }
    }

    #[inline]
    pub(super) fn get(&self, var: Var) -> Mark {
        self.marks[var.index()]
    }

    /// Marks `var` and says so, unless it has a mark.
    #[inline]
    pub(super) fn mark(&mut self, var: Var, mark: Mark) -> bool {
        let is_new = self.marks[var.index()] == Mark::None;
        if is_new {
            self.marks[var.index()] = mark;
            self.marked.push(var);
        }
        is_new
    }

    pub(super) fn clear(&mut self) {
        self.marked.drain(..).for_each(|var| self.marks[var.index()] = Mark::None);
    }

    /// The number of different `levels`, or `limit` if that is less.
    pub(super) fn count_levels(
        &mut self,
        levels: impl Iterator<Item = usize>,
        limit: usize,
    ) -> usize {
        self.counts += 1;
        let is_new =
            |&level: &usize| std::mem::replace(&mut self.stamps[level], self.counts) != self.counts;
        levels.filter(is_new).take(limit).count()
    }
}
