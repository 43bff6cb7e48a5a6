//! Bounded variable elimination: the clauses of a variable give way to their resolvents, if those
//! are no more and hardly longer.
//!
//! Where some of the clauses define the variable as a conjunction, only they need to be resolved
//! with the others. An equivalence is a conjunction of one literal, so this also substitutes
//! equivalent literals.

use super::store::{ClauseId, Store};
use super::subsumption;
use crate::{Clauses, Lit, Stopped};

/// A variable stays if its clauses make more pairs than this.
const MAX_PAIRS: usize = 2_000;

/// Tries each variable that has lost a clause, those with the fewest resolvents first. Says whether
/// any was eliminated.
pub(super) fn round(store: &mut Store<'_>) -> Result<bool, Stopped> {
    let mut lits: Vec<Lit> = store.take_changed().into_iter().map(|var| var.positive()).collect();
    lits.sort_by_cached_key(|&lit| pairs(store, lit));
    let (mut sides, mut has_eliminated) = (Default::default(), false);
    for lit in lits {
        let occurs = store.count(lit) + store.count(!lit) > 0;
        if store.may_go_on()? && occurs && pairs(store, lit) <= MAX_PAIRS {
            has_eliminated |= try_to_eliminate(store, lit, &mut sides);
            subsumption::run(store)?;
        }
    }
    Ok(has_eliminated)
}

fn pairs(store: &Store<'_>, lit: Lit) -> usize {
    store.count(lit) * store.count(!lit)
}

/// The clauses that have one literal.
#[derive(Default)]
struct Side {
    clauses: Vec<ClauseId>,
    /// The first so many belong to the definition of the variable.
    defining: usize,
}

fn try_to_eliminate(store: &mut Store<'_>, lit: Lit, [with, without]: &mut [Side; 2]) -> bool {
    store.list(lit, &mut with.clauses);
    store.list(!lit, &mut without.clauses);
    let is_defined =
        find_definition(store, lit, with, without) || find_definition(store, !lit, without, with);
    let Some(resolvents) = resolvents(store, lit, with, without, is_defined) else { return false };

    with.clauses.iter().for_each(|&id| store.set_aside(id, lit));
    without.clauses.iter().for_each(|&id| store.set_aside(id, !lit));
    resolvents.iter().for_each(|clause| store.add(clause));
    store.propagate();
    true
}

/// Looks for clauses which say that `output` holds exactly where some inputs all do, and moves them
/// to the front of their sides.
fn find_definition(
    store: &mut Store<'_>,
    output: Lit,
    with: &mut Side,
    without: &mut Side,
) -> bool {
    let input = |id: ClauseId| match *store.clause(id) {
        [a, b] => Some(if a == !output { b } else { a }),
        _ => None,
    };
    let mut inputs: Vec<(Lit, ClauseId)> =
        without.clauses.iter().filter_map(|&id| Some((input(id)?, id))).collect();
    inputs.sort_unstable();
    let implying = |lit: Lit| inputs.binary_search_by_key(&lit, |it| it.0).ok();
    let is_converse = |&id: &ClauseId| {
        store.clause(id).iter().all(|&lit| lit == output || implying(!lit).is_some())
    };
    let Some(position) = with.clauses.iter().position(is_converse) else { return false };
    with.clauses.swap(0, position);
    let used = store.clause(with.clauses[0]).iter().filter_map(|&lit| implying(!lit));
    let used: Vec<ClauseId> = used.map(|position| inputs[position].1).collect();
    without.clauses.sort_by_key(|id| !used.contains(id));
    (with.defining, without.defining) = (1, used.len());
    store.charge(used.len() * without.clauses.len());
    true
}

/// The resolvents on `lit`, unless they would make the formula larger.
fn resolvents(
    store: &mut Store<'_>,
    lit: Lit,
    with: &Side,
    without: &Side,
    is_defined: bool,
) -> Option<Clauses> {
    let old = with.clauses.iter().chain(&without.clauses);
    let max_clauses = old.clone().count();
    let max_lits = old.map(|&id| store.clause(id).len() + 1).sum();
    let mut resolvents = Clauses::default();
    for (i, &first) in with.clauses.iter().enumerate() {
        for (j, &second) in without.clauses.iter().enumerate() {
            if is_defined && (i < with.defining) == (j < without.defining) {
                continue;
            }
            store.charge(store.clause(first).len() + store.clause(second).len());
            let lits = store.clause(first).iter().chain(store.clause(second));
            resolvents.push(lits.copied().filter(|it| it.var() != lit.var()));
            if resolvents.len() > max_clauses || resolvents.lit_count() > max_lits {
                return None;
            }
        }
    }
    Some(resolvents)
}
