//! Attempts to replace a member of the worst pair that add nothing to the formula.

use maxasp_formula::Lit;

use super::budget::Budget;
use crate::search::{Attempt, SetSearch};
use crate::source::Question;
use crate::{Error, guides};

/// The conflicts of an attempt. Short calls let the search turn elsewhere, and the solver keeps
/// what it has learnt for the next.
const CONFLICTS: u32 = 500;

/// Lets the solver follow `pguide`, which goes far where solutions are plentiful.
pub(super) fn probe(
    search: &mut SetSearch<'_>,
    budget: &mut Budget,
    comes_first: bool,
) -> Result<Attempt, Error> {
    let position = worst(search);
    let target = target(search, position);
    search.source.hint(&target, comes_first);
    budget.find(search, Question { conflicts: Some(CONFLICTS), ..Question::default() })
}

/// Demands one more literal of `pguide` than the member has, and lets the solver repair the rest,
/// after Nadel's Polosat (2020). This works where only the neighbours of a solution are in reach.
pub(super) fn nudge(search: &mut SetSearch<'_>, budget: &mut Budget) -> Result<Attempt, Error> {
    let position = worst(search);
    let mut missing = target(search, position);
    let member = &search.best.members()[position];
    missing.retain(|&lit| !member.satisfies(lit));
    search.source.hint(&member.lits().collect::<Vec<_>>(), false);
    let (clause, conflicts) = (Some(&missing[..]), Some(CONFLICTS));
    budget.find(search, Question { clause, conflicts, ..Question::default() })
}

/// The values that do best beside all members but the one at `position`, in random order.
pub(super) fn target(search: &mut SetSearch<'_>, position: usize) -> Vec<Lit> {
    let mut others = search.best.members().to_vec();
    others.swap_remove(position);
    let mut lits = guides::pguide(&search.metric, &others, || Some(search.rng.bool()));
    search.rng.shuffle(&mut lits);
    lits
}

/// The position of a random member of a worst pair.
fn worst(search: &mut SetSearch<'_>) -> usize {
    let (merits, least) = (search.best.merits(), search.best.merit());
    let worst: Vec<usize> = (0..merits.len()).filter(|&it| merits[it] == least).collect();
    search.rng.choice(worst).unwrap_or(0)
}
