//! Demands for a solution that does better than a member, the worst member first.
//!
//! Unlike the other moves, these can show that no single replacement helps.

use std::sync::Arc;

use maxasp_formula::Lit;

use super::budget::Budget;
use super::moves;
use crate::Error;
use crate::metric::Solution;
use crate::search::{Attempt, SetSearch};
use crate::source::Question;
use crate::threshold::Threshold;

/// The conflicts of a push. More solve harder demands, and keep the other members waiting.
const CONFLICTS: u32 = 2_000;

/// How hard a member has proved to beat. The least goes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Resistance {
    /// So many pushes for the smallest gain have come to nothing.
    Undecided(usize),
    Unbeatable,
}

#[derive(Debug)]
pub(super) struct Pushes {
    least: Threshold,
    /// By position: a member, and the condition under which the merit beside it reaches `least`.
    sums: Vec<Option<(Arc<Solution>, Lit)>>,
    /// By position, since the set last changed.
    resistances: Vec<Resistance>,
    /// The merit to demand beyond a member's. It doubles with a success, and falls with a failure.
    gain: usize,
}

impl Pushes {
    pub(super) fn new(search: &mut SetSearch<'_>) -> Self {
        let (count, most) = (search.best.capacity(), search.metric.features().len());
        Self {
            least: Threshold::new(search.source.optimizer.formula_mut(), most),
            sums: vec![None; count],
            resistances: vec![Resistance::Undecided(0); count],
            gain: 1,
        }
    }

    /// Notes that the set has changed.
    pub(super) fn reset(&mut self) {
        self.resistances.fill(Resistance::Undecided(0));
    }

    /// Whether it is proved that no new solution can replace a member.
    pub(super) fn are_futile(&self) -> bool {
        self.resistances.iter().all(|&resistance| resistance == Resistance::Unbeatable)
    }

    pub(super) fn push(
        &mut self,
        search: &mut SetSearch<'_>,
        budget: &mut Budget,
    ) -> Result<Attempt, Error> {
        let next = self.resistances.iter().zip(search.best.merits()).zip(0..).min();
        let Some(((&Resistance::Undecided(pushes), &merit), position)) = next else {
            return Ok(Attempt::Refuted);
        };
        let attempt = if merit + self.gain > search.metric.features().len() {
            Attempt::Refuted
        } else {
            let target = moves::target(search, position);
            search.source.hint(&target, false);
            let assumptions = &self.assumptions(search, position, merit + self.gain);
            let conflicts = Some(CONFLICTS);
            budget.find(search, Question { assumptions, conflicts, ..Question::default() })?
        };
        match attempt {
            Attempt::Taken => self.gain *= 2,
            _ if self.gain > 1 => self.gain = self.gain.div_ceil(4),
            Attempt::Refuted => self.resistances[position] = Resistance::Unbeatable,
            _ => self.resistances[position] = Resistance::Undecided(pushes + 1),
        }
        Ok(attempt)
    }

    /// The assumptions that demand `merit` beside all members but the one at `position`.
    fn assumptions(
        &mut self,
        search: &mut SetSearch<'_>,
        position: usize,
        merit: usize,
    ) -> Vec<Lit> {
        let formula = search.source.optimizer.formula_mut();
        let mut assumptions: Vec<Lit> = self.least.at(merit).collect();
        for (other, (member, sum)) in search.best.members().iter().zip(&mut self.sums).enumerate() {
            if let Some((_, condition)) = sum.take_if(|(known, _)| !Arc::ptr_eq(known, member)) {
                formula.add_clause(&[!condition]);
            }
            if other != position {
                let (_, condition) = sum.get_or_insert_with(|| {
                    let condition = formula.new_lit();
                    self.least.require(formula, condition, search.metric.terms(member));
                    (member.clone(), condition)
                });
                assumptions.push(*condition);
            }
        }
        assumptions
    }
}
