//! What all methods share: finding solutions that are new, and keeping the best set of them.

use std::ops::ControlFlow;
use std::sync::Arc;

use maxasp_formula::{Assignment, Lit, Objective, Stopped};
use maxasp_maxsat::{Optimizer, Satisfiability};

use crate::clique::Graph;
use crate::incumbent::Incumbent;
use crate::metric::{Metric, Solution};
use crate::{Distances, Diversity, Selection, Space};

/// What came of the search for a new solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Attempt {
    /// There is one, and the best set has taken it.
    Taken,
    /// There is one, and it went to the pool only.
    Pooled,
    /// There is none under the assumptions.
    Refuted,
    /// The conflicts ran out.
    Undecided,
}

pub(crate) struct Search<'a> {
    pub(crate) optimizer: &'a mut Optimizer,
    pub(crate) identity: &'a [Lit],
    pub(crate) metric: Metric,
    /// The solutions so far, all distinct, in the order in which they were found.
    pub(crate) pool: Vec<Arc<Solution>>,
    pub(crate) best: Incumbent,
    pub(crate) rng: fastrand::Rng,
    /// The pool has all solutions.
    pub(crate) is_exhausted: bool,
    /// A method has proved that there is no better set.
    pub(crate) is_proved: bool,
    /// Where this holds, a solution differs from the first `blocked` of the pool.
    is_new: Lit,
    blocked: usize,
    objectives: Vec<Objective>,
    observer: &'a mut dyn FnMut(&Selection),
}

impl<'a> Search<'a> {
    pub(crate) fn new<'space: 'a>(
        options: &Diversity,
        space: Space<'space>,
        observer: &'a mut dyn FnMut(&Selection),
    ) -> Self {
        let Space { optimizer, identity, features, start } = space;
        let formula = optimizer.formula_mut();
        let mut this = Self {
            metric: Metric::new(features, formula.var_count(), options.is_similar),
            is_new: formula.new_lit(),
            objectives: formula.objectives().to_vec(),
            optimizer,
            identity,
            pool: Vec::new(),
            best: Incumbent::new(options.count),
            rng: fastrand::Rng::with_seed(options.seed),
            is_exhausted: false,
            is_proved: false,
            blocked: 0,
            observer,
        };
        if let Some(model) = start {
            this.record(&model);
        }
        this
    }

    /// Gives the optimizer back as it was, and returns the best set.
    pub(crate) fn finish(mut self) -> Selection {
        self.hint(&[], false);
        let formula = self.optimizer.formula_mut();
        formula.add_clause(&[!self.is_new]);
        formula.set_objectives(std::mem::take(&mut self.objectives));
        self.selection()
    }

    /// Whether the best set is known to be as good as any.
    pub(crate) fn is_exact(&self) -> bool {
        let count = self.best.capacity();
        self.is_proved
            || self.is_exhausted && self.pool.len() <= count
            || self.best.is_full()
                && (count == 1 || self.best.merit() >= self.metric.ceiling(count))
    }

    /// Has the solver decide for `lits`, and before all else if they come `first`.
    pub(crate) fn hint(&mut self, lits: &[Lit], first: bool) {
        self.optimizer.prefer_phases(if first { lits } else { &[] });
    }

    /// Looks for a new solution under `assumptions`.
    pub(crate) fn find(
        &mut self,
        assumptions: &[Lit],
        conflicts: Option<u32>,
    ) -> Result<Attempt, Stopped> {
        let assumptions = [&[self.block()], assumptions].concat();
        Ok(match self.optimizer.satisfy_within(&assumptions, None, conflicts)? {
            Some(Satisfiability::Model(model)) => self.record(&model),
            Some(Satisfiability::Core(core)) => {
                self.is_exhausted |= core.iter().all(|&lit| lit == self.is_new);
                Attempt::Refuted
            }
            None => Attempt::Undecided,
        })
    }

    /// Finds a new solution that minimizes `objective`, unless there is none.
    pub(crate) fn find_least(&mut self, objective: Objective) -> Result<(), Stopped> {
        let is_new = self.block();
        self.optimizer.formula_mut().set_objectives(vec![objective]);
        match self.optimizer.minimize(&[is_new], &mut |_| ())? {
            Some(optimum) => {
                self.optimizer.retire(&optimum);
                self.record(optimum.model());
            }
            None => self.is_exhausted = true,
        }
        Ok(())
    }

