//! Ranking on the bundled engines, in rounds that each list the next k solutions.
//!
//! A round is an optimization with two changes. Each solution that a worker finds goes into a
//! *window*, which keeps the k cheapest, and is then blocked. And the upper bound is not the best
//! cost but the worst in the full window, its *threshold*. A lower bound then holds for the
//! solutions that are not found yet, so each entry that costs no more can be listed at once. When
//! the bounds meet, the window has the k cheapest solutions.
//!
//! Any engine works under these rules. Solution-improving search becomes the smart enumeration of
//! Pajunen and Janhunen (2021), and core-guided search blocks solutions while it keeps its cores.
//! The paper has one round. We start small and grow k, so that the first entries come early.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use maxasp_formula::{Lit, Objective, Stopped};

use super::blocker::Blocker;
use super::top::{Output, Ranking, Top};
use super::weight;
use super::window::Window;
use crate::engines::kind::EngineKind;
use crate::optimizer::{Optimizer, Satisfiability};
use crate::params::Params;
use crate::portfolio::bounds::{Bounds, Solution};
use crate::portfolio::collector::{Admission, SolutionCollector};
use crate::portfolio::members;
use crate::portfolio::run::until_bounds_meet;
use crate::portfolio::worker::LevelTask;
use crate::progress::Progress;

/// What the workers of a round share.
struct Round<'a, 'k> {
    /// Two solutions that agree on these are alike in class and in cost.
    key: &'a [Lit],
    window: Mutex<Window<'k>>,
    blocker: &'a Mutex<Blocker<'k>>,
}

impl SolutionCollector for Round<'_, '_> {
    fn key(&self) -> &[Lit] {
        self.key
    }

    fn is_full(&self) -> bool {
        lock(&self.window).threshold().is_some()
    }

    fn admit(&self, solution: &Solution, level: usize) -> (Admission, Option<i64>) {
        let mut window = lock(&self.window);
        let admission = window.admit(&solution.model, solution.cost.clone());
        (admission, window.threshold().map(|threshold| threshold[level]))
    }

    fn blocking_clause(&self, solution: &Solution) -> Vec<Lit> {
        lock(self.blocker).class_from(&solution.model)
    }
}

/// What has been listed.
struct Listing<'a, 'o> {
    output: &'a mut Output<'o>,
    listed: usize,
    distinct_costs: usize,
    /// No solution that is yet to be listed costs less.
    floor: Vec<i64>,
    /// The cheapest solution, or any before one is listed. Searches start from its values.
    guide: Arc<Solution>,
    /// Blocking clauses for what the current round has listed, unless it is the last.
    blocked: Option<Vec<Vec<Lit>>>,
}

impl Listing<'_, '_> {
    fn push(&mut self, solution: Solution, blocker: &Mutex<Blocker<'_>>) -> Result<(), Stopped> {
        self.output.push(&solution.model)?;
        self.blocked.iter_mut().for_each(|it| it.push(lock(blocker).class(&solution.model)));
        self.distinct_costs += usize::from(self.listed == 0 || self.floor != solution.cost);
        self.floor.clone_from(&solution.cost);
        if self.listed == 0 {
            self.guide = Arc::new(solution);
        }
        self.listed += 1;
        Ok(())
    }

    fn block(&mut self, optimizer: &mut Optimizer) {
        self.blocked
            .iter_mut()
            .flat_map(|it| it.drain(..))
            .for_each(|clause| optimizer.formula.add_clause(&clause));
    }

    /// Blocking clauses slow the search in the end. Weight enumeration needs none, but optimizes
    /// anew for each cost, so it takes over only if there are many solutions for each.
    fn suits_weight_enumeration(&self, params: &Params) -> bool {
        self.listed >= params.rank_many_blocked
            && self.listed >= params.rank_many_ties * self.distinct_costs
    }
}

