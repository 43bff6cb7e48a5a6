//! Implicit hitting sets, as Algorithm 2 of Saikko, Dodaro, Alviano and Järvisalo (2018).
//!
//! An integer program picks the cheapest soft literals that hit all known cores, which is a lower
//! bound. The SAT solver then either satisfies all the others, or finds a new core among them.

use maxasp_formula::{Lit, Stopped};
use rustc_hash::{FxHashMap, FxHashSet};

use super::cores;
use crate::Technique;
use crate::ip::{Finding, IntegerProgram, Relaxation, Row};
use crate::search::Search;
use maxasp_sat::Answer;

/// Beyond this many literals in the formula, its linear relaxation takes longer than it saves.
const LP_BOUND_LIMIT: usize = 300_000;

pub(crate) fn run(search: &mut Search<'_>) -> Result<(), Stopped> {
    search.load()?;
    let settings = search.level.settings;
    let mut ihs = Ihs::new(search);
    if settings.uses(Technique::NonCoreConstraints) {
        ihs.add_non_core_constraints(search);
    }
    let is_small = search.level.problem.read().clauses().lit_count() <= LP_BOUND_LIMIT;
    let mut completion = None;
    if settings.uses(Technique::LpBound) && is_small {
        completion
            .insert(Relaxation::new(search))
            .solve_root(search, |search, bound| search.raise(bound))?;
    }

    let mut hitting_set = FxHashSet::default();
    while ihs.extract_cores(search, hitting_set)? {
        if settings.uses(Technique::ReducedCostFixing) {
            completion.iter_mut().for_each(|completion| completion.fix_by_reduced_costs(search));
            ihs.fix_by_reduced_costs(search)?;
        }
        let optimal = ihs.program.solve(search, |search, finding| match finding {
            Finding::Bound(bound) => search.raise(bound),
            Finding::Proposal(_) => Ok(()),
        })?;
        let Some(optimal) = optimal else { break };
        hitting_set = optimal.into_iter().collect();
    }
    search.pacer.poll()
}

struct Ihs {
    /// Over the variables of the objective only.
    program: IntegerProgram,
    weights: FxHashMap<Lit, i64>,
    fixed: FxHashSet<Lit>,
}

impl Ihs {
    fn new(search: &mut Search<'_>) -> Self {
        let objective = search.level.objective();
        Self {
            program: IntegerProgram::new(objective, search.rng.i32(0..i32::MAX)),
            weights: objective.terms().iter().map(|term| (term.lit, term.weight)).collect(),
            fixed: FxHashSet::default(),
        }
    }

    fn add_non_core_constraints(&mut self, search: &Search<'_>) {
        let formula = search.level.problem.read();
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
        search: &mut Search<'_>,
        hitting_set: FxHashSet<Lit>,
    ) -> Result<bool, Stopped> {
        let settings = search.level.settings;
        let lits = search.level.objective().terms().iter().map(|term| term.lit);
        let mut assumptions: Vec<Lit> =
            lits.filter(|lit| !hitting_set.contains(lit)).map(|lit| !lit).collect();
        let rows = self.program.row_count();
        while let Answer::Core(mut core) = search.solve(&assumptions, None)? {
            if settings.uses(Technique::CoreMinimization) {
                core = cores::minimize(search, core, |lit| self.weights[&!lit])?;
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

    fn fix_by_reduced_costs(&mut self, search: &mut Search<'_>) -> Result<(), Stopped> {
        let Some(relaxed) = self.program.relax(&search.pacer)? else { return Ok(()) };
        search.raise(self.program.bound(&relaxed))?;
        for lit in self.program.fixed(&relaxed, search.bounds.upper()) {
            if self.fixed.insert(lit) {
                self.program.add(&Row::clause([lit]));
                search.learn([lit]);
            }
        }
        Ok(())
    }
}
