//! The state of the native solver, and the steps that all of its techniques take: propagating,
//! reading reasons, attaching clauses and backtracking.

use std::sync::Arc;

use fastrand::Rng;
use maxasp_formula::{Implication, Lit, Var};

use super::clauses::{Clauses, Usage};
use super::domain::Domain;
use super::exchange::Exchange;
use super::marks::Marks;
use super::order::Order;
use super::path::Enumeration;
use super::phases::Phases;
use super::propagators::Propagators;
use super::restarts::Restarts;
use super::short_clauses::ShortClauses;
use super::sums::Sums;
use super::trail::{Conflict, Reason, Trail};
use crate::params::Params;
use crate::statistics::Statistics;

/// The ticks for a literal that is assigned, looked up in the lists and undone.
const TICKS_PER_LIT: u64 = 4;

/// About as many reads from memory as a processor can have under way.
const PREFETCHED_LITS: usize = 16;

/// When the periodic work is next due, and where it stood the last time.
#[derive(Debug, Default)]
pub(super) struct Schedule {
    pub(super) reductions: u64,
    /// In conflicts.
    pub(super) next_reduction: u64,
    pub(super) next_rephasing: u64,
    /// In ticks.
    pub(super) last_vivification: u64,
    pub(super) last_simplification: u64,
    pub(super) last_report: u64,
    /// The variables that were fixed at the last simplification.
    pub(super) simplified: usize,
}

/// How far failed literal probing has come.
#[derive(Debug, Default)]
pub(super) struct ProbingRound {
    /// By literal: an earlier probe of this round has implied it, so it cannot fail.
    pub(super) is_implied: Vec<bool>,
    /// The literals that are yet to be tried have a lower index.
    pub(super) remaining: usize,
    /// The rounds in a row that have found nothing. Each halves the effort.
    pub(super) fruitless: i32,
    /// The ticks at which probing last ended.
    pub(super) last: u64,
}

/// The literals that are decided before all others.
#[derive(Debug, Default)]
pub(super) struct Guide {
    pub(super) lits: Vec<Lit>,
    pub(super) comes_first: bool,
    /// The first so many have a value.
    pub(super) assigned: usize,
    /// What `assigned` was before each of its decisions, with the level at that time.
    pub(super) positions: Vec<(usize, usize)>,
}

impl Guide {
    fn backtrack(&mut self, level: usize) {
        self.positions.truncate(self.positions.partition_point(|&(before, _)| before <= level));
        self.assigned = self.positions.pop().map_or(0, |(_, assigned)| assigned);
    }
}

pub(crate) struct Cdcl {
    pub(super) params: Params,
    pub(super) rng: Rng,
    pub(super) trail: Trail,
    /// The literals of the trail that the clauses have seen.
    head: usize,
    pub(super) short: Arc<ShortClauses>,
    pub(super) clauses: Clauses,
    pub(super) sums: Sums,
    pub(super) propagators: Propagators,
    pub(super) order: Order,
    pub(super) phases: Phases,
    pub(super) guide: Guide,
    pub(super) enumeration: Enumeration,
    pub(super) domain: Domain,
    pub(super) restarts: Restarts,
    pub(super) marks: Marks,
    pub(super) probing_round: ProbingRound,
    pub(super) exchange: Option<Exchange>,
    pub(super) schedule: Schedule,
    /// The assumptions of the last call. Each has the decision level after its position.
    pub(super) assumptions: Vec<Lit>,
    /// The next call goes on from the decisions of the last, if it assumes the same.
    pub(super) resumes: bool,
    /// Backtracking leaves the saved phases alone, since the decisions are only trials.
    pub(super) is_probing: bool,
    /// The constraints have no model, whatever is assumed.
    pub(super) is_refuted: bool,
    pub(super) statistics: Statistics,
    /// The steps of all but the sums and the propagators, which count their own.
    pub(super) own_ticks: u64,
}

