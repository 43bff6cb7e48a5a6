//! A check that takes time only for what has changed since the last model.
//!
//! Counters say for each rule whether it is violated. Each derived atom remembers the rule that
//! derived it, as in the fixpoint. A change withdraws all derivations that rested on it, and what
//! is still true must be derived again (delete and rederive, Gupta, Mumick and Subrahmanian, 1993).
//! This only ever confirms a model: the check from the definition has the last word on all others.

use maxasp_program::{Atom, Head, Interpretation, Program};

use crate::buckets::Buckets;
use crate::satisfaction::{bound, terms};

/// In place of the source of an atom that is not derived.
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
struct Occurrence {
    rule: u32,
    weight: u32,
}

#[derive(Clone, Copy)]
struct Counters {
    /// The weight that the body lacks to hold.
    lacking: i64,
    /// The same, where a positive literal counts only once its atom is derived.
    missing: i64,
    true_heads: u32,
    is_choice: bool,
    is_hard: bool,
}

impl Counters {
    fn is_violated(&self) -> bool {
        !self.is_choice && self.lacking <= 0 && self.true_heads == 0
    }

    fn breaks_hard_rule(&self) -> bool {
        self.is_hard && self.is_violated()
    }

    /// Whether the rule forces its true head atoms.
    fn fires(&self) -> bool {
        self.missing <= 0 && (self.is_choice || self.true_heads == 1)
    }
}

pub(crate) struct Incremental<'a> {
    program: &'a Program,
    positive: Buckets<Occurrence>,
    negative: Buckets<Occurrence>,
    in_head: Buckets<u32>,
    model: Interpretation,
    counters: Vec<Counters>,
    hard_violations: usize,
    sources: Vec<u32>,
    /// Every true atom that is not derived is among these.
    open: Vec<Atom>,
    /// Atoms whose gain or loss of a source has not been counted yet.
    pending: Vec<Atom>,
}

impl<'a> Incremental<'a> {
    /// Starts from the empty interpretation.
    pub(crate) fn new(program: &'a Program) -> Self {
        let rules = program.rules().enumerate().map(|(index, rule)| (index as u32, rule));
        let occurrences = |is_positive: bool| {
            let all = rules.clone().flat_map(|(index, rule)| {
                let signed = terms(rule.body).filter(|it| it.literal.is_positive() == is_positive);
                signed.map(move |term| {
                    (term.literal.atom().index(), Occurrence { rule: index, weight: term.weight })
                })
            });
            Buckets::new(program.atom_count(), all)
        };
        let in_head = rules.clone().flat_map(|(index, rule)| {
            rule.head.atoms().iter().map(move |atom| (atom.index(), index))
        });
        let counters = program.rules().map(|rule| {
            let given = terms(rule.body).filter(|term| !term.literal.is_positive());
            let given: i64 = given.map(|term| i64::from(term.weight)).sum();
            let lacking = bound(rule.body) as i64 - given;
            let (is_choice, is_hard) =
                (matches!(rule.head, Head::Choice(_)), rule.softness.is_none());
            Counters { lacking, missing: lacking, true_heads: 0, is_choice, is_hard }
        });
        let counters: Vec<_> = counters.collect();
        Self {
            program,
            positive: occurrences(true),
            negative: occurrences(false),
            in_head: Buckets::new(program.atom_count(), in_head),
            model: Interpretation::default(),
            hard_violations: counters.iter().filter(|it| it.breaks_hard_rule()).count(),
            counters,
            sources: vec![NONE; program.atom_count()],
            open: Vec::new(),
            pending: Vec::new(),
        }
    }

    /// Moves on to `model`, and says whether it is certain to be stable and break no hard rule.
    pub(crate) fn confirms(&mut self, model: &Interpretation) -> bool {
        let changes: Vec<Atom> = model.symmetric_difference(&self.model).collect();
        if changes.iter().any(|atom| atom.index() >= self.sources.len()) {
            return false;
        }
        self.model.clone_from(model);
        changes.into_iter().for_each(|atom| self.flip(atom));
        self.withdraw_consequences();
        self.derive_again();
        self.hard_violations == 0 && self.open.is_empty()
    }

