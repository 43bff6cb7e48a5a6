//! Shrinks a core to a minimal one by deletion, with clause-set refinement.
//!
//! Each call of the solver leaves out a chunk of the undecided literals. If the rest is still
//! unsatisfiable, its core replaces it and the chunks grow, so that a large core with a small
//! minimal subset takes few calls. Otherwise they shrink, and a model that breaks just one literal
//! proves that one necessary.

use maxasp_formula::{Lit, Stopped};
use maxasp_maxsat::{Optimizer, Satisfiability};
use rustc_hash::FxHashSet;

/// What becomes of a literal that is found necessary.
#[derive(Clone, Copy)]
pub(super) enum Necessary {
    /// It is assumed in each call.
    Assume,
    /// It becomes a unit clause, which the solver can simplify by but never take back.
    Assert,
}

/// A subset of `core` that is unsatisfiable while none of its proper subsets is. `report` sees
/// each smaller core on the way.
pub(super) fn minimize(
    optimizer: &mut Optimizer,
    core: Vec<Lit>,
    treatment: Necessary,
    report: &dyn Fn(&[Lit]),
) -> Result<Vec<Lit>, Stopped> {
    // The first `necessary` literals are in every unsatisfiable subset of `core`.
    let (mut core, mut necessary, mut chunk) = (core, 0, 1);
    report(&core);
    while necessary < core.len() {
        chunk = chunk.min(core.len() - necessary);
        let kept = core.len() - chunk;
        let first_assumed = if let Necessary::Assert = treatment { necessary } else { 0 };
        match optimizer.satisfy(&core[first_assumed..kept])? {
            Satisfiability::Core(smaller) => {
                let smaller: FxHashSet<Lit> = smaller.into_iter().collect();
                let undecided = core.split_off(necessary);
                core.extend(undecided.into_iter().filter(|lit| smaller.contains(lit)));
                chunk *= 2;
                report(&core);
            }
            Satisfiability::Model(model) => {
                let mut broken = (kept..core.len()).filter(|&at| !model.satisfies(core[at]));
                if let (Some(only), None) = (broken.next(), broken.next()) {
                    if let Necessary::Assert = treatment {
                        optimizer.formula_mut().add_clause(&[core[only]]);
                    }
                    core.swap(necessary, only);
                    necessary += 1;
                }
                chunk = chunk.div_ceil(2);
            }
        }
    }
    Ok(core)
}
