//! A SAT solver that follows a growing formula, and whose models the refiners have accepted.

use std::mem;
use std::sync::Arc;
use std::time::Duration;

use maxasp_formula::{Assignment, ClauseSink, Stopped, Verdict};

use crate::problem::Problem;
use crate::scheduler::Pacer;
use maxasp_sat::{Answer, Query, SatSolver, SolverKind};

/// The clauses that are loaded between two looks at the pacer, and the typical time for each.
const BATCH: usize = 20_000;
const WORK_PER_CLAUSE: Duration = Duration::from_nanos(300);

/// Up to this many redundant clauses, what a native solver learns over their variables is worth
/// more than the time that they take.
const FEW_REDUNDANT: usize = 30_000;

pub(crate) struct Oracle {
    pub(crate) sat: SatSolver,
    /// Whether the solver gets the redundant constraints, once that is settled.
    takes_all: Option<bool>,
    clauses_read: usize,
    linears_read: usize,
    refiners_read: usize,
}

impl Oracle {
    pub(crate) fn new(kind: SolverKind, seed: u64) -> Self {
        Self {
            sat: SatSolver::new(kind, seed, &maxasp_sat::Params::default()),
            takes_all: None,
            clauses_read: 0,
            linears_read: 0,
            refiners_read: 0,
        }
    }

    /// Reads what the formula has gained since the last call.
    pub(crate) fn catch_up(&mut self, problem: &Problem, pacer: &Pacer) -> Result<(), Stopped> {
        let takes_all = *self.takes_all.get_or_insert_with(|| {
            let formula = problem.read();
            let redundant = || formula.clauses().len() - formula.essential_clauses(0).count();
            self.sat.kind() == SolverKind::Cadical || redundant() <= FEW_REDUNDANT
        });
        loop {
            let formula = problem.read();
            self.sat.reserve(&formula, takes_all);
            let end = formula.clauses().len().min(self.clauses_read + BATCH);
            for index in mem::replace(&mut self.clauses_read, end)..end {
                if takes_all || formula.is_essential_clause(index) {
                    self.sat.add_clause(formula.clauses().get(index));
                }
            }
            if end < formula.clauses().len() {
                drop(formula);
                pacer.pace(WORK_PER_CLAUSE * BATCH as u32)?;
                continue;
            }
            let new =
                mem::replace(&mut self.linears_read, formula.linears().len())..self.linears_read;
            let wanted = new.filter(|&index| takes_all || formula.is_essential_linear(index));
            let linears: Vec<_> = wanted.map(|index| formula.linears()[index].clone()).collect();
            drop(formula);
            self.sat.add_linears(&linears);
            break;
        }
        for refiner in &problem.refiners()[self.refiners_read..] {
            self.sat.consult(refiner.as_ref());
            self.refiners_read += 1;
        }
        Ok(())
    }

    /// Solves and refines until a model is accepted. A limit on conflicts is for all rounds
    /// together, and each rejected model counts as one.
    pub(crate) fn solve(
        &mut self,
        problem: &Problem,
        mut query: Query<'_>,
        pacer: &Arc<Pacer>,
    ) -> Result<Answer<Assignment>, Stopped> {
        loop {
            self.catch_up(problem, pacer)?;
            let start = self.sat.conflicts();
            let model = match self.sat.solve(query, &(pacer.clone() as _))? {
                Answer::Model(()) => self.sat.model(),
                Answer::Core(core) => return Ok(Answer::Core(core)),
                Answer::Unknown => return Ok(Answer::Unknown),
            };
            if problem.refine(&model, pacer)? == Verdict::Accepted {
                return Ok(Answer::Model(model));
            }
            if let Some(conflicts) = &mut query.conflicts {
                let spent = self.sat.conflicts() - start + 1;
                if spent >= u64::from(*conflicts) {
                    return Ok(Answer::Unknown);
                }
                *conflicts -= spent as u32;
            }
        }
    }
}
