//! Where clauses go, and a compact list of them.

use crate::Lit;

/// Takes clauses and hands out variables: a formula, or a live solver.
pub trait ClauseSink {
    /// The positive literal of a new variable.
    fn new_lit(&mut self) -> Lit;

    /// Adds a clause. It may hold constants, and repeated or complementary literals.
    fn add_clause(&mut self, clause: &[Lit]);
}

/// Clauses in one allocation. Each is sorted, and has no constant and no variable twice.
#[derive(Clone, Debug, Default)]
pub struct Clauses {
    lits: Vec<Lit>,
    ends: Vec<u32>,
}

impl Clauses {
    /// Appends the normal form of `clause`, unless it always holds.
    pub fn push(&mut self, clause: impl IntoIterator<Item = Lit>) {
        let start = self.lits.len();
        self.lits.extend(clause);
        let clause = &mut self.lits[start..];
        if clause.first().is_some_and(|first| !first.is_constant())
            && clause.is_sorted_by(|a, b| a.var() < b.var())
        {
            return self.end_clause();
        }
        clause.sort_unstable();
        let mut end = start;
        let mut previous = Lit::FALSE;
        for position in start..self.lits.len() {
            let lit = self.lits[position];
            // `TRUE` sorts first, where it meets the initial `FALSE`.
            if lit == !previous {
                self.lits.truncate(start);
                return;
            }
            if lit != previous {
                self.lits[end] = lit;
                end += 1;
                previous = lit;
            }
        }
        self.lits.truncate(end);
        self.end_clause();
    }

    #[inline]
    fn end_clause(&mut self) {
        self.ends.push(self.lits.len().try_into().expect("clauses have fewer than 2^32 literals"));
    }

    /// The number of clauses.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no clause.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The number of literals in all clauses together.
    pub fn lit_count(&self) -> usize {
        self.lits.len()
    }

    /// The clause at a position.
    ///
    /// # Panics
    /// If there are not that many clauses.
    #[inline]
    pub fn get(&self, index: usize) -> &[Lit] {
        &self.lits[self.start(index)..self.ends[index] as usize]
    }

    /// The number of literals in the clauses before a position.
    #[inline]
    pub(crate) fn start(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |previous| self.ends[previous] as usize)
    }

    /// The clauses, in the order in which they were added.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Lit]> + Clone {
        self.since(0)
    }

    /// The clauses that were added after the first `count`.
    pub fn since(&self, count: usize) -> impl ExactSizeIterator<Item = &[Lit]> + Clone {
        (count..self.len()).map(|index| self.get(index))
    }
}
