//! A full set at once, and then better members for as long as that helps and the budget lasts.
//!
//! The first set is what a plain listing gives, since on a hard instance nothing else may be in
//! reach. Several moves then try to replace a member. No one of them is best everywhere, so they
//! share the budget, and one that keeps failing gets less of it. In the end a *census* lists the
//! remaining solutions: if they are few, the best set is then known.

use super::budget::Budget;
use super::moves;
use super::pushes::Pushes;
use crate::Error;
use crate::search::{Attempt, SetSearch};
use crate::source::Question;

/// The moves end when one part in this many of the budget has gone by without a better set.
const PATIENCE_PARTS: u64 = 4;

/// They leave one part in this many to the census.
const CENSUS_PARTS: u64 = 10;

/// The census gives up at this many more solutions, or if one takes this many conflicts.
const CENSUS_SIZE: usize = 500;
const CENSUS_CONFLICTS: u32 = 3_000;

/// The choice of the best set from all that has been found gives up after this many steps.
const SELECTION_STEPS: u64 = 500_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Move {
    Probe { comes_first: bool },
    Nudge,
    Push,
}

/// Each move, and whether it goes to a fork. The solver that has proved the optimum knows best
/// where the solutions are, but if it is CaDiCaL, each sum that a push adds would slow it for good.
const MOVES: [(Move, bool); 6] = [
    (Move::Probe { comes_first: true }, false),
    (Move::Probe { comes_first: false }, false),
    (Move::Nudge, false),
    (Move::Probe { comes_first: true }, true),
    (Move::Nudge, true),
    (Move::Push, true),
];

/// A move, and what it has been charged. The one with the least charge goes next.
#[derive(Debug)]
struct Account {
    kind: Move,
    is_forked: bool,
    charge: u64,
    /// The failures since its last success. Each raises its price.
    failures: u64,
}

pub(super) fn run(search: &mut SetSearch<'_>, conflicts: Option<u64>) -> Result<(), Error> {
    search.fill(search.best.capacity())?;
    let mut budget = Budget::new(conflicts, &search.source);
    if budget.allows(search) {
        improve(search, &mut budget)?;
    }
    census(search, &mut budget)?;
    search.select(SELECTION_STEPS)
}

fn improve(search: &mut SetSearch<'_>, budget: &mut Budget) -> Result<(), Error> {
    let open = |(kind, is_forked)| Account { kind, is_forked, charge: 0, failures: 0 };
    let mut accounts = MOVES.map(open);
    search.source.use_fork(true);
    let mut pushes = Pushes::new(search);
    let end = budget.total() - budget.total() / CENSUS_PARTS;
    let mut last_gain = 0;
    while budget.allows(search)
        && budget.spent() < end
        && let Some(account) = accounts.iter_mut().min_by_key(|account| account.charge)
    {
        search.source.use_fork(account.is_forked);
        let before = budget.spent();
        let attempt = match account.kind {
            Move::Probe { comes_first } => moves::probe(search, budget, comes_first)?,
            Move::Nudge => moves::nudge(search, budget)?,
            Move::Push => pushes.push(search, budget)?,
        };
        account.failures = match attempt {
            Attempt::Taken => 0,
            // A proof that a member cannot be replaced brings the end nearer, so it is no failure.
            Attempt::Refuted if account.kind == Move::Push => account.failures,
            _ => account.failures + 1,
        };
        let price = (budget.spent() - before).saturating_mul(1 + account.failures);
        account.charge = account.charge.saturating_add(price);

        let is_stuck =
            pushes.are_futile() || budget.spent() - last_gain > budget.total() / PATIENCE_PARTS;
        if attempt == Attempt::Taken || is_stuck && search.reconsider() {
            pushes.reset();
            last_gain = budget.spent();
        } else if is_stuck {
            break;
        }
    }
    Ok(())
}

fn census(search: &mut SetSearch<'_>, budget: &mut Budget) -> Result<(), Error> {
    search.source.use_fork(false);
    search.source.hint(&[], false);
    let question = Question { conflicts: Some(CENSUS_CONFLICTS), ..Question::default() };
    for _ in 0..CENSUS_SIZE {
        if !budget.allows(search) || budget.find(search, question)? == Attempt::Undecided {
            break;
        }
    }
    Ok(())
}
