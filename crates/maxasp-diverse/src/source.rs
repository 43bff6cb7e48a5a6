//! Where new solutions come from: an optimizer, and the preferences among its solutions.

use std::mem;
use std::ops::ControlFlow;
use std::sync::Arc;

use maxasp_formula::{Assignment, Lit, Objective};
use maxasp_maxsat::{Optimizer, Satisfiability, Stop};
use maxasp_prefer::{Distinction, Order};

use crate::Error;
use crate::metric::Solution;

/// What a solution must satisfy in one call, and what the call may cost.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Question<'a> {
    pub(crate) assumptions: &'a [Lit],
    pub(crate) clause: Option<&'a [Lit]>,
    pub(crate) conflicts: Option<u32>,
    pub(crate) deadline: Option<&'a Stop>,
}

#[derive(Debug)]
pub(crate) enum Answer {
    /// A solution that is not blocked and meets the question.
    Found(Assignment),
    /// The one that was found is not preferred, but leads to this one. It may be blocked.
    Improved(Assignment),
    /// None meets the question.
    Refuted,
    /// All are blocked.
    Exhausted,
    /// The conflicts or the time ran out.
    Undecided,
}

pub(crate) struct Source<'a> {
    pub(crate) optimizer: &'a mut Optimizer,
    /// The variables that tell solutions apart.
    pub(crate) identity: Vec<Lit>,
    preferences: Option<maxasp_prefer::PreferenceSearch>,
    /// Whether the optimizer may have solutions that are not preferred.
    has_beaten: bool,
    /// The assumptions that exclude blocked solutions, and those that are known to be beaten.
    is_new: Lit,
    is_unbeaten: Lit,
    /// The optimizer has blocked this many of the pool.
    blocked: usize,
    objectives: Vec<Objective>,
    /// Whichever of the caller's optimizer and its fork is not in use, and what it has blocked.
    spare: Option<(Optimizer, usize)>,
    is_forked: bool,
}

impl<'a> Source<'a> {
    pub(crate) fn new(
        optimizer: &'a mut Optimizer,
        identity: &[Lit],
        order: Option<&Order>,
    ) -> Self {
        Self {
            is_new: optimizer.formula_mut().new_lit(),
            is_unbeaten: Lit::TRUE,
            objectives: optimizer.formula().objectives().to_vec(),
            preferences: order.map(maxasp_prefer::PreferenceSearch::new),
            has_beaten: order.is_some(),
            blocked: 0,
            spare: None,
            is_forked: false,
            identity: Lit::distinct_positive(identity.iter().copied()),
            optimizer,
        }
    }

    /// Takes back the hint, the blocks and the objectives.
    pub(crate) fn release(&mut self) {
        self.use_fork(false);
        self.optimizer.prefer_phases(&[]);
        let formula = self.optimizer.formula_mut();
        formula.add_clause(&[!self.is_new]);
        formula.set_objectives(mem::take(&mut self.objectives));
    }

    /// Switches to a fork of the optimizer, or back. A fork has a fresh solver with native sums.
    /// With preferences this does nothing, since their search is tied to the original.
    pub(crate) fn use_fork(&mut self, is_forked: bool) {
        if is_forked != self.is_forked && !self.has_beaten {
            let fork = || (self.optimizer.fork(), self.blocked);
            let (optimizer, blocked) = self.spare.get_or_insert_with(fork);
            mem::swap(self.optimizer, optimizer);
            mem::swap(&mut self.blocked, blocked);
            self.is_forked = is_forked;
        }
    }

    /// The cause behind `error`: a refiner of preferences can report its own only as a stop.
    pub(crate) fn explain(&self, error: Error) -> Error {
        match (error, &self.preferences) {
            (Error::Stopped(stopped), Some(preferences)) => preferences.explain(stopped).into(),
            (error, _) => error,
        }
    }

    /// Whether the optimizer may have solutions that are not preferred.
    pub(crate) fn has_beaten(&self) -> bool {
        self.has_beaten
    }

    /// Leaves the optimizer only preferred solutions.
    pub(crate) fn restrict(&mut self) -> Result<(), Error> {
        if let Some(preferences) = self.preferences.as_mut().filter(|_| self.has_beaten) {
            preferences.restrict(self.optimizer)?;
        }
        self.has_beaten = false;
        Ok(())
    }

    /// Has the solver decide for `lits`, and before all else if they come `first`.
    pub(crate) fn hint(&mut self, lits: &[Lit], first: bool) {
        if first { self.optimizer.prefer_phases(lits) } else { self.optimizer.prefer_signs(lits) }
    }

    /// Keeps later calls from finding a solution of `pool`, which only grows.
    pub(crate) fn block(&mut self, pool: &[Arc<Solution>]) {
        for solution in &pool[mem::replace(&mut self.blocked, pool.len())..] {
            let changes = self.identity.iter().map(|&lit| !solution.phase(lit));
            self.optimizer.formula_mut().add_clause_from(changes.chain([!self.is_new]));
        }
    }

    /// Visits distinct solutions that are not blocked. With preferences, none may be blocked, and
    /// this must come before any other call.
    pub(crate) fn list(
        &mut self,
        visit: &mut dyn FnMut(&Assignment) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, Error> {
        let Some(preferences) = &mut self.preferences else {
            return Ok(self.optimizer.enumerate(&[self.is_new], &self.identity, visit)?);
        };
        let distinction = Distinction::Projection(&self.identity);
        Ok(preferences.list(self.optimizer, distinction, &mut |_| (), &mut |it, _| visit(it))?)
    }

    pub(crate) fn ask(&mut self, question: Question<'_>) -> Result<Answer, Error> {
        let Self { optimizer, preferences, has_beaten, is_new, is_unbeaten, .. } = self;
        let standing = [*is_new, *is_unbeaten];
        let Question { assumptions, clause, conflicts, deadline } = question;
        let assumptions = [&standing, assumptions].concat();
        let answer = optimizer.until(deadline.unwrap_or(&Stop::new()), |optimizer| {
            let model = match optimizer.satisfy_within(&assumptions, clause, conflicts)? {
                Some(Satisfiability::Model(model)) => model,
                Some(Satisfiability::Core(core)) => {
                    let is_all = clause.is_none() && core.iter().all(|lit| standing.contains(lit));
                    return Ok(if is_all { Answer::Exhausted } else { Answer::Refuted });
                }
                None => return Ok(Answer::Undecided),
            };
            if let Some(preferences) = preferences.as_mut().filter(|_| *has_beaten)
                && let Some(better) = preferences.improve(optimizer, &model)?
            {
                *is_unbeaten = preferences.exclude_beaten(optimizer, &better)?;
                return Ok(Answer::Improved(better));
            }
            Ok(Answer::Found(model))
        });
        let is_late = deadline.is_some_and(Stop::is_requested) && !optimizer.is_stopped();
        match answer {
            Err(Error::Stopped(_)) if is_late => Ok(Answer::Undecided),
            answer => answer,
        }
    }

    /// A solution that minimizes `objective` among those that are not blocked.
    pub(crate) fn minimize(&mut self, objective: Objective) -> Result<Answer, Error> {
        self.restrict()?;
        self.optimizer.formula_mut().set_objectives(vec![objective]);
        let Some(optimum) = self.optimizer.minimize(&[self.is_new], &mut |_| ())? else {
            return Ok(Answer::Exhausted);
        };
        self.optimizer.retire(&optimum);
        Ok(Answer::Found(optimum.model().clone()))
    }
}