    /// Counts the change of `atom`, and withdraws what it has directly supported.
    fn flip(&mut self, atom: Atom) {
        let (at, is_true) = (atom.index(), self.model.contains(atom));
        let sign = if is_true { 1 } else { -1 };
        if is_true {
            self.open.push(atom)
        } else {
            self.withdraw(atom)
        }
        for position in 0..self.positive.get(at).len() {
            let Occurrence { rule, weight } = self.positive.get(at)[position];
            self.count(rule, |counters| counters.lacking -= sign * i64::from(weight));
        }
        for position in 0..self.negative.get(at).len() {
            let Occurrence { rule, weight } = self.negative.get(at)[position];
            if is_true {
                self.disown(rule);
            }
            self.count(rule, |counters| {
                counters.lacking += sign * i64::from(weight);
                counters.missing += sign * i64::from(weight);
            });
        }
        for position in 0..self.in_head.get(at).len() {
            let rule = self.in_head.get(at)[position];
            if is_true && !self.counters[rule as usize].is_choice {
                self.disown(rule);
            }
            self.count(rule, |it| it.true_heads = it.true_heads.wrapping_add_signed(sign as i32));
        }
    }

    fn count(&mut self, rule: u32, change: impl FnOnce(&mut Counters)) {
        let counters = &mut self.counters[rule as usize];
        self.hard_violations -= usize::from(counters.breaks_hard_rule());
        change(counters);
        self.hard_violations += usize::from(counters.breaks_hard_rule());
    }

    /// Withdraws what `rule` has derived, before the rule is weakened. Even if its body has weight
    /// to spare, that weight may rest on those very atoms.
    fn disown(&mut self, rule: u32) {
        let counters = self.counters[rule as usize];
        if counters.missing <= 0 && counters.true_heads > 0 {
            for &atom in self.program.rule(rule as usize).head.atoms() {
                if self.sources[atom.index()] == rule {
                    self.withdraw(atom);
                }
            }
        }
    }

    fn withdraw(&mut self, atom: Atom) {
        if std::mem::replace(&mut self.sources[atom.index()], NONE) != NONE {
            self.pending.push(atom);
            self.open.push(atom);
        }
    }

    fn withdraw_consequences(&mut self) {
        while let Some(atom) = self.pending.pop() {
            for position in 0..self.positive.get(atom.index()).len() {
                let Occurrence { rule, weight } = self.positive.get(atom.index())[position];
                self.disown(rule);
                self.counters[rule as usize].missing += i64::from(weight);
            }
        }
    }

    fn derive_again(&mut self) {
        let mut open = std::mem::take(&mut self.open);
        for &atom in &open {
            let mut rules = self.in_head.get(atom.index()).iter().copied();
            if self.needs_source(atom)
                && let Some(rule) = rules.find(|&rule| self.counters[rule as usize].fires())
            {
                self.derive(atom, rule);
            }
        }
        while let Some(atom) = self.pending.pop() {
            for position in 0..self.positive.get(atom.index()).len() {
                let Occurrence { rule, weight } = self.positive.get(atom.index())[position];
                let counters = &mut self.counters[rule as usize];
                let has_fired = counters.fires();
                counters.missing -= i64::from(weight);
                if counters.fires() && !has_fired {
                    for &head in self.program.rule(rule as usize).head.atoms() {
                        if self.needs_source(head) {
                            self.derive(head, rule);
                        }
                    }
                }
            }
        }
        open.retain(|&atom| self.needs_source(atom));
        self.open = open;
    }

    fn needs_source(&self, atom: Atom) -> bool {
        self.sources[atom.index()] == NONE && self.model.contains(atom)
    }

    fn derive(&mut self, atom: Atom, rule: u32) {
        self.sources[atom.index()] = rule;
        self.pending.push(atom);
    }
}