pub(super) fn list(
    optimizer: &mut Optimizer,
    top: Top<'_>,
    output: &mut Output<'_>,
) -> Result<(), Stopped> {
    let Satisfiability::Model(model) = optimizer.satisfy(&[])? else { return Ok(()) };
    let params = optimizer.settings.params;
    // A copy without blocking clauses, in case weight enumeration takes over.
    let mut unblocked = (top.method == Ranking::Auto && top.count > params.rank_many_blocked)
        .then(|| optimizer.fork())
        .filter(|_| !top.is_projection);
    let blocker = Mutex::new(Blocker::new(optimizer, top)?);
    let var_count = optimizer.formula.var_count();
    let mut listing = Listing {
        output,
        listed: 0,
        distinct_costs: 0,
        floor: optimizer.formula.objectives().iter().map(Objective::offset).collect(),
        guide: Arc::new(Solution { cost: optimizer.formula.cost(&model), model }),
        blocked: Some(Vec::new()),
    };
    // The whole portfolio finds the first solution sooner than a round would.
    if top.method == Ranking::Auto
        && let Some(optimum) = optimizer.minimize(&[], &mut |_| ())?
    {
        let (model, cost) = (optimum.model().clone(), optimum.cost().to_vec());
        listing.push(Solution { model, cost }, &blocker)?;
        optimizer.retire(&optimum);
        listing.block(optimizer);
    }
    let key = top.priced_key(&optimizer.formula);
    let prover = optimizer.oracles.last_winner.engine;
    // If the members of a class differ in cost, each might be found in turn before the window is
    // full and has a threshold to prune by. A window of one has that at once.
    let largest = if lock(&blocker).is_cheapest_of_class(&listing.guide.model) {
        (params.rank_window_bytes / Window::bytes_per_entry(top.key, var_count)).max(1)
    } else {
        1
    };
    while listing.output.wanted > 0 {
        if listing.suits_weight_enumeration(&params)
            && let Some(unblocked) = &mut unblocked
        {
            return finish_by_weight(optimizer, unblocked, top, listing);
        }
        let (wanted, step) =
            (listing.output.wanted, params.rank_window_growth * listing.listed.max(1));
        let size = match top.method {
            Ranking::Smart => wanted,
            _ if wanted <= params.rank_window_reach * step
                && top.count <= params.rank_many_blocked =>
            {
                wanted.min(largest)
            }
            _ => wanted.min(step).min(largest).min(params.rank_many_blocked),
        };
        let window = Window::new(size, top.key, var_count).into();
        let round = Round { key: &key, window, blocker: &blocker };
        let before = listing.listed;
        run(optimizer, &round, (top.method, prover), size == wanted, &mut listing)?;
        if listing.listed - before < size {
            break;
        }
    }
    Ok(())
}

/// Fills the window of `round` with the cheapest solutions that are left, and lists them.
fn run(
    optimizer: &mut Optimizer,
    round: &Round<'_, '_>,
    (method, prover): (Ranking, EngineKind),
    is_last: bool,
    listing: &mut Listing<'_, '_>,
) -> Result<(), Stopped> {
    let guard = if is_last { Lit::TRUE } else { optimizer.formula.new_lit() };
    if is_last {
        listing.blocked = None;
    }
    let objectives = optimizer.formula.objectives().to_vec();
    let release = |listing: &mut Listing<'_, '_>, bound: Option<&[i64]>| {
        let floor = bound.map(|bound| {
            let rest = objectives[bound.len()..].iter().map(Objective::offset);
            bound.iter().copied().chain(rest).collect::<Vec<_>>().max(listing.floor.clone())
        });
        let next = || lock(&round.window).release(floor.as_deref());
        std::iter::from_fn(next).try_for_each(|solution| listing.push(solution, round.blocker))
    };
    let mut settled = Vec::new();
    for (index, objective) in objectives.iter().enumerate() {
        let (upper, best) = match index {
            0 => (objective.offset() + objective.range() + 1, listing.guide.clone()),
            _ => match lock(&round.window).worst() {
                Some(worst) => (worst.cost[index], Arc::new(worst)),
                None => break,
            },
        };
        let is_at_floor = listing.floor[..index] == settled;
        let lower = if is_at_floor { listing.floor[index] } else { objective.offset() };
        let mut bound = [&settled[..], &[lower]].concat();
        if lower < upper {
            optimizer.share(|Optimizer { settings, oracles, .. }, formula| {
                let level = LevelTask { formula, settings, objectives: &objectives, index, guard };
                let members = members::for_ranking(level, method, prover);
                let bounds = Bounds { lower, upper, best };
                until_bounds_meet(level, &members, bounds, Some(round), oracles, &mut |step| {
                    if let Progress::LowerBound { bound: raised, .. } = step {
                        bound = raised.to_vec();
                    }
                    release(listing, Some(&bound))
                })
            })?;
        }
        // A window that is not full has all solutions.
        let Some(most) = lock(&round.window).threshold().map(|it| it[index]) else { break };
        settled.push(most);
        optimizer.hold(guard, objective, most, None);
    }
    release(listing, None)?;
    if !is_last {
        optimizer.drop_guard(guard);
        listing.block(optimizer);
    }
    Ok(())
}

/// Lists the remaining ties of the last cost, and then goes on without the blocking clauses.
fn finish_by_weight(
    optimizer: &mut Optimizer,
    unblocked: &mut Optimizer,
    top: Top<'_>,
    listing: Listing<'_, '_>,
) -> Result<(), Stopped> {
    let is_tied = optimizer.formula.cost_at_most(&listing.floor);
    optimizer.formula.add_clause(&[is_tied]);
    weight::ties(optimizer, top, listing.output, |_| ())?;
    weight::list(unblocked, top, Some(listing.floor), listing.output)
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