impl Cdcl {
    pub(crate) fn new(seed: u64, params: &Params) -> Self {
        let (next_reduction, next_rephasing) = (params.reduce_interval, params.rephase_interval);
        let mut this = Self {
            params: *params,
            rng: Rng::with_seed(seed),
            trail: Trail::default(),
            head: 0,
            short: Arc::default(),
            clauses: Clauses::default(),
            sums: Sums::default(),
            propagators: Propagators::default(),
            order: Order::new(Rng::with_seed(!seed)),
            phases: Phases::default(),
            guide: Guide::default(),
            enumeration: Enumeration::default(),
            domain: Domain::default(),
            restarts: Restarts::new(params),
            marks: Marks::default(),
            probing_round: ProbingRound::default(),
            exchange: None,
            schedule: Schedule { next_reduction, next_rephasing, ..Schedule::default() },
            assumptions: Vec::new(),
            resumes: false,
            is_probing: false,
            is_refuted: false,
            statistics: Statistics::default(),
            own_ticks: 0,
        };
        this.grow(Lit::TRUE.var());
        this.trail.assign(Lit::TRUE, Reason::Decision);
        this
    }

    /// Makes the variables up to `last` known.
    pub(crate) fn grow(&mut self, last: Var) {
        let count = last.index() + 1;
        self.trail.grow(count);
        self.clauses.grow(count);
        self.sums.grow(count);
        self.order.grow(count);
        self.phases.grow(count, self.params.default_sign, &mut self.rng);
        self.marks.grow(count);
    }

    /// The steps of all calls so far: a measure of time that is the same in every run.
    pub(super) fn ticks(&self) -> u64 {
        self.own_ticks + self.sums.ticks + self.propagators.ticks as u64
    }

    /// Assigns all that follows. Clauses go first, since their reasons are short and cheap.
    pub(super) fn propagate(&mut self) -> Result<(), Conflict> {
        let is_large = self.trail.var_count() >= self.params.prefetch_vars;
        let mut prefetched = if is_large { 0 } else { usize::MAX };
        loop {
            while let Some(&lit) = self.trail.lits().get(self.head) {
                if self.head >= prefetched {
                    prefetched = self.prefetch();
                }
                self.head += 1;
                self.own_ticks += TICKS_PER_LIT;
                self.short.propagate(!lit, &mut self.trail, &mut self.own_ticks)?;
                self.clauses.propagate(!lit, &mut self.trail, &mut self.own_ticks)?;
            }
            if !self.sums.propagate(&mut self.trail)? {
                let Some((implication, may_store)) = self.propagators.propagate(&self.trail) else {
                    return Ok(());
                };
                self.apply(implication, may_store)?;
            }
        }
    }

    /// Brings the lists of the next literals into the cache, and returns the position after them.
    /// On a large formula, propagation mostly waits for memory, and these reads overlap.
    fn prefetch(&self) -> usize {
        let next = &self.trail.lits()[self.head..];
        let next = &next[..next.len().min(PREFETCHED_LITS)];
        let words =
            next.iter().map(|&lit| self.short.first_word(!lit) ^ self.clauses.first_word(!lit));
        std::hint::black_box(words.fold(0, |all, word| all ^ word));
        self.head + next.len()
    }

    /// Assigns what a propagator implies. A short implication is also stored as clauses, which
    /// then propagate in all directions, and sooner than the propagator would.
    pub(super) fn apply(
        &mut self,
        implication: Implication,
        may_store: bool,
    ) -> Result<(), Conflict> {
        let Implication { mut implied, reason: mut falsified } = implication;
        let level = self.trail.level();
        // A conflict comes first, so that nothing is assigned in vain.
        if let Some(&lit) = implied.iter().find(|&&lit| self.trail.holds(!lit)) {
            return Err(Conflict { lit, reason: self.propagators.keep_reason(level, falsified) });
        }
        falsified.retain(|&lit| self.trail.level_of(lit) > 0);
        falsified.sort_unstable_by_key(|lit| !self.trail.entry(lit.var()).position);
        falsified.dedup();
        implied.retain(|&lit| self.trail.is_open(lit));
        let size = implied.len() * falsified.len();
        if may_store && (1..=self.params.stored_loop_size).contains(&size) {
            self.marks.reach(level);
            let usage = Usage::learnt(self.glue(&falsified) + 1);
            let mut clause = [&[Lit::FALSE], &falsified[..]].concat();
            for lit in implied {
                if !self.trail.holds(lit) {
                    clause[0] = lit;
                    self.trail.imply(lit, self.clauses.add(&clause, usage))?;
                }
            }
            return Ok(());
        }
        let reason = self.propagators.keep_reason(level, falsified);
        implied.into_iter().try_for_each(|lit| self.trail.imply(lit, reason))
    }

