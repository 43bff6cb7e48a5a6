//! Lets the encodings of rustsat write to a [`ClauseSink`].

use std::cell::RefCell;

use rustsat::encodings::CollectClauses;
use rustsat::instances::ManageVars;
use rustsat::types as theirs;

use crate::{ClauseSink, Lit, Var};

pub(super) fn export(lit: Lit) -> theirs::Lit {
    theirs::Lit::new(lit.var().index() as u32, !lit.is_positive())
}

pub(super) fn import(lit: theirs::Lit) -> Lit {
    Var::from_index(lit.vidx()).positive().negated_if(lit.is_neg())
}

/// Runs an encoding of rustsat, which wants its collector of clauses and its manager of variables
/// as two borrows.
pub(super) fn encode<T>(
    sink: &mut dyn ClauseSink,
    encoding: impl FnOnce(&mut Bridge<'_, '_>, &mut Bridge<'_, '_>) -> Result<T, rustsat::OutOfMemory>,
) -> T {
    let sink = RefCell::new(sink);
    let bridge = || Bridge { sink: &sink, count: 0, clause: Vec::new() };
    encoding(&mut bridge(), &mut bridge()).expect("a bridge never reports a lack of memory")
}

/// One of the two roles of a sink. `count` is the number of clauses or variables so far, of which
/// rustsat only takes differences.
pub(super) struct Bridge<'a, 'sink> {
    sink: &'a RefCell<&'sink mut dyn ClauseSink>,
    count: u32,
    clause: Vec<Lit>,
}

impl CollectClauses for Bridge<'_, '_> {
    fn n_clauses(&self) -> usize {
        self.count as usize
    }

    fn extend_clauses<T>(&mut self, clauses: T) -> Result<(), rustsat::OutOfMemory>
    where
        T: IntoIterator<Item = theirs::Clause>,
    {
        for clause in clauses {
            self.clause.clear();
            self.clause.extend(clause.into_iter().map(import));
            self.sink.borrow_mut().add_clause(&self.clause);
            self.count += 1;
        }
        Ok(())
    }
}

/// Encodings only ask for new variables. The sink owns the numbering, so the methods that would
/// move it change nothing.
impl ManageVars for Bridge<'_, '_> {
    fn new_var(&mut self) -> theirs::Var {
        self.count += 1;
        export(self.sink.borrow_mut().new_lit()).var()
    }

    fn n_used(&self) -> u32 {
        self.count
    }

    fn max_var(&self) -> Option<theirs::Var> {
        None
    }

    fn increase_next_free(&mut self, _: theirs::Var) -> bool {
        false
    }

    fn combine(&mut self, _: Self) {}

    fn forget_from(&mut self, _: theirs::Var) {}
}
