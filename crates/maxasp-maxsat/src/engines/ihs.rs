//! Implicit hitting sets, as Algorithm 2 of Saikko, Dodaro, Alviano and Järvisalo (2018).
//!
//! An integer program picks the cheapest soft literals that hit all known cores, which is a lower
//! bound. The SAT solver then either satisfies all the others, or finds a new core among them. The
//! paper's refinements are each a [`Technique`] that can be switched off, and so are three more.
//!
//! Cores are [weakened](super::weakening), so that fewer are needed. And since a run of the
//! integer program costs far more than a core, it is put off (Davies and Bacchus, 2013): cores
//! first come from the optimum of its linear relaxation, which HiGHS updates in a few pivots, and
//! then from any hitting set on the way that is cheaper than the best model.
//!
//! Unlike the paper, we round large weights for HiGHS, so its bound may stay short, and OLL then
//! finishes the proof.

use std::cmp::Reverse;

use maxasp_formula::{Lit, Stopped};
use maxasp_mip::{Fractional, IntegerProgram, MipEvent, Row};
use maxasp_sat::Answer;
use rustc_hash::FxHashSet;

use super::kind::Technique;
use super::relaxation::Relaxation;
use super::weakening::Implications;
use crate::portfolio::worker::Worker;

/// The parts of 1 to which the values of a relaxation are rounded up. They then compare as equal
/// where they are.
const WHOLE: i64 = 10_000;

/// A core is worth adding if a relaxation gives its terms at most this many parts together.
const VIOLATED: i64 = 9_800;

/// Why a run of the integer program is broken off.
enum Exit {
    Stopped,
    /// A hitting set on the way has missed these cores.
    Cores(Vec<Vec<Lit>>),
}

impl From<Stopped> for Exit {
    fn from(Stopped: Stopped) -> Self {
        Self::Stopped
    }
}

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

    let mut cores = ihs.extractor.missed_by(worker, &[])?;
    loop {
        ihs.add(cores);
        ihs.relax(worker)?;
        if settings.uses(Technique::ReducedCostFixing) {
            relaxation.iter_mut().for_each(|relaxation| relaxation.fix_by_reduced_costs(worker));
        }
        cores = match ihs.hit(worker) {
            Ok(Some(optimal)) => ihs.extractor.missed_by(worker, &optimal)?,
            Ok(None) => break,
            Err(Exit::Cores(cores)) => cores,
            Err(Exit::Stopped) => return Err(Stopped),
        };
        // A ranking wants more than the solutions that beat the best one.
        let mut can_tighten =
            || worker.collector.is_none() && ihs.program.tighten(worker.bounds.upper());
        if cores.is_empty() && !can_tighten() {
            break;
        }
    }
    worker.check_stop()
}

struct Ihs {
    /// Over the variables of the objective only.
    program: IntegerProgram,
    extractor: Extractor,
    fixed: FxHashSet<Lit>,
}