    /// The number of levels among `lits`, which have values. All assumptions count as one, since
    /// they are all made again after each restart.
    pub(super) fn glue(&mut self, lits: &[Lit]) -> usize {
        let levels = lits.iter().map(|&lit| self.trail.level_of(lit).max(self.assumptions.len()));
        self.marks.reach(self.trail.level().max(self.assumptions.len()));
        self.marks.count_levels(levels, usize::MAX)
    }

    /// Pushes the false literals by which `reason` implies `lit` on the stack of the marks.
    #[inline]
    pub(super) fn push_reason(&mut self, lit: Lit, reason: Reason) {
        let stack = &mut self.marks.stack;
        match reason {
            Reason::Decision => {}
            Reason::Binary(other) => stack.push(other),
            Reason::Ternary(a, b) => stack.extend([a, b]),
            Reason::Clause(clause) => {
                stack.extend(self.clauses.lits(clause).filter(|&it| it != lit))
            }
            Reason::Propagator(number) => stack.extend(self.propagators.reason(number)),
            Reason::Sum(sum) => self.sums.explain(sum, lit, &self.trail, stack),
        }
    }

    /// Adds a clause in which no variable occurs twice, and undoes no more decisions than its
    /// watches need.
    pub(super) fn attach(&mut self, lits: &mut Vec<Lit>, usage: Usage) {
        if lits.iter().any(|&lit| self.trail.is_fixed(lit)) {
            return;
        }
        lits.retain(|&lit| !self.trail.is_fixed(!lit));
        match lits[..] {
            [] => self.is_refuted = true,
            [unit] => {
                self.backtrack(0);
                self.trail.assign(unit, Reason::Decision);
            }
            _ => {
                let falsified = |trail: &Trail, lit: Lit| match trail.holds(!lit) {
                    true => trail.level_of(lit),
                    false => usize::MAX,
                };
                if self.trail.level() > 0 {
                    lits.sort_by_key(|&lit| !falsified(&self.trail, lit));
                }
                let [first, second] = [0, 1].map(|at| falsified(&self.trail, lits[at]));
                let is_satisfied =
                    self.trail.holds(lits[0]) && self.trail.level_of(lits[0]) <= second;
                if second < usize::MAX && !is_satisfied {
                    self.backtrack(second - usize::from(first == second));
                }
                let reason = self.clauses.add(lits, usage);
                if first > second && self.trail.is_open(lits[0]) {
                    self.trail.assign(lits[0], reason);
                }
            }
        }
    }

    /// Undoes all decisions, and propagates what remains.
    pub(super) fn return_to_root(&mut self) {
        self.backtrack(0);
        self.is_refuted = self.is_refuted || self.propagate().is_err();
    }

    /// Undoes the levels above `level`.
    pub(super) fn backtrack(&mut self, level: usize) {
        if level >= self.trail.level() {
            return;
        }
        let position = self.trail.start_of(level + 1);
        self.head = self.head.min(position);
        self.guide.backtrack(level);
        self.sums.backtrack(position, &self.trail);
        self.propagators.backtrack(level, position);
        self.domain.backtrack(position, &mut self.order, &mut self.phases);
        self.trail.backtrack(level, |lit| {
            self.order.release(lit.var());
            if !self.is_probing {
                self.phases.save(lit);
            }
        });
    }
}
