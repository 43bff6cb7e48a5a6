//! The way of a call to an optimum: a short descent on the caller's thread, and then the portfolio.

use std::time::Instant;

use maxasp_formula::{Assignment, Objective, Stopped};
use maxasp_maxsat::Satisfiability;
use maxasp_program::Cost;

use super::{Call, Phase};
use crate::Progress;
use crate::answer::Role;
use crate::multi_shot::listing::Listing;
use crate::multi_shot::live::{Live, Pause};
use crate::multi_shot::minimization::{End, Minimization, News};
use crate::session::cost;
use crate::threads::TICK;

/// Starting the portfolio takes longer than to solve a small problem. So up to this many variables,
/// a call first asks for ever cheaper answer sets by itself.
const DESCENT_VARIABLES: usize = 5_000;
/// It hands over after this many answer sets, or when one takes more than this many conflicts.
const DESCENT_MODELS: u64 = 32;
const DESCENT_CONFLICTS: u32 = 200;
/// Each bound stays in the solver and slows it down, so there is no descent once it has this many.
const DESCENT_BOUNDS: usize = 256;

/// After the check of an improving answer set, the engines have this many times as long before the
/// next is taken: the freshness of the output against the time that they lose.
const REST_AFTER_CHECK: u32 = 10;

impl Call {
    /// Asks for an answer set that is cheaper than the last, or leaves that to the portfolio.
    pub(super) fn descend(&mut self, pause: &Pause) -> Result<(), Stopped> {
        let Live { engines, is_unused, .. } = &mut self.live;
        let is_small = engines.optimizer.formula().var_count() <= DESCENT_VARIABLES
            && engines.bound_count() < DESCENT_BOUNDS
            && self.solver.outside.is_none();
        let found = match &self.outcome.cost {
            // The first call starts as a one-shot search does. Later ones want the core at once.
            None if is_small || !*is_unused => Some(engines.satisfy(&self.assumed, None, pause)?),
            Some(best) if is_small && self.outcome.models < DESCENT_MODELS => {
                let mut bound = best.levels().to_vec();
                *bound.last_mut().expect("there are costs") -= 1;
                let assumed = [&self.assumed[..], &[engines.cost_at_most(&bound)]].concat();
                let limit = Some(DESCENT_CONFLICTS);
                engines
                    .optimizer
                    .until(&pause.stop, |it| it.satisfy_within(&assumed, None, limit))?
            }
            _ => None,
        };
        match found {
            Some(Satisfiability::Model(model)) => self.improve(&model),
            Some(Satisfiability::Core(core)) if self.outcome.cost.is_none() => self.exhaust(&core),
            Some(Satisfiability::Core(_)) => self.prove(),
            None => self.start_portfolio(),
        }
        Ok(())
    }

    /// Many programs have only one call, which should be as fast as a one-shot search. So the first
    /// call optimizes a copy for good, at the price that later calls gain nothing from it.
    fn start_portfolio(&mut self) {
        let is_expendable = self.live.is_unused && self.guard.is_none();
        if is_expendable {
            let copy = self.live.engines.fork();
            self.spare = Some(std::mem::replace(&mut self.live.engines, copy));
        }
        match Minimization::start(self.live.engines.lend(), self.assumed.clone(), is_expendable) {
            Ok(minimization) => self.phase = Phase::Minimizing(minimization),
            Err(error) => {
                self.is_broken = true;
                self.fail(error);
            }
        }
    }

