//! The loop of propagating, learning and deciding.

use std::mem;
use std::time::Duration;

use maxasp_formula::{Implication, Lit, Stopped, Var};

use super::clauses::Usage;
use super::solver::Cdcl;
use crate::monitor::Monitor;
use crate::query::{Answer, Query};
use crate::statistics::Statistics;

/// A tick is the solver's deterministic unit of work. This is its typical time.
const NANOS_PER_TICK: u64 = 8;

/// The ticks between two reports of work.
const TICKS_PER_REPORT: u64 = 50_000;

impl Cdcl {
    /// Looks for a model of the constraints and of `query`.
    pub(crate) fn solve(
        &mut self,
        query: Query<'_>,
        monitor: &dyn Monitor,
    ) -> Result<Answer<()>, Stopped> {
        self.assume(query);
        let after =
            |now: u64, limit: Option<u64>| limit.map_or(u64::MAX, |it| now.saturating_add(it));
        let conflict_limit = after(self.statistics.conflicts, query.conflicts.map(u64::from));
        let decision_limit = after(self.statistics.decisions, query.decisions.map(u64::from));
        while !self.is_refuted {
            if self.ticks() - self.schedule.last_report >= TICKS_PER_REPORT {
                self.report_work(monitor)?;
            }
            if let Err(conflict) = self.propagate() {
                self.learn(conflict);
            } else if self.enumeration.is_exhausted {
                return Ok(Answer::Core(self.assumptions.clone()));
            } else if self.statistics.conflicts >= conflict_limit
                || self.statistics.decisions >= decision_limit
            {
                return Ok(Answer::Unknown);
            } else if self.is_reduction_due() {
                self.reduce();
            } else if self.restarts.is_due(&self.params) {
                self.restart();
            } else if let Some(lit) = match self.next_assumption(query.clause) {
                Ok(lit) => lit,
                Err(core) => return Ok(Answer::Core(core)),
            } {
                self.trail.decide(lit);
            } else if self.follow_path() {
                // It has made a decision, or taken some back.
            } else if !self.check(monitor)? {
                // The check has assigned or learnt something, which is yet to be propagated.
            } else if self.trail.is_complete() {
                return Ok(Answer::Model(()));
            } else {
                let lit = self.next_decision();
                self.statistics.decisions += 1;
                self.trail.decide(lit);
            }
        }
        Ok(Answer::Core(Vec::new()))
    }

    /// Whether `lit` holds in the model that the last call found.
    pub(crate) fn holds(&self, lit: Lit) -> bool {
        self.trail.holds(lit)
    }

    /// The counters of all calls so far.
    pub(crate) fn statistics(&self) -> Statistics {
        Statistics { work: Self::work(self.ticks()), ..self.statistics }
    }

    /// The time that `ticks` typically take.
    pub(crate) fn work(ticks: u64) -> Duration {
        Duration::from_nanos(ticks * NANOS_PER_TICK)
    }

    /// Tells `monitor` of the work since the last report.
    pub(crate) fn report_work(&mut self, monitor: &dyn Monitor) -> Result<(), Stopped> {
        let ticks = self.ticks();
        monitor.report_work(Self::work(ticks - mem::replace(&mut self.schedule.last_report, ticks)))
    }

    /// Installs the assumptions, and backtracks only to the end of the prefix that they share with
    /// those of the last call.
    fn assume(&mut self, Query { assumptions, clause, .. }: Query<'_>) {
        let open: Vec<Lit> =
            assumptions.iter().copied().filter(|&it| !self.trail.is_fixed(it)).collect();
        self.own_ticks += assumptions.len() as u64;
        let is_same = self.assumptions == open;
        // One literal of the query's clause is decided right after the assumptions, so a query with
        // a clause cannot resume.
        if !(mem::take(&mut self.resumes) && clause.is_none() && is_same) {
            self.backtrack(self.assumptions.iter().zip(&open).take_while(|(a, b)| a == b).count());
        }
        if !is_same {
            self.phases.reset_target();
        }
        self.assumptions = open;
    }

    /// The next assumption or literal of `clause` to decide, if there is one. Fails with a core if
    /// the assumption, or the whole clause, is already false.
    fn next_assumption(&mut self, clause: Option<&[Lit]>) -> Result<Option<Lit>, Vec<Lit>> {
        let level = self.trail.level();
        if let Some(&assumption) = self.assumptions.get(level) {
            if self.trail.holds(!assumption) {
                return Err([self.decisions_behind(&[assumption]), vec![assumption]].concat());
            }
            return Ok(Some(assumption));
        }
        let Some(clause) = clause.filter(|_| level == self.assumptions.len()) else {
            return Ok(None);
        };
        let holding = clause.iter().find(|&&lit| self.trail.holds(lit));
        match holding.or_else(|| clause.iter().find(|&&lit| self.trail.is_open(lit))) {
            Some(&lit) => Ok(Some(lit)),
            None => Err(self.decisions_behind(clause)),
        }
    }

