//! An objective as a sum of numbers, each of which takes one of several values.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::groups::Needs;
use crate::{Formula, Lit, Objective, Term};

/// A part of an objective.
#[derive(Debug)]
pub(super) enum Summand {
    /// Terms of which each implies the one before.
    Chain(Vec<Term>),
    /// Terms of which at most one holds.
    Choice(Vec<Term>),
}

impl Summand {
    /// Splits `objective` into few summands, greedily.
    pub(super) fn all(objective: &Objective, needs: &Needs, formula: &Formula) -> Vec<Self> {
        let mut left: FxHashMap<Lit, Term> =
            objective.terms().iter().map(|it| (it.lit, *it)).collect();
        let (mut choices, mut taken) = (BTreeMap::<usize, Vec<Term>>::new(), FxHashSet::default());
        for &term in objective.terms() {
            if let Some((group, members)) = needs.of(term.lit)
                && !members.iter().any(|member| taken.contains(member))
            {
                taken.extend(members.iter().copied());
                choices.entry(group).or_default().push(term);
            }
        }
        let mut summands = Vec::new();
        for choice in choices.into_values().filter(|choice| choice.len() > 2) {
            choice.iter().for_each(|term| _ = left.remove(&term.lit));
            summands.push(Self::Choice(choice));
        }
        let (mut before, mut after) = (FxHashMap::default(), FxHashMap::default());
        for clause in formula.clauses().iter() {
            let &[a, b] = clause else { continue };
            for (later, earlier) in [(!a, b), (!b, a)] {
                let are_terms = left.contains_key(&later) && left.contains_key(&earlier);
                if are_terms && !before.contains_key(&later) && !after.contains_key(&earlier) {
                    before.insert(later, earlier);
                    after.insert(earlier, later);
                }
            }
        }
        // The second round takes the circles of equivalent literals, from anywhere.
        let starts = objective.terms().iter().filter(|term| !before.contains_key(&term.lit));
        for start in starts.chain(objective.terms()) {
            let lits = std::iter::successors(Some(&start.lit), |lit| after.get(lit));
            let terms: Vec<Term> = lits.map_while(|lit| left.remove(lit)).collect();
            if !terms.is_empty() {
                summands.push(Self::Chain(terms));
            }
        }
        summands
    }

    /// The differences between its values, from 0 on.
    pub(super) fn steps(&self) -> Vec<i64> {
        let (Self::Chain(terms) | Self::Choice(terms)) = self;
        let mut steps: Vec<i64> = terms.iter().map(|term| term.weight).collect();
        if matches!(self, Self::Choice(_)) {
            steps.sort_unstable();
            (1..steps.len()).rev().for_each(|position| steps[position] -= steps[position - 1]);
        }
        steps
    }

    /// The same number as terms of which at most one holds.
    pub(super) fn into_choice(self, formula: &mut Formula) -> Vec<Term> {
        match self {
            Self::Choice(terms) => terms,
            Self::Chain(terms) => {
                let nexts = terms.iter().skip(1).map(|term| term.lit).chain([Lit::FALSE]);
                let mut value = 0;
                let as_last = |(term, next): (&Term, Lit)| {
                    value += term.weight;
                    Term::new(formula.and([term.lit, !next]), value)
                };
                terms.iter().zip(nexts).map(as_last).collect()
            }
        }
    }
}
