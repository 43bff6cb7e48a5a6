//! What all methods share: finding solutions that are new, and keeping the best set of them.

use std::ops::ControlFlow;
use std::sync::Arc;

use maxasp_formula::{Assignment, Objective, Stopped};

use crate::clique::Graph;
use crate::incumbent::Incumbent;
use crate::metric::{Metric, Solution};
use crate::source::{Answer, Question, Source};
use crate::{Distances, Diversity, Error, Selection, Space};

/// What came of the search for a new solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Attempt {
    /// There is one, and the best set has taken it.
    Taken,
    /// There is one, and only the pool has it.
    Pooled,
    /// None meets the question.
    Refuted,
    /// The conflicts or the time ran out.
    Undecided,
}

/// The search for a set: the *pool* of all solutions found so far, and the best set among them.
pub(crate) struct SetSearch<'a> {
    pub(crate) source: Source<'a>,
    pub(crate) metric: Metric,
    /// The solutions so far, all distinct, in the order in which they were found.
    pub(crate) pool: Vec<Arc<Solution>>,
    pub(crate) best: Incumbent,
    pub(crate) rng: fastrand::Rng,
    /// The pool has all solutions.
    pub(crate) is_exhausted: bool,
    /// A method has proved that there is no better set.
    pub(crate) is_proved: bool,
    observer: &'a mut dyn FnMut(&Selection),
}

impl<'a> SetSearch<'a> {
    pub(crate) fn new<'space: 'a>(
        options: &Diversity,
        space: Space<'space>,
        observer: &'a mut dyn FnMut(&Selection),
    ) -> Self {
        let Space { optimizer, identity, features, order, start } = space;
        let mut this = Self {
            metric: Metric::new(features, optimizer.formula().var_count(), options.is_similar),
            source: Source::new(optimizer, identity, order),
            pool: Vec::new(),
            best: Incumbent::new(options.count),
            rng: fastrand::Rng::with_seed(options.seed),
            is_exhausted: false,
            is_proved: false,
            observer,
        };
        if let Some(model) = start.filter(|_| order.is_none()) {
            this.record(&model);
        }
        this
    }

    /// The best set, unless the method has failed with `end`.
    pub(crate) fn finish(mut self, end: Result<(), Error>) -> Result<Selection, Error> {
        self.source.release();
        end.map(|()| self.selection()).map_err(|error| self.source.explain(error))
    }

    /// Whether the best set is known to be as good as any.
    pub(crate) fn is_exact(&self) -> bool {
        self.is_proved
            || self.is_exhausted && self.pool.len() <= self.best.capacity()
            || self.best.is_perfect(&self.metric)
    }

    /// Looks for a new solution.
    pub(crate) fn find(&mut self, question: Question<'_>) -> Result<Attempt, Error> {
        self.source.block(&self.pool);
        let answer = self.source.ask(question)?;
        Ok(self.take(answer))
    }

    /// Finds a new solution that minimizes `objective`, unless there is none.
    pub(crate) fn find_least(&mut self, objective: Objective) -> Result<(), Error> {
        self.source.block(&self.pool);
        let answer = self.source.minimize(objective)?;
        self.take(answer);
        Ok(())
    }

    /// Takes the solutions that come most easily, until the pool has `count` or all.
    pub(crate) fn fill(&mut self, count: usize) -> Result<(), Error> {
        if self.source.has_beaten() && self.pool.is_empty() {
            return self.list(count);
        }
        while self.pool.len() < count && !self.is_exhausted {
            self.find(Question::default())?;
        }
        Ok(())
    }

    /// Lists solutions until the pool has `most` or there is no better set. Unlike [`Self::fill`],
    /// it adds no blocking clause for each solution, and can only be the first step of a method.
    pub(crate) fn list(&mut self, most: usize) -> Result<(), Error> {
        self.source.block(&self.pool);
        let Self { source, metric, pool, best, observer, .. } = self;
        let flow = source.list(&mut |model| {
            let solution = Arc::new(metric.pack(model));
            if best.offer(&solution, metric) {
                observer(&selection(best, best.is_perfect(metric), false));
            }
            pool.push(solution);
            if pool.len() >= most || best.is_perfect(metric) {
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
    pub(crate) fn select(&mut self, mut steps: u64) -> Result<(), Error> {
        while self.pool.len() > self.best.capacity() && !self.is_exact() {
            let Self { source: Source { optimizer, .. }, metric, pool, best, .. } = self;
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
                Err(Stopped) if optimizer.is_stopped() => return Err(Stopped.into()),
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

    fn take(&mut self, answer: Answer) -> Attempt {
        match answer {
            Answer::Improved(model) if self.has_pooled(&model) => Attempt::Pooled,
            Answer::Found(model) | Answer::Improved(model) => self.record(&model),
            Answer::Refuted => Attempt::Refuted,
            Answer::Undecided => Attempt::Undecided,
            Answer::Exhausted => {
                self.is_exhausted = true;
                Attempt::Refuted
            }
        }
    }

    fn has_pooled(&self, model: &Assignment) -> bool {
        let values = || self.source.identity.iter().map(|&lit| model.phase(lit));
        self.pool.iter().any(|solution| values().all(|lit| solution.satisfies(lit)))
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
