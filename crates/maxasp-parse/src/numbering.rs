//! Dense atoms for the sparse numbers of a ground format.

use maxasp_program::{Atom, Literal};
use rustc_hash::FxHashMap;

/// The table may have this many slots for each atom, which keeps memory linear in the input.
const SLOTS_PER_ATOM: usize = 8;
/// It may have this many more, since small inputs do not start at 1 either.
const SPARE_SLOTS: usize = 1 << 16;

/// Numbers atoms in the order of their first mention.
#[derive(Debug, Default)]
pub(crate) struct Numbering {
    table: Vec<Option<Atom>>,
    /// The numbers that were too large for the table when they first came.
    outliers: FxHashMap<u32, Atom>,
    count: usize,
}

impl Numbering {
    pub(crate) fn get(&self, number: u32) -> Option<Atom> {
        let listed = self.table.get(number as usize).copied().flatten();
        listed.or_else(|| self.outliers.get(&number).copied())
    }

    pub(crate) fn atom(&mut self, number: u32) -> Atom {
        self.get(number).unwrap_or_else(|| self.insert(number))
    }

    pub(crate) fn literal(&mut self, number: i32) -> Literal {
        let atom = self.atom(number.unsigned_abs());
        if number < 0 { atom.negative() } else { atom.positive() }
    }

    fn insert(&mut self, number: u32) -> Atom {
        let atom = Atom::from_index(self.count);
        self.count += 1;
        let slot = number as usize;
        if slot < SLOTS_PER_ATOM * self.count + SPARE_SLOTS {
            self.table.resize(self.table.len().max(slot + 1), None);
            self.table[slot] = Some(atom);
        } else {
            self.outliers.insert(number, atom);
        }
        atom
    }
}
