//! Large neighbourhood search by SAT calls, after Nadel's Polosat (2020).
//!
//! Each step forbids one term that the current solution pays for, and lets the solver repair the
//! rest: it starts from the current values, may not raise the cost, and gives up soon. This proves
//! nothing, but it improves all levels while the highest one is still open.

use std::sync::Arc;

use maxasp_formula::{Lit, Objective, Stopped};

use crate::bounds::Solution;
use crate::search::Search;
use maxasp_sat::{Answer, SumBound};

/// The conflicts that a repair may take. A round that improves a level halves its limit, and any
/// other doubles it.
const LEAST_CONFLICTS: u32 = 30;
const MOST_CONFLICTS: u32 = 4_000;

/// The steps of a round on the highest level, and on each of the others.
const STEPS: usize = 20;
const LOWER_STEPS: usize = 6;

/// The search gives up after this many steps without progress for each term that it pays for.
const PATIENCE: usize = 40;

/// The search on one level.
struct Stage<'a> {
    index: usize,
    objective: &'a Objective,
    ceiling: SumBound,
    conflicts: u32,
}

/// Needs a native solver, and gives up on any other.
pub(crate) fn run(search: &mut Search<'_>) -> Result<(), Stopped> {
    search.load()?;
    let stage = |(index, objective)| {
        let ceiling = search.oracle.sat.add_sum_bound(Objective::terms(objective))?;
        Some(Stage { index, objective, ceiling, conflicts: LEAST_CONFLICTS })
    };
    let levels = search.level.objectives.iter().enumerate().skip(search.level.index);
    let mut stages: Vec<Stage<'_>> = levels.map_while(stage).collect();
    let mut current = search.bounds.best();
    let mut idle = 0;
    while idle < PATIENCE * stages.iter().map(|stage| stage.paid(&current).len()).sum::<usize>() {
        for depth in 0..stages.len() {
            let start = current.cost.clone();
            let steps = if depth == 0 { STEPS } else { LOWER_STEPS };
            for _ in 0..steps {
                current =
                    step(search, &mut stages[..=depth], better(current, search.bounds.best()))?;
            }
            let has_improved = current.cost < start;
            let conflicts = &mut stages[depth].conflicts;
            *conflicts = if has_improved { *conflicts / 2 } else { *conflicts * 2 };
            *conflicts = (*conflicts).clamp(LEAST_CONFLICTS, MOST_CONFLICTS >> depth.min(3));
            idle = if has_improved { 0 } else { idle + steps };
        }
    }
    search.pacer.poll()
}

/// Tries to do without a term of the last of `stages`.
fn step(
    search: &mut Search<'_>,
    stages: &mut [Stage<'_>],
    current: Arc<Solution>,
) -> Result<Arc<Solution>, Stopped> {
    let last = &stages[stages.len() - 1];
    let Some(target) = search.rng.choice(last.paid(&current)) else { return Ok(current) };
    let conflicts = Some(last.conflicts);
    let sat = &mut search.oracle.sat;
    let no_worse = |stage: &mut Stage<'_>| {
        sat.set_sum_bound(&mut stage.ceiling, current.cost[stage.index] - stage.objective.offset())
    };
    let assumptions: Vec<Lit> = stages.iter_mut().map(no_worse).chain([!target]).collect();
    sat.prefer_all(&current.model);
    Ok(match search.solve(&assumptions, conflicts)? {
        Answer::Model(found) => better(found, current),
        Answer::Core(_) | Answer::Unknown => current,
    })
}

impl Stage<'_> {
    fn paid(&self, solution: &Solution) -> Vec<Lit> {
        let lits = self.objective.terms().iter().map(|term| term.lit);
        lits.filter(|&lit| solution.model.satisfies(lit)).collect()
    }
}

/// A tie goes to `first`, which lets the search cross plateaus.
fn better(first: Arc<Solution>, second: Arc<Solution>) -> Arc<Solution> {
    if first.cost <= second.cost { first } else { second }
}
