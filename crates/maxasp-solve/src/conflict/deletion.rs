//! Shrinks a core to a minimal one by deletion, with clause-set refinement and progression
//! (Marques-Silva, Janota and Belov, 2013).
//!
//! Each call of the solver leaves out a chunk of the undecided literals. If the rest is still
//! unsatisfiable, its core replaces it and the chunks grow, so that a large core with a small
//! minimal subset takes few calls. Otherwise they shrink, and a model that breaks just one literal
//! proves that one necessary, and often more by [rotation](super::rotation).

use maxasp_formula::{Lit, Stopped};
use maxasp_maxsat::{Optimizer, Satisfiability};
use rustc_hash::FxHashSet;

use super::rotation::Rotator;

/// With fewer undecided literals, asking the solver costs less than preparing for rotation.
const WORTH_ROTATING: usize = 3;

/// What becomes of a literal that is found necessary.
#[derive(Clone, Copy)]
pub(super) enum Necessary {
    /// It is assumed in each call.
    Assume,
    /// It becomes a unit clause, which the solver can simplify by but never take back.
    Assert,
}

/// A subset of `core` that is unsatisfiable while none of its proper subsets is. Its first
/// `necessary` literals are known to be in every such subset. `report` sees each smaller core on
/// the way.
pub(super) fn minimize(
    optimizer: &mut Optimizer,
    mut core: Vec<Lit>,
    mut necessary: usize,
    treatment: Necessary,
    report: &dyn Fn(&[Lit]),
) -> Result<Vec<Lit>, Stopped> {
    let mut rotator = Rotator::new(optimizer.formula());
    let (mut asserted, mut chunk) = (0, 1);
    report(&core);
    while necessary < core.len() {
        chunk = chunk.min(core.len() - necessary);
        let kept = core.len() - chunk;
        if let Necessary::Assert = treatment {
            core[asserted..necessary]
                .iter()
                .for_each(|&it| optimizer.formula_mut().add_clause(&[it]));
            asserted = necessary;
        }
        match optimizer.satisfy(&core[asserted..kept])? {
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
                    let broken = core[only];
                    core.swap(necessary, only);
                    necessary += 1;
                    let (known, undecided) = core.split_at_mut(necessary);
                    if undecided.len() >= WORTH_ROTATING {
                        let found = rotator.rotate(optimizer, model, broken, [known, undecided])?;
                        undecided.sort_by_key(|lit| !found.contains(lit));
                        necessary += found.len();
                    }
                }
                chunk = chunk.div_ceil(2);
            }
        }
    }
    Ok(core)
}