    /// Waits a moment for the portfolio, and takes what it has found.
    pub(super) fn follow_portfolio(&mut self) -> Result<(), Stopped> {
        let Phase::Minimizing(minimization) = &self.phase else { return Ok(()) };
        let end = minimization.wait(TICK);
        if matches!(end, Ok(None)) && Instant::now() < self.next_improvement {
            return Ok(());
        }
        let News { mut model, lower_bound } = minimization.take_news();
        lower_bound.inspect(|bound| self.raise_lower_bound(bound));
        let result = match end {
            Ok(None) => None,
            Ok(Some(end)) => Some(self.take_back(end)),
            Err(error) => {
                (self.is_broken, self.phase) = (true, Phase::Ended);
                self.fail(error);
                return Ok(());
            }
        };
        model = self.optimum.as_ref().map(|optimum| optimum.model().clone()).or(model);
        model.inspect(|model| self.improve(model));
        match result {
            _ if matches!(self.phase, Phase::Ended) => {}
            None => {}
            Some(Err(Stopped)) => return Err(Stopped),
            Some(Ok(())) if self.outcome.cost.is_some() => self.prove(),
            Some(Ok(())) if self.assumptions.is_empty() => self.exhaust(&[]),
            Some(Ok(())) => {
                self.restore_spare();
                self.phase = Phase::Refuting;
            }
        }
        Ok(())
    }

    /// Puts the optimizer back in its place, and keeps its optimum.
    fn take_back(&mut self, (optimizer, result): End) -> Result<(), Stopped> {
        (self.live.engines.optimizer, self.phase) = (optimizer, Phase::Descending);
        result.map(|optimum| self.optimum = optimum)
    }

    /// Stops the portfolio if it is at work, and drops its result.
    pub(super) fn stop_minimizing(&mut self) {
        let Phase::Minimizing(minimization) = std::mem::replace(&mut self.phase, Phase::Ended)
        else {
            return;
        };
        match minimization.cancel() {
            Ok((mut optimizer, result)) => {
                result.ok().flatten().inspect(|optimum| optimizer.retire(optimum));
                self.live.engines.optimizer = optimizer;
            }
            Err(_) => self.is_broken = true,
        }
    }

    pub(super) fn restore_spare(&mut self) {
        if let Some(spare) = self.spare.take() {
            (self.live.engines, self.is_broken) = (spare, false);
        }
    }

    /// Offers `model` if it is better than all before it.
    fn improve(&mut self, model: &Assignment) {
        let cost = cost(self.live.encoding(), model);
        if self.outcome.cost.as_ref().is_some_and(|best| *best <= cost) {
            return;
        }
        self.solver.listeners.tell(Progress::UpperBound(&cost));
        let is_within = |target: &Vec<i64>| cost.levels().iter().take(target.len()).le(target);
        let is_last = self.solver.target.as_ref().is_some_and(is_within);
        self.outcome.statistics.improvements += 1;
        let started = Instant::now();
        self.offer(model, Role::Improving, None);
        self.next_improvement = Instant::now() + started.elapsed() * REST_AFTER_CHECK;
        if is_last {
            self.finish();
        }
    }

    /// Notes that no answer set is cheaper than the last, and goes on to list the optimal ones.
    fn prove(&mut self) {
        let best = self.outcome.cost.clone().expect("there has been an answer set");
        self.outcome.is_optimum_proved = true;
        self.raise_lower_bound(best.levels());
        if !self.plan.lists {
            return self.exhaust(&[]);
        }
        // A clause of the caller may have left only answer sets that are worse than the last.
        match self.optimum.as_ref().filter(|optimum| optimum.cost() == best.levels()) {
            Some(optimum) => self.assumed.extend(optimum.assumptions()),
            None => self.assumed.push(self.live.engines.cost_at_most(best.levels())),
        }
        let program = self.checked.program();
        self.phase =
            Phase::Listing(Listing::new(&mut self.live, program, &self.solver, self.is_minimal));
    }

    /// On the levels past the end of `bound`, the least value of the objective is the bound.
    fn raise_lower_bound(&mut self, bound: &[i64]) {
        let rest =
            self.live.encoding().objectives().iter().skip(bound.len()).map(Objective::offset);
        let bound = Cost::from(bound.iter().copied().chain(rest).collect::<Vec<_>>());
        // Under a clause of the caller, the bound may pass an answer set that was found before.
        let bound = self.outcome.cost.iter().cloned().fold(bound, Ord::min);
        if self.outcome.lower_bound.as_ref().is_none_or(|known| *known < bound) {
            self.solver.listeners.tell(Progress::LowerBound(&bound));
            self.outcome.lower_bound = Some(bound);
        }
    }
}
