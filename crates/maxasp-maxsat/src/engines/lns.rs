//! Large neighbourhood search (Shaw, 1998) by SAT calls.
//!
//! Each step forbids one term that the current solution pays for, keeps most of its choices as
//! assumptions, and lets the solver repair the rest. The cost may not rise, and the solver gives up
//! soon. Where the kept choices leave no way out, the core says which of them to free. A solution
//! of equal cost is accepted, so the search crosses plateaus. This proves nothing, but it improves
//! all levels while the highest one is still open.

use std::sync::Arc;

use maxasp_formula::{Lit, Objective, Stopped};
use maxasp_sat::{Answer, SumBound};
use rustc_hash::FxHashSet;

use super::neighbourhood::Neighbourhood;
use crate::portfolio::bounds::Solution;
use crate::portfolio::worker::Worker;

/// A level that is not yet at its optimum.
struct OpenLevel<'a> {
    index: usize,
    objective: &'a Objective,
    bound: SumBound,
    neighbourhoods: Vec<Neighbourhood>,
    /// What one repair may take. A round that improves the level halves it, any other doubles it.
    conflicts: u32,
    /// Whether decisions avoid all terms. A round that does not improve the level flips it.
    is_optimistic: bool,
}

impl OpenLevel<'_> {
    fn paid(&self, solution: &Solution) -> Vec<Lit> {
        let lits = self.objective.terms().iter().map(|term| term.lit);
        lits.filter(|&lit| solution.model.satisfies(lit)).collect()
    }
}

/// The solution that the search is at, with the choices that hold in it.
struct Current {
    solution: Arc<Solution>,
    made: Vec<Lit>,
}

impl Current {
    fn new(solution: Arc<Solution>, worker: &mut Worker<'_>) -> Self {
        let mut made = worker.level.formula.read().choices().to_vec();
        made.retain(|&lit| solution.model.satisfies(lit));
        worker.oracle.sat.prefer_all(&solution.model);
        Self { solution, made }
    }
}

/// Needs a native solver, and gives up on any other.
pub(crate) fn run(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    worker.load()?;
    let has_choices = !worker.level.formula.read().choices().is_empty();
    let conflicts = worker.params().lns_min_conflicts;
    let objectives = worker.level.objectives.iter().enumerate().skip(worker.level.index);
    let open = |(index, objective)| {
        let bound = worker.oracle.sat.add_sum_bound(Objective::terms(objective))?;
        let neighbourhoods = Neighbourhood::all(has_choices, worker.params());
        Some(OpenLevel { index, objective, bound, neighbourhoods, conflicts, is_optimistic: false })
    };
    let mut levels: Vec<OpenLevel<'_>> = objectives.map_while(open).collect();
    let result = search(worker, &mut levels);
    levels.into_iter().for_each(|level| worker.oracle.sat.remove_sum_bound(level.bound));
    result
}

/// Makes rounds of steps on each level in turn, until they have long been in vain.
fn search(worker: &mut Worker<'_>, levels: &mut [OpenLevel<'_>]) -> Result<(), Stopped> {
    let params = worker.params();
    let mut current = Current::new(worker.bounds.best(), worker);
    let mut idle = 0;
    let paid = |levels: &[OpenLevel<'_>], current: &Current| -> usize {
        levels.iter().map(|level| level.paid(&current.solution).len()).sum()
    };
    while idle < params.lns_patience * paid(levels, &current) {
        for depth in 0..levels.len() {
            let start = current.solution.cost.clone();
            let steps = if depth == 0 { params.lns_steps } else { params.lns_lower_steps };
            worker.set_optimistic(levels[depth].is_optimistic);
            for _ in 0..steps {
                let best = worker.bounds.best();
                if best.cost < current.solution.cost {
                    current = Current::new(best, worker);
                }
                let found = step(worker, &mut levels[..=depth], &current)?;
                if let Some(found) = found.filter(|it| it.cost <= current.solution.cost) {
                    current = Current::new(found, worker);
                }
            }
            let has_improved = current.solution.cost < start;
            levels[depth].is_optimistic ^= !has_improved;
            let conflicts = &mut levels[depth].conflicts;
            *conflicts = if has_improved { *conflicts / 2 } else { *conflicts * 2 };
            let most = params.lns_max_conflicts >> depth.min(3);
            *conflicts = (*conflicts).min(most).max(params.lns_min_conflicts);
            idle = if has_improved { 0 } else { idle + steps };
        }
    }
    worker.check_stop()
}

/// Tries to do without a term of the last of `levels`, at no higher cost on any of them.
fn step(
    worker: &mut Worker<'_>,
    levels: &mut [OpenLevel<'_>],
    Current { solution, made }: &Current,
) -> Result<Option<Arc<Solution>>, Stopped> {
    let last = levels.len() - 1;
    let Some(target) = worker.rng.choice(levels[last].paid(solution)) else { return Ok(None) };
    let no_worse = |level: &mut OpenLevel<'_>| {
        let most = solution.cost[level.index] - level.objective.offset();
        worker.oracle.sat.set_sum_bound(&mut level.bound, most)
    };
    let goal: Vec<Lit> = levels.iter_mut().map(no_worse).chain([!target]).collect();

    let OpenLevel { neighbourhoods, conflicts, .. } = &mut levels[last];
    let neighbourhood = Neighbourhood::next(neighbourhoods);
    let (start, most) = (worker.work(), worker.params().lns_kept_conflicts);
    let conflicts = if neighbourhood.keeps_choices() { most.min(*conflicts) } else { *conflicts };
    let found = repair(worker, &goal, made, neighbourhood, conflicts)?;
    let has_improved = found.as_ref().is_some_and(|found| found.cost < solution.cost);
    neighbourhood.charge(worker.work() - start, has_improved, worker.params());
    Ok(found)
}

/// Looks for a solution that satisfies `goal` in a neighbourhood of the choices that are `made`.
fn repair(
    worker: &mut Worker<'_>,
    goal: &[Lit],
    made: &[Lit],
    neighbourhood: &mut Neighbourhood,
    conflicts: u32,
) -> Result<Option<Arc<Solution>>, Stopped> {
    let mut kept = neighbourhood.kept(made, &mut worker.rng);
    for _ in 0..=worker.params().lns_cores_per_step {
        let mut core = match worker.solve(&[goal, &kept].concat(), Some(conflicts))? {
            Answer::Model(found) => return Ok(Some(found)),
            Answer::Core(core) => core,
            Answer::Unknown => {
                neighbourhood.shrink(worker.params());
                return Ok(None);
            }
        };
        core.retain(|lit| !goal.contains(lit));
        if core.is_empty() {
            return Ok(None);
        }
        worker.rng.shuffle(&mut core);
        let freed = core
            .into_iter()
            .take(neighbourhood.size().div_ceil(worker.params().lns_cores_per_step));
        let freed: FxHashSet<Lit> = freed.collect();
        kept.retain(|lit| !freed.contains(lit));
    }
    neighbourhood.grow(made.len(), worker.params());
    Ok(None)
}