    /// Takes the solutions that come most easily, until the pool has `count` or all.
    pub(crate) fn fill(&mut self, count: usize) -> Result<(), Stopped> {
        while self.pool.len() < count && !self.is_exhausted {
            self.find(&[], None)?;
        }
        Ok(())
    }

    /// Lists the solutions that the pool lacks, until it has `most` or there is no better set. For
    /// many solutions, this is quicker than [`Self::fill`].
    pub(crate) fn list(&mut self, most: usize) -> Result<(), Stopped> {
        let is_new = self.block();
        let Self { optimizer, identity, metric, pool, best, observer, .. } = self;
        let ceiling = metric.ceiling(best.capacity());
        let flow = optimizer.enumerate(&[is_new], identity, &mut |model| {
            let solution = Arc::new(metric.pack(model));
            if best.offer(&solution, metric) {
                observer(&selection(best, false, false));
            }
            pool.push(solution);
            if pool.len() >= most || best.is_full() && best.merit() >= ceiling {
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        })?;
        self.is_exhausted = flow.is_continue();
        Ok(())
    }

    /// Lets the solutions of the pool replace members again, and says whether one did.
    pub(crate) fn reconsider(&mut self) -> bool {
        let taken = self.pool.iter().filter(|it| self.best.offer(it, &self.metric)).count();
        if taken > 0 {
            self.report();
        }
        taken > 0
    }

    /// Looks for the best set within the pool, for at most `steps` of a search for cliques.
    pub(crate) fn select(&mut self, mut steps: u64) -> Result<(), Stopped> {
        while self.pool.len() > self.best.capacity() && !self.is_exact() {
            let Self { optimizer, metric, pool, best, .. } = self;
            let known = best.merit();
            let mut graph = Graph::new(pool.len(), |a, b| metric.merit(&pool[a], &pool[b]) > known);
            let mut poll = || {
                steps = steps.checked_sub(1).ok_or(Stopped)?;
                if optimizer.is_stopped() { Err(Stopped) } else { Ok(()) }
            };
            match graph.clique(best.capacity(), &mut poll) {
                Ok(Some(mut clique)) => {
                    clique.sort_unstable();
                    let members: Vec<_> = clique.into_iter().map(|it| pool[it].clone()).collect();
                    self.adopt(&members);
                }
                Ok(None) => {
                    self.is_proved = self.is_exhausted;
                    break;
                }
                Err(Stopped) if optimizer.is_stopped() => return Err(Stopped),
                Err(Stopped) => break,
            }
        }
        Ok(())
    }

    /// Makes a full set of `members` the best one, if it is better.
    pub(crate) fn adopt(&mut self, members: &[Arc<Solution>]) {
        let mut rival = Incumbent::new(members.len());
        members.iter().for_each(|member| _ = rival.offer(member, &self.metric));
        if rival.merit() > self.best.merit() {
            self.best = rival;
            self.report();
        }
    }

    /// The assumption under which a solution is not in the pool.
    fn block(&mut self) -> Lit {
        for solution in &self.pool[self.blocked..] {
            let changes = self.identity.iter().map(|&lit| !solution.phase(lit));
            self.optimizer.formula_mut().add_clause_from(changes.chain([!self.is_new]));
        }
        self.blocked = self.pool.len();
        self.is_new
    }

    fn record(&mut self, model: &Assignment) -> Attempt {
        let solution = Arc::new(self.metric.pack(model));
        let is_taken = self.best.offer(&solution, &self.metric);
        self.pool.push(solution);
        if !is_taken {
            return Attempt::Pooled;
        }
        self.report();
        Attempt::Taken
    }

    fn report(&mut self) {
        let selection = self.selection();
        (self.observer)(&selection);
    }

    fn selection(&self) -> Selection {
        selection(&self.best, self.is_exact(), self.is_exhausted && !self.best.is_full())
    }
}

fn selection(best: &Incumbent, is_exact: bool, falls_short: bool) -> Selection {
    Selection { distances: Distances { members: best.members().to_vec(), is_exact, falls_short } }
}
