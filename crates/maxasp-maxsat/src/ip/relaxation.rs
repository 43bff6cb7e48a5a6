//! The whole formula as an integer program, without the constraints that refiners enforce anyway.

use maxasp_formula::{Lit, Stopped};
use rustc_hash::FxHashSet;

use super::partitions::Partitions;
use super::program::Fractional;
use super::{IntegerProgram, Row};
use crate::search::Search;

/// The rounds of cuts that may pass without raising the bound.
const STALL_LIMIT: usize = 8;

/// An integer program that follows the formula as it grows.
#[derive(Debug)]
pub(crate) struct Relaxation {
    pub(crate) program: IntegerProgram,
    partitions: Partitions,
    clauses_read: usize,
    linears_read: usize,
    /// The optimum of the last linear relaxation.
    root: Option<Fractional>,
    fixed: FxHashSet<Lit>,
}

impl Relaxation {
    pub(crate) fn new(search: &mut Search<'_>) -> Self {
        let mut program =
            IntegerProgram::new(search.level.objective(), search.rng.i32(0..i32::MAX));
        program.add(&Row::clause([search.level.guard]));
        let partitions = Partitions::find(&search.level.problem.read());
        partitions.rows().iter().for_each(|row| program.add(row));
        let (root, fixed) = Default::default();
        Self { program, partitions, clauses_read: 0, linears_read: 0, root, fixed }
    }

    /// Reads what the formula has gained, and says whether that was anything.
    pub(crate) fn catch_up(&mut self, search: &Search<'_>) -> bool {
        let rows = self.program.row_count();
        let formula = search.level.problem.read();
        for clause in formula.essential_clauses(self.clauses_read) {
            if !self.partitions.implies(clause) {
                self.program.add(&Row::clause(clause.iter().copied()));
            }
        }
        let new = self.linears_read..formula.linears().len();
        for index in new.filter(|&index| formula.is_essential_linear(index)) {
            self.program.add(&Row::linear(&formula.linears()[index]));
        }
        (self.clauses_read, self.linears_read) = (formula.clauses().len(), formula.linears().len());
        self.program.row_count() > rows
    }

    /// Reports the bounds of the linear relaxation, with the refiners' cuts.
    pub(crate) fn solve_root(
        &mut self,
        search: &Search<'_>,
        mut report: impl FnMut(&Search<'_>, i64) -> Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        let (mut best, mut stalls) = (i64::MIN, 0);
        while self.catch_up(search) && stalls < STALL_LIMIT {
            let Some(root) = self.program.relax(&search.pacer)? else { break };
            let bound = self.program.bound(&root);
            stalls = if bound > best { 0 } else { stalls + 1 };
            best = best.max(bound);
            report(search, bound)?;
            search.level.problem.separate(&|lit| root.value(lit));
            self.root = Some(root);
        }
        Ok(())
    }

    /// Tells all engines the literals that the reduced costs at the root fix.
    pub(crate) fn fix_by_reduced_costs(&mut self, search: &mut Search<'_>) {
        let Some(root) = &self.root else { return };
        for lit in self.program.fixed(root, search.bounds.upper()) {
            if self.fixed.insert(lit) {
                search.learn([lit]);
            }
        }
    }
}
