//! Large neighbourhood search by SAT calls, after Nadel's Polosat (2020).
//!
//! Each step forbids one term that the current solution pays for, and lets the solver repair the
//! rest: it starts from the current values, may not raise the cost, and gives up soon. This proves
//! nothing, but it improves all levels while the highest one is still open.

use std::sync::Arc;

use maxasp_formula::{Lit, Objective, Stopped};
use maxasp_sat::{Answer, SumBound};

use crate::portfolio::bounds::Solution;
use crate::portfolio::worker::Worker;

/// A level that is not yet at its optimum.
struct OpenLevel<'a> {
    index: usize,
    objective: &'a Objective,
    bound: SumBound,
    /// What one repair may take. A round that improves the level halves it, any other doubles it.
    conflicts: u32,
}

/// Needs a native solver, and gives up on any other.
pub(crate) fn run(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    worker.load()?;
    let params = worker.params();
    let level = |(index, objective)| {
        let bound = worker.oracle.sat.add_sum_bound(Objective::terms(objective))?;
        Some(OpenLevel { index, objective, bound, conflicts: params.lns_min_conflicts })
    };
    let objectives = worker.level.objectives.iter().enumerate().skip(worker.level.index);
    let mut levels: Vec<OpenLevel<'_>> = objectives.map_while(level).collect();
    let mut current = worker.bounds.best();
    let mut idle = 0;
    while idle
        < params.lns_patience * levels.iter().map(|level| level.paid(&current).len()).sum::<usize>()
    {
        for depth in 0..levels.len() {
            let start = current.cost.clone();
            let steps = if depth == 0 { params.lns_steps } else { params.lns_lower_steps };
            for _ in 0..steps {
                current =
                    step(worker, &mut levels[..=depth], better(current, worker.bounds.best()))?;
            }
            let has_improved = current.cost < start;
            let conflicts = &mut levels[depth].conflicts;
            *conflicts = if has_improved { *conflicts / 2 } else { conflicts.saturating_mul(2) };
            *conflicts = (*conflicts)
                .min(params.lns_max_conflicts >> depth.min(3))
                .max(params.lns_min_conflicts);
            idle = if has_improved { 0 } else { idle + steps };
        }
    }
    worker.check_stop()
}

/// Tries to do without a term of the last of `levels`.
fn step(
    worker: &mut Worker<'_>,
    levels: &mut [OpenLevel<'_>],
    current: Arc<Solution>,
) -> Result<Arc<Solution>, Stopped> {
    let last = &levels[levels.len() - 1];
    let Some(target) = worker.rng.choice(last.paid(&current)) else { return Ok(current) };
    let conflicts = Some(last.conflicts);
    let sat = &mut worker.oracle.sat;
    let no_worse = |level: &mut OpenLevel<'_>| {
        sat.set_sum_bound(&mut level.bound, current.cost[level.index] - level.objective.offset())
    };
    let assumptions: Vec<Lit> = levels.iter_mut().map(no_worse).chain([!target]).collect();
    sat.prefer_all(&current.model);
    Ok(match worker.solve(&assumptions, conflicts)? {
        Answer::Model(found) => better(found, current),
        Answer::Core(_) | Answer::Unknown => current,
    })
}

impl OpenLevel<'_> {
    fn paid(&self, solution: &Solution) -> Vec<Lit> {
        let lits = self.objective.terms().iter().map(|term| term.lit);
        lits.filter(|&lit| solution.model.satisfies(lit)).collect()
    }
}

/// A tie goes to `first`, which lets the search cross plateaus.
fn better(first: Arc<Solution>, second: Arc<Solution>) -> Arc<Solution> {
    if first.cost <= second.cost { first } else { second }
}
