//! The whole formula as an integer program, and its linear relaxation.
//!
//! The redundant constraints are left out, since the refiners enforce the same. At the root, the
//! refiners cut off fractional solutions by loop formulas, and reduced costs fix literals.

use maxasp_formula::{Lit, Stopped};
use maxasp_mip::{Fractional, IntegerProgram, Partitions, ReducedObjective, Row};
use rustc_hash::FxHashSet;

use crate::portfolio::worker::Worker;

/// An integer program that follows the formula as it grows.
#[derive(Debug)]
pub(super) struct Relaxation {
    pub(super) program: IntegerProgram,
    partitions: Partitions,
    clauses_read: usize,
    linears_read: usize,
    /// The optimum of the last linear relaxation.
    root: Option<Fractional>,
    fixed: FxHashSet<Lit>,
}

impl Relaxation {
    pub(super) fn new(worker: &mut Worker<'_>) -> Self {
        let mut program =
            IntegerProgram::new(worker.level.objective(), worker.rng.i32(0..i32::MAX));
        program.add(&Row::clause([worker.level.guard]));
        let partitions =
            Partitions::find(&worker.level.formula.read(), worker.params().mip_partition_steps);
        partitions.rows().iter().for_each(|row| program.add(row));
        let (root, fixed) = Default::default();
        Self { program, partitions, clauses_read: 0, linears_read: 0, root, fixed }
    }

    /// Loads what the formula has gained, and says whether that was anything.
    pub(super) fn load(&mut self, worker: &Worker<'_>) -> bool {
        let rows = self.program.row_count();
        let formula = worker.level.formula.read();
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
    pub(super) fn solve_root<E: From<Stopped>>(
        &mut self,
        worker: &Worker<'_>,
        mut report: impl FnMut(&Worker<'_>, i64) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mut best, mut stalls) = (i64::MIN, 0);
        while self.load(worker) && stalls < worker.params().mip_stalled_cut_rounds {
            let Some(root) = self.program.relax(worker.monitor())? else { break };
            let bound = self.program.bound(&root);
            stalls = if bound > best { 0 } else { stalls + 1 };
            best = best.max(bound);
            report(worker, bound)?;
            worker.level.formula.separate(&|lit| root.value(lit));
            self.root = Some(root);
        }
        Ok(())
    }

    /// Looks for a solution near the optimum of the relaxation. The SAT solver decides the literals
    /// as they are rounded, the surest first, and repairs what does not fit.
    pub(super) fn round(&self, worker: &mut Worker<'_>) -> Result<(), Stopped> {
        let Some(root) = &self.root else { return Ok(()) };
        worker.load()?;
        worker.oracle.sat.guide(&self.program.rounded(root), true);
        let answer = worker.solve(&[], Some(worker.params().mip_rounding_conflicts));
        worker.oracle.sat.guide(&[], false);
        answer.map(drop)
    }

    /// The objective as the duals at the root rewrite it.
    pub(super) fn reduced(&self) -> Option<ReducedObjective> {
        self.root.as_ref().map(|root| self.program.reduced(root))
    }

    /// Tells all workers the literals that the reduced costs at the root fix.
    pub(super) fn fix_by_reduced_costs(&mut self, worker: &mut Worker<'_>) {
        let Some(root) = &self.root else { return };
        for lit in self.program.fixed(root, worker.bounds.upper()) {
            if self.fixed.insert(lit) {
                worker.learn([lit]);
            }
        }
    }
}
