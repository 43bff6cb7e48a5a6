//! Implicit hitting sets, as Algorithm 2 of Saikko, Dodaro, Alviano and Järvisalo (2018).
//!
//! An integer program picks the cheapest soft literals that hit all known cores, which is a lower
//! bound. The SAT solver then either satisfies all the others, or finds a new core among them. The
//! paper's refinements are each a [`Technique`] that can be switched off. Unlike the paper, we
//! round large weights for HiGHS, so its bound may stay short, and OLL then finishes the proof.

use maxasp_formula::{Lit, Stopped};
use maxasp_mip::{IntegerProgram, MipEvent, Row};
use maxasp_sat::Answer;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cores::CoreMinimizer;
use super::kind::Technique;
use super::relaxation::Relaxation;
use crate::portfolio::worker::Worker;

pub(crate) fn run(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    worker.load()?;
    let settings = worker.level.settings;
    let mut ihs = Ihs::new(worker);
    if settings.uses(Technique::NonCoreConstraints) {
        ihs.add_non_core_constraints(worker);
    }
    let is_small =
        worker.level.formula.read().clauses().lit_count() <= worker.params().ihs_lp_literals;
    let mut relaxation = None;
    if settings.uses(Technique::LpBound) && is_small {
        relaxation
            .insert(Relaxation::new(worker))
            .solve_root(worker, |worker, bound| worker.raise_lower_bound(bound))?;
    }

    let mut hitting_set = FxHashSet::default();
    while ihs.extract_cores(worker, hitting_set)? {
        if settings.uses(Technique::ReducedCostFixing) {
            relaxation.iter_mut().for_each(|relaxation| relaxation.fix_by_reduced_costs(worker));
            ihs.fix_by_reduced_costs(worker)?;
        }
        let optimal =
            ihs.program.solve(worker.bounds.upper(), worker.monitor(), |event| match event {
                MipEvent::Bound(bound) => worker.raise_lower_bound(bound),
                MipEvent::Proposal(_) => Ok(()),
            })?;
        let Some(optimal) = optimal else { break };
        hitting_set = optimal.into_iter().collect();
    }
    worker.check_stop()
}

struct Ihs {
    /// Over the variables of the objective only.
    program: IntegerProgram,
    weights: FxHashMap<Lit, i64>,
    fixed: FxHashSet<Lit>,
}

impl Ihs {
    fn new(worker: &mut Worker<'_>) -> Self {
        let objective = worker.level.objective();
        Self {
            program: IntegerProgram::new(objective, worker.rng.i32(0..i32::MAX)),
            weights: objective.terms().iter().map(|term| (term.lit, term.weight)).collect(),
            fixed: FxHashSet::default(),
        }
    }

    fn add_non_core_constraints(&mut self, worker: &Worker<'_>) {
        let formula = worker.level.formula.read();
        let clauses = formula.clauses().iter().map(|clause| Row::clause(clause.iter().copied()));
        for row in clauses.chain(formula.linears().iter().map(Row::linear)) {
            if row.lits().all(|lit| self.program.has_column(lit)) {
                self.program.add(&row);
            }
        }
    }

    /// Adds cores that `hitting_set` misses, and says whether there were any.
    fn extract_cores(
        &mut self,
        worker: &mut Worker<'_>,
        hitting_set: FxHashSet<Lit>,
    ) -> Result<bool, Stopped> {
        let settings = worker.level.settings;
        let lits = worker.level.objective().terms().iter().map(|term| term.lit);
        let mut assumptions: Vec<Lit> =
            lits.filter(|lit| !hitting_set.contains(lit)).map(|lit| !lit).collect();
        let rows = self.program.row_count();
        while let Answer::Core(mut core) = worker.solve(&assumptions, None)? {
            if settings.uses(Technique::CoreMinimization) {
                core =
                    CoreMinimizer::unlimited().minimize(worker, core, |lit| self.weights[&!lit])?;
            }
            self.program.add(&Row::clause(core.iter().map(|&lit| !lit)));
            if !settings.uses(Technique::DisjointCores) {
                break;
            }
            let core: FxHashSet<Lit> = core.into_iter().collect();
            assumptions.retain(|lit| !core.contains(lit));
        }
        Ok(self.program.row_count() > rows)
    }

    fn fix_by_reduced_costs(&mut self, worker: &mut Worker<'_>) -> Result<(), Stopped> {
        let Some(relaxed) = self.program.relax(worker.monitor())? else { return Ok(()) };
        worker.raise_lower_bound(self.program.bound(&relaxed))?;
        for lit in self.program.fixed(&relaxed, worker.bounds.upper()) {
            if self.fixed.insert(lit) {
                self.program.add(&Row::clause([lit]));
                worker.learn([lit]);
            }
        }
        Ok(())
    }
}