    /// Runs the propagators' costly checks, such as minimality. If one objects, applies what
    /// it has found and returns false.
    fn check(&mut self, monitor: &dyn Monitor) -> Result<bool, Stopped> {
        let mut ticks = 0;
        let found = self.propagators.check(&self.trail, &mut |steps| {
            ticks += steps as u64;
            monitor.report_work(Self::work(steps as u64))
        });
        self.own_ticks += ticks;
        self.schedule.last_report += ticks;
        let found = found?;
        // The checks are too costly to repeat, so their clauses are kept beside the learnt one.
        let clauses: Vec<Vec<Lit>> = found.iter().map(|it| self.clause_of(it)).collect();
        let Some(first) = found.into_iter().next() else { return Ok(true) };
        if let Err(conflict) = self.apply(first, true) {
            self.learn(conflict);
        }
        for mut clause in clauses {
            if !self.is_refuted && !clause.windows(2).any(|pair| pair[0] == !pair[1]) {
                // Glue 1 passes the filter for sharing, since other solvers would pay as much.
                self.export(&clause, 1);
                self.attach(&mut clause, Usage::learnt(self.params.middle_glue.into()));
            }
        }
        Ok(false)
    }

    /// One clause of `implication` in ascending order, and a false one if there is any.
    fn clause_of(&self, Implication { implied, reason }: &Implication) -> Vec<Lit> {
        let failed = implied.iter().find(|&&lit| self.trail.holds(!lit));
        let mut clause = [&[*failed.unwrap_or(&implied[0])], &reason[..]].concat();
        clause.sort_unstable();
        clause.dedup();
        clause
    }

    /// The next decision. Some variable must be unassigned.
    fn next_decision(&mut self) -> Lit {
        while self.guide.comes_first
            && let Some(&lit) = self.guide.lits.get(self.guide.assigned)
        {
            self.guide.assigned += 1;
            if self.trail.is_open(lit) {
                self.guide.positions.push((self.trail.level(), self.guide.assigned - 1));
                return lit;
            }
        }
        self.domain.update(&self.trail, &mut self.order, &mut self.phases);
        let frequency = self.params.random_frequency;
        let is_random = frequency > 0.0 && self.rng.f64() < frequency;
        let random = is_random.then(|| Var::from_index(self.rng.usize(..self.trail.var_count())));
        let random = random.filter(|var| self.trail.is_open(var.positive()));
        let var = random.unwrap_or_else(|| self.order.best(&self.trail));
        self.own_ticks += 4;
        self.phases.decision(var, self.restarts.is_stable())
    }

    /// Backtracks to the assumptions, but keeps the decisions that would be made again (trail reuse;
    /// van der Tak, Ramos and Heule, 2011). Also switches modes, rephases and imports clauses.
    fn restart(&mut self) {
        self.statistics.restarts += 1;
        self.restarts.note_restart();
        let conflicts = self.statistics.conflicts;
        self.restarts.switch_if_due(conflicts, self.ticks(), &self.params);

        let mut level = self.assumptions.len();
        if self.restarts.is_stable() && conflicts >= self.schedule.next_rephasing {
            self.backtrack(level);
            let count = self.phases.rephase();
            self.schedule.next_rephasing = conflicts + (count + 1) * self.params.rephase_interval;
        } else if self.params.reuses_trail && !self.trail.is_complete() {
            let next = self.order.best(&self.trail);
            while level < self.trail.level()
                && self
                    .trail
                    .decision(level + 1)
                    .is_some_and(|it| self.order.is_above(it.var(), next))
            {
                level += 1;
            }
        }
        self.backtrack(level);
        for clause in self.exchange.as_mut().map(|exchange| exchange.take()).unwrap_or_default() {
            self.attach(&mut clause.lits.into_vec(), Usage::learnt(clause.glue + 1));
        }
    }

    /// Offers a learnt clause to the other solvers, if it is likely to be of use to them.
    pub(super) fn export(&self, clause: &[Lit], glue: usize) {
        let Self { exchange: Some(exchange), params, .. } = self else { return };
        if clause.len() <= params.shared_size && (glue <= params.shared_glue || clause.len() <= 3) {
            exchange.offer(clause, glue);
        }
    }
}
