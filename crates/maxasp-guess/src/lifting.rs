//! From a circuit to one clause, by ternary simulation (Eén, Mishchenko and Brayton, 2011).
//!
//! An input that can be unknown while all outputs stay false is not needed to keep them so. For
//! reachability, what remains is a cut or a path.

use maxasp_formula::Lit;
use rustc_hash::FxHashSet;

use crate::circuit::Gate;

/// The terms that all simulations for one clause may visit. Past that, the remaining inputs stay.
const SIMULATION_LIMIT: usize = 5_000_000;

/// Some of the literals of `guess` that suffice to make all `outputs` false, as the whole does. It
/// gives each input of `gates` one value, and each gate comes after its inputs.
pub(crate) fn lift(gates: &[Gate], outputs: &[Lit], guess: &[Lit]) -> Vec<Lit> {
    let size: usize = gates.iter().map(|gate| gate.terms.len()).sum();
    let mut needed = guess.to_vec();
    for index in (0..guess.len()).rev().take(SIMULATION_LIMIT / (size + guess.len()).max(1)) {
        let lit = needed.swap_remove(index);
        if !refutes(gates, outputs, &needed) {
            needed.push(lit);
        }
    }
    needed
}

fn refutes(gates: &[Gate], outputs: &[Lit], known: &[Lit]) -> bool {
    let mut holds: FxHashSet<Lit> = known.iter().chain(&[Lit::TRUE]).copied().collect();
    for Gate { output, terms, bound } in gates {
        let sum = |counts: &dyn Fn(Lit) -> bool| -> i64 {
            terms.iter().filter(|term| counts(term.lit)).map(|term| term.weight).sum()
        };
        if sum(&|lit| holds.contains(&lit)) >= *bound {
            holds.insert(*output);
        } else if sum(&|lit| !holds.contains(&!lit)) < *bound {
            holds.insert(!*output);
        }
    }
    outputs.iter().all(|&output| holds.contains(&!output))
}
