//! Ranking on the bundled engines, a window of solutions at a time.
//!
//! A round is an optimization in which the upper bound is the threshold of the window, and not the
//! best cost. Each solution below it is kept and blocked, so a lower bound now speaks of the
//! solutions that are yet to be found, and all entries up to it can be listed. Any engine works
//! like this: solution-improving search becomes the paper's smart enumeration, and core-guided
//! search becomes blocking on one set of cores.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use maxasp_formula::{Lit, Objective, Stopped};

use super::blocker::Blocker;
use super::window::Window;
use super::{Output, Ranking, Top, weight};
use crate::bounds::{Solution, State};
use crate::search::{Admission, Keeper, Level};
use crate::{Engine, Optimizer, Progress, Satisfiability, portfolio, selection};

/// Each round has a proof to pay for, and may list nothing before its end. So a window is
/// `GROWTH` times as large as all that came before it, or takes the rest if that is within `REACH`
/// times as much again.
const GROWTH: usize = 16;
const REACH: usize = 128;

/// The memory that the window of a round may take.
const WINDOW_BYTES: usize = 256 << 20;

/// Blocking clauses slow the search in the end. Past this many solutions, weight enumeration takes
/// over if a cost has had this many ties on average.
const MANY_BLOCKED: usize = 20_000;
const MANY_TIES: usize = 200;

/// What the engines of a round share.
struct Round<'a, 'k> {
    /// Two solutions that agree on these are alike in class and in cost.
    key: &'a [Lit],
    window: Mutex<Window<'k>>,
    blocker: &'a Mutex<Blocker<'k>>,
}

impl Keeper for Round<'_, '_> {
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
struct Ledger<'a, 'o> {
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

impl Ledger<'_, '_> {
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

    fn suits_weight_enumeration(&self) -> bool {
        self.listed >= MANY_BLOCKED && self.listed >= MANY_TIES * self.distinct_costs
    }
}

pub(super) fn list(
    optimizer: &mut Optimizer,
    top: Top<'_>,
    output: &mut Output<'_>,
) -> Result<(), Stopped> {
    let Satisfiability::Model(model) = optimizer.satisfy(&[])? else { return Ok(()) };
    let mut pristine = (top.method == Ranking::Auto && top.count > MANY_BLOCKED)
        .then(|| optimizer.fork())
        .filter(|_| !top.is_projection);
    let blocker = Mutex::new(Blocker::new(optimizer, top)?);
    let var_count = optimizer.formula.var_count();
    let mut ledger = Ledger {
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
        ledger.push(Solution { model, cost }, &blocker)?;
        optimizer.retire(&optimum);
        ledger.block(optimizer);
    }
    let key = top.priced_key(&optimizer.formula);
    let prover = optimizer.crew.leader.engine;
    // A class with members of many costs would have each of them found before the window fills.
    let largest = if lock(&blocker).is_cheapest_of_class(&ledger.guide.model) {
        (WINDOW_BYTES / Window::bytes_per_entry(top.key, var_count)).max(1)
    } else {
        1
    };
    while ledger.output.wanted > 0 {
        if ledger.suits_weight_enumeration()
            && let Some(pristine) = &mut pristine
        {
            return hand_over(optimizer, pristine, top, ledger);
        }
        let (wanted, step) = (ledger.output.wanted, GROWTH * ledger.listed.max(1));
        let size = match top.method {
            Ranking::Smart => wanted,
            _ if wanted <= REACH * step && top.count <= MANY_BLOCKED => wanted.min(largest),
            _ => wanted.min(step).min(largest).min(MANY_BLOCKED),
        };
        let window = Window::new(size, top.key, var_count).into();
        let round = Round { key: &key, window, blocker: &blocker };
        let before = ledger.listed;
        run(optimizer, &round, (top.method, prover), size == wanted, &mut ledger)?;
        if ledger.listed - before < size {
            break;
        }
    }
    Ok(())
}

/// Fills the window of `round` with the cheapest solutions that are left, and lists them.
fn run(
    optimizer: &mut Optimizer,
    round: &Round<'_, '_>,
    (method, prover): (Ranking, Engine),
    is_last: bool,
    ledger: &mut Ledger<'_, '_>,
) -> Result<(), Stopped> {
    let guard = if is_last { Lit::TRUE } else { optimizer.formula.new_lit() };
    if is_last {
        ledger.blocked = None;
    }
    let objectives = optimizer.formula.objectives().to_vec();
    let release = |ledger: &mut Ledger<'_, '_>, bound: Option<&[i64]>| {
        let floor = bound.map(|bound| {
            let rest = objectives[bound.len()..].iter().map(Objective::offset);
            bound.iter().copied().chain(rest).collect::<Vec<_>>().max(ledger.floor.clone())
        });
        let next = || lock(&round.window).release(floor.as_deref());
        std::iter::from_fn(next).try_for_each(|solution| ledger.push(solution, round.blocker))
    };
    let mut settled = Vec::new();
    for (index, objective) in objectives.iter().enumerate() {
        let (upper, best) = match index {
            0 => (objective.offset() + objective.range() + 1, ledger.guide.clone()),
            _ => match lock(&round.window).worst() {
                Some(worst) => (worst.cost[index], Arc::new(worst)),
                None => break,
            },
        };
        let is_level = ledger.floor[..index] == settled;
        let lower = if is_level { ledger.floor[index] } else { objective.offset() };
        let mut bound = [&settled[..], &[lower]].concat();
        if lower < upper {
            optimizer.share(|Optimizer { settings, crew, .. }, problem| {
                let level = Level { problem, settings, objectives: &objectives, index, guard };
                let members = selection::rankers(level, method, prover);
                let state = State { lower, upper, best };
                portfolio::close(level, &members, state, Some(round), crew, &mut |step| {
                    if let Progress::LowerBound { bound: raised, .. } = step {
                        bound = raised.to_vec();
                    }
                    release(ledger, Some(&bound))
                })
            })?;
        }
        // A window that is not full has all solutions.
        let Some(most) = lock(&round.window).threshold().map(|it| it[index]) else { break };
        settled.push(most);
        optimizer.hold(guard, objective, most);
    }
    release(ledger, None)?;
    if !is_last {
        optimizer.drop_guard(guard);
        ledger.block(optimizer);
    }
    Ok(())
}

/// Lists the remaining ties of the last cost, and then goes on without the blocking clauses.
fn hand_over(
    optimizer: &mut Optimizer,
    pristine: &mut Optimizer,
    top: Top<'_>,
    ledger: Ledger<'_, '_>,
) -> Result<(), Stopped> {
    let is_tied = optimizer.formula.cost_at_most(&ledger.floor);
    optimizer.formula.add_clause(&[is_tied]);
    weight::ties(optimizer, top, ledger.output, |_| ())?;
    weight::list(pristine, top, Some(ledger.floor), ledger.output)
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