impl Ihs {
    fn new(worker: &mut Worker<'_>) -> Self {
        Self {
            program: IntegerProgram::new(worker.level.objective(), worker.rng.i32(0..i32::MAX)),
            extractor: Extractor::new(worker),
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

    fn add(&mut self, cores: Vec<Vec<Lit>>) {
        cores
            .into_iter()
            .for_each(|it| self.program.add(&Row::clause(it.into_iter().map(|lit| !lit))));
    }

    /// Solves the linear relaxation, and again for as long as there are cores that it violates.
    fn relax(&mut self, worker: &mut Worker<'_>) -> Result<(), Stopped> {
        let settings = worker.level.settings;
        let [fixes, separates] =
            [Technique::ReducedCostFixing, Technique::FractionalCores].map(|it| settings.uses(it));
        while (fixes || separates)
            && let Some(relaxed) = self.program.relax(worker.monitor())?
        {
            worker.raise_lower_bound(self.program.bound(&relaxed))?;
            if fixes {
                self.fix_by_reduced_costs(worker, &relaxed);
            }
            let paid = |lit: Lit| (relaxed.value(lit) * WHOLE as f64 - 1e-3).ceil() as i64;
            let cores =
                if separates { self.extractor.cores(worker, &paid, false)? } else { Vec::new() };
            if cores.is_empty() {
                break;
            }
            self.add(cores);
        }
        Ok(())
    }

    fn fix_by_reduced_costs(&mut self, worker: &mut Worker<'_>, relaxed: &Fractional) {
        for lit in self.program.fixed(relaxed, worker.bounds.upper()) {
            if self.fixed.insert(lit) {
                self.program.add(&Row::clause([lit]));
                worker.learn([lit]);
            }
        }
    }

    /// A cheapest hitting set, as a literal for each column, unless HiGHS fails.
    fn hit(&mut self, worker: &mut Worker<'_>) -> Result<Option<Vec<Lit>>, Exit> {
        let Self { program, extractor, .. } = self;
        let takes_any = worker.level.settings.uses(Technique::CheapHittingSets);
        program.solve(worker.bounds.upper(), worker.monitor(), |event| match event {
            MipEvent::Bound(bound) => Ok(worker.raise_lower_bound(bound)?),
            MipEvent::Proposal(lits) => {
                let cost = worker.level.objective().value(&lits.iter().copied().collect());
                if !takes_any || cost >= worker.bounds.upper() {
                    return Ok(());
                }
                let cores = extractor.missed_by(worker, &lits)?;
                if cores.is_empty() { Ok(()) } else { Err(Exit::Cores(cores)) }
            }
        })
    }
}

/// Finds cores with the SAT solver.
struct Extractor {
    implications: Implications,
    /// That each term is not paid: the weak before the strong, and then the heavy before the light.
    assumptions: Vec<Lit>,
}

impl Extractor {
    fn new(worker: &mut Worker<'_>) -> Self {
        let weakens = worker.level.settings.uses(Technique::CoreWeakening);
        let implications =
            if weakens { Implications::find(worker) } else { Implications::default() };
        let mut terms = worker.level.objective().terms().to_vec();
        terms.sort_by_key(|term| (implications.of(!term.lit).len(), Reverse(term.weight)));
        Self { implications, assumptions: terms.iter().map(|term| !term.lit).collect() }
    }

    fn missed_by(
        &self,
        worker: &mut Worker<'_>,
        hitting_set: &[Lit],
    ) -> Result<Vec<Vec<Lit>>, Stopped> {
        // A term that was rounded to nothing has no column, and is not paid.
        let chosen = FxHashSet::from_iter(hitting_set.iter().copied());
        self.cores(worker, &|lit| if chosen.contains(&lit) { WHOLE } else { 0 }, true)
    }

    /// Cores of whose terms less than one is `paid` in all, in parts of [`WHOLE`]. Hard ones are
    /// left out, but for the first if it `needs_one`.
    fn cores(
        &self,
        worker: &mut Worker<'_>,
        paid: &dyn Fn(Lit) -> i64,
        needs_one: bool,
    ) -> Result<Vec<Vec<Lit>>, Stopped> {
        let settings = worker.level.settings;
        let mut assumptions = self.assumptions.clone();
        assumptions.retain(|&lit| paid(!lit) <= VIOLATED);
        assumptions.sort_by_key(|&lit| paid(!lit));
        let mut cores = Vec::new();
        loop {
            let is_limited = !(assumptions.is_empty() || needs_one && cores.is_empty());
            let conflicts = is_limited.then_some(worker.params().ihs_call_conflicts);
            let mut core = match worker.solve(&assumptions, conflicts)? {
                Answer::Core(core) => core,
                Answer::Model(_) => break,
                Answer::Unknown => {
                    // With fewer assumptions, there is soon a model, which may be the best so far.
                    assumptions.truncate(assumptions.len() * 3 / 4);
                    continue;
                }
            };
            if settings.uses(Technique::CoreMinimization) {
                core = self.implications.weaken(worker, &core, &assumptions)?;
            }
            let is_violated = core.iter().map(|&lit| paid(!lit)).sum::<i64>() <= VIOLATED;
            // Later cores share no assumption with this one. If it is of no use, one is enough.
            let last = assumptions.iter().rfind(|lit| core.contains(lit)).copied();
            let dropped = FxHashSet::from_iter(
                core.iter().copied().filter(|&it| is_violated || Some(it) == last),
            );
            assumptions.retain(|lit| {
                !dropped.contains(lit)
                    && !self.implications.of(*lit).iter().any(|it| dropped.contains(it))
            });
            cores.extend(is_violated.then_some(core));
            if is_violated && !settings.uses(Technique::DisjointCores) {
                break;
            }
        }
        Ok(cores)
    }
}
