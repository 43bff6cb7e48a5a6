//! Backward subsumption, and strengthening by self-subsuming resolution.

use super::store::Store;
use crate::{Lit, Stopped};

/// A clause is not tried if even its rarest variable has more occurrences than this.
const MAX_OCCURRENCES: usize = 1_000;

/// What one clause does to another.
enum Effect {
    Subsumes,
    /// Their resolvent is the other clause without this literal.
    Removes(Lit),
}

/// Tries each new or shortened clause on all that share its rarest variable.
pub(super) fn run(store: &mut Store<'_>) -> Result<(), Stopped> {
    let mut others = Vec::new();
    while store.may_go_on()?
        && let Some(id) = store.subsumers.pop()
    {
        let counts = store.clause(id).iter().map(|&it| (store.count(it) + store.count(!it), it));
        let Some((..=MAX_OCCURRENCES, rarest)) = counts.min() else { continue };
        for lit in [rarest, !rarest] {
            store.list(lit, &mut others);
            for &other in &others {
                if other == id || !store.may_cover(other, id) {
                    continue;
                }
                store.charge(store.clause(other).len());
                match effect(store.clause(id), store.clause(other)) {
                    Some(Effect::Subsumes) => store.remove(other),
                    Some(Effect::Removes(lit)) => store.strengthen(other, lit),
                    None => {}
                }
            }
        }
        store.propagate();
    }
    Ok(())
}

fn effect(clause: &[Lit], other: &[Lit]) -> Option<Effect> {
    let mut effect = Effect::Subsumes;
    let mut rest = other.iter();
    for &lit in clause {
        let &found = rest.find(|it| it.var() >= lit.var())?;
        match effect {
            _ if found == lit => {}
            Effect::Subsumes if found == !lit => effect = Effect::Removes(found),
            _ => return None,
        }
    }
    Some(effect)
}
