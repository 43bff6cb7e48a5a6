//! The loop of propagating, learning and deciding.

use std::mem;
use std::time::Duration;

use maxasp_formula::{Lit, Stopped};

use super::Cdcl;
use super::trail::{Conflict, Reason};
use crate::monitor::Monitor;
use crate::query::{Answer, Query};

/// The typical time of a tick, and the ticks between two reports of work.
const WORK_PER_TICK: Duration = Duration::from_nanos(8);
const TICKS_PER_REPORT: usize = 50_000;

impl Cdcl {
    pub(super) fn search(
        &mut self,
        query: Query<'_>,
        monitor: &dyn Monitor,
    ) -> Result<Answer<()>, Stopped> {
        self.assume(query);
        let limit =
            query.conflicts.map_or(u64::MAX, |limit| self.statistics.conflicts + u64::from(limit));
        let mut ticks = 0;
        while !self.is_refuted {
            if let Err(conflict) = self.propagate() {
                self.recover(conflict);
            } else if self.statistics.conflicts >= limit {
                return Ok(Answer::Unknown);
            } else if let Some(answer) = self.decide(query.clause) {
                return Ok(answer);
            }
            let counts =
                [&mut self.clauses.ticks, &mut self.sums.ticks, &mut self.propagators.ticks];
            ticks += counts.into_iter().map(mem::take).sum::<usize>();
            if ticks >= TICKS_PER_REPORT {
                monitor.report_work(WORK_PER_TICK * mem::take(&mut ticks) as u32)?;
            }
        }
        Ok(Answer::Core(Vec::new()))
    }

    /// Clauses go first, since their reasons are short and cheap.
    pub(super) fn propagate(&mut self) -> Result<(), Conflict> {
        self.clauses.propagate(&mut self.trail)?;
        while self.sums.propagate_one(&mut self.trail)?
            || self.propagators.propagate_one(&mut self.trail)?
        {
            self.clauses.propagate(&mut self.trail)?;
        }
        Ok(())
    }

    /// Keeps the levels of the assumptions that the last call began with too.
    fn assume(&mut self, Query { assumptions, clause, .. }: Query<'_>) {
        let open: Vec<Lit> =
            assumptions.iter().copied().filter(|&it| !self.trail.is_fixed(it)).collect();
        // A clause is decided right after the assumptions, so a query with one cannot resume.
        if !(mem::take(&mut self.resumes) && clause.is_none() && self.assumptions == open) {
            self.backtrack(self.assumptions.iter().zip(&open).take_while(|(a, b)| a == b).count());
        }
        self.assumptions = open;
    }

    fn recover(&mut self, conflict: Conflict) {
        self.statistics.conflicts += 1;
        if self.trail.level() == 0 {
            self.is_refuted = true;
            return;
        }
        self.learn(conflict);
        if self.clauses.is_full() {
            self.return_to_root();
            if !self.is_refuted {
                self.clauses.reduce(&self.trail);
            }
        } else if self.restarts.count() {
            self.statistics.restarts += 1;
            self.backtrack(self.assumptions.len());
        }
    }

    /// Opens a level for an assumption, for a literal of `clause` or for a free choice, in that
    /// order. Where there is none to make, the call has its answer.
    fn decide(&mut self, clause: Option<&[Lit]>) -> Option<Answer<()>> {
        let level = self.trail.level();
        let lit = if let Some(&assumption) = self.assumptions.get(level) {
            if self.trail.holds(!assumption) {
                return Some(Answer::Core(
                    [self.decisions_behind(&[assumption]), vec![assumption]].concat(),
                ));
            }
            assumption
        } else if let Some(clause) = clause.filter(|_| level == self.assumptions.len()) {
            let holding = clause.iter().find(|&&lit| self.trail.holds(lit));
            match holding.or_else(|| clause.iter().find(|&&lit| self.trail.is_open(lit))) {
                Some(&lit) => lit,
                None => return Some(Answer::Core(self.decisions_behind(clause))),
            }
        } else if self.trail.is_complete() {
            return Some(Answer::Model(()));
        } else {
            self.statistics.decisions += 1;
            self.order.next(&self.trail)
        };
        self.trail.open_level();
        if !self.trail.holds(lit) {
            self.trail.assign(lit, Reason::Decision);
        }
        None
    }
}
