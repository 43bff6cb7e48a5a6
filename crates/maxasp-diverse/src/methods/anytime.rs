//! A full set at once, and then better members for as long as the budget lasts.
//!
//! The first set is what a plain listing gives, since on a hard instance nothing else may be in
//! reach. Three stages follow, each of which passes on the budget that it leaves:
//!
//! 1. *Probes* let the solver follow `pguide`. They add nothing to the formula, and go far where
//!    solutions are plentiful.
//! 2. *Pushes* demand a solution that does better than a member, the worst member first.
//! 3. A *census* lists the remaining solutions. If they are few, the best set is then known.

use std::sync::Arc;

use maxasp_formula::{Lit, Stopped};

use super::budget::Budget;
use crate::guides;
use crate::metric::Solution;
use crate::search::{Attempt, Search};
use crate::threshold::Threshold;

/// The conflicts of a probe, and of any other call. Short calls let the search turn elsewhere,
/// and the solver keeps what it has learnt for the next.
const PROBE_CONFLICTS: u32 = 500;
const CALL_CONFLICTS: u32 = 2_000;

/// A kind of probe is given up after this many in a row that do not help.
const PATIENCE: usize = 4;

/// The probes may take one part in this many of the budget, and the census is sure of its part.
const PROBE_PARTS: u64 = 3;
const CENSUS_PARTS: u64 = 10;

/// The census gives up at this many more solutions, and the choice among them at this many steps.
const CENSUS_SIZE: usize = 500;
const SELECTION_STEPS: u64 = 2_000_000;

pub(super) fn run(search: &mut Search<'_>, conflicts: Option<u64>) -> Result<(), Stopped> {
    let mut budget = Budget::new(conflicts, search.optimizer.formula());
    search.fill(search.best.capacity())?;
    let reserve = budget.split(CENSUS_PARTS);
    for comes_first in [true, false] {
        let mut part = budget.split(PROBE_PARTS);
        probe(search, &mut part, comes_first)?;
        budget.join(part);
    }
    push(search, &mut budget)?;
    budget.join(reserve);
    census(search, &mut budget)?;
    search.select(SELECTION_STEPS)
}

fn goes_on(search: &Search<'_>, budget: &Budget) -> bool {
    !(budget.is_spent() || search.is_exhausted || search.is_exact())
}

/// Hints at the values that do best beside all members but the one at `position`.
fn aim(search: &mut Search<'_>, position: usize, comes_first: bool) {
    let mut others = search.best.members().to_vec();
    others.swap_remove(position);
    let mut lits = guides::pguide(&search.metric, &others, || Some(search.rng.bool()));
    search.rng.shuffle(&mut lits);
    search.hint(&lits, comes_first);
}

fn probe(search: &mut Search<'_>, budget: &mut Budget, comes_first: bool) -> Result<(), Stopped> {
    let mut idle = 0;
    while idle < PATIENCE && goes_on(search, budget) {
        let (merits, least) = (search.best.merits(), search.best.merit());
        let worst: Vec<usize> = (0..merits.len()).filter(|&it| merits[it] == least).collect();
        let position = worst[search.rng.usize(..worst.len())];
        aim(search, position, comes_first);
        let is_taken = budget.find(search, &[], PROBE_CONFLICTS)? == Attempt::Taken;
        idle = if is_taken { 0 } else { idle + 1 };
    }
    Ok(())
}

/// How hard a member has proved to beat, since the set last changed. The least goes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Resistance {
    /// So many calls for the smallest gain have run out of conflicts.
    Undecided(usize),
    Unbeatable,
}

/// The gain that a push demands doubles with each success, and falls with each failure.
fn push(search: &mut Search<'_>, budget: &mut Budget) -> Result<(), Stopped> {
    if !goes_on(search, budget) {
        return Ok(());
    }
    let most = search.metric.features().len();
    let mut demands = Demands::new(search);
    let mut resistances = vec![Resistance::Undecided(0); search.best.capacity()];
    let mut gain = 1 + search.best.merit().min(most - search.best.merit()) / 8;
    while goes_on(search, budget) {
        let merits = search.best.merits();
        let next = resistances.iter().zip(merits).zip(0..).min();
        let Some(((&Resistance::Undecided(calls), &merit), position)) = next else {
            if !search.reconsider() {
                break;
            }
            resistances.fill(Resistance::Undecided(0));
            continue;
        };
        let attempt = if merit + gain > most {
            Attempt::Refuted
        } else {
            aim(search, position, false);
            let assumptions = demands.assumptions(search, position, merit + gain);
            budget.find(search, &assumptions, CALL_CONFLICTS)?
        };
        match attempt {
            Attempt::Taken => {
                resistances.fill(Resistance::Undecided(0));
                gain *= 2;
            }
            _ if gain > 1 => gain = gain.div_ceil(4),
            Attempt::Refuted => resistances[position] = Resistance::Unbeatable,
            _ => resistances[position] = Resistance::Undecided(calls + 1),
        }
    }
    Ok(())
}

fn census(search: &mut Search<'_>, budget: &mut Budget) -> Result<(), Stopped> {
    search.hint(&[], false);
    let most = search.pool.len() + CENSUS_SIZE;
    while search.pool.len() < most && goes_on(search, budget) {
        budget.find(search, &[], CALL_CONFLICTS)?;
    }
    Ok(())
}

/// One sum for each member, which demands merit beside it.
struct Demands {
    least: Threshold,
    /// By position: the member, and the condition of its sum.
    sums: Vec<Option<(Arc<Solution>, Lit)>>,
}

impl Demands {
    fn new(search: &mut Search<'_>) -> Self {
        let least = Threshold::new(search.optimizer.formula_mut(), search.metric.features().len());
        Self { least, sums: vec![None; search.best.capacity()] }
    }

    /// The assumptions that demand `merit` beside all members but the one at `position`.
    fn assumptions(&mut self, search: &mut Search<'_>, position: usize, merit: usize) -> Vec<Lit> {
        let formula = search.optimizer.formula_mut();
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
