//! Weight enumeration, Algorithm 1 of Pajunen and Janhunen: find the next cost, and list its ties.
//!
//! Each step works on a new copy of the optimizer, which is what keeps memory flat. Only a
//! projection makes it grow: a class must be blocked, or it would return at a higher cost.

use std::ops::ControlFlow::{Break, Continue};

use maxasp_formula::{Assignment, Formula, Lit, Stopped};

use super::top::{Output, Top};
use crate::optimizer::Optimizer;

/// Lists the solutions that cost more than `last`, or all.
pub(super) fn list(
    optimizer: &mut Optimizer,
    top: Top<'_>,
    mut last: Option<Vec<i64>>,
    output: &mut Output<'_>,
) -> Result<(), Stopped> {
    let levels = optimizer.formula.objectives().len();
    // The next cost is sought among those that agree with the last on the levels before this.
    let mut level = last.as_ref().map_or(0, |_| levels - 1);
    while output.wanted > 0 {
        let mut step = optimizer.fork();
        if let Some(last) = &last {
            exceed(&mut step.formula, last, level);
        }
        match step.minimize_for_good(&mut |_| ())? {
            Some(optimum) => {
                ties(&mut step, top, output, |model| {
                    if top.is_projection {
                        optimizer.formula.add_clause_from(top.class(model).map(|lit| !lit));
                    }
                })?;
                (last, level) = (Some(optimum.cost().to_vec()), levels - 1);
            }
            None if level == 0 => break,
            None => level -= 1,
        }
    }
    Ok(())
}

/// Lists the classes of an optimizer whose solutions all cost the same.
pub(super) fn ties(
    optimizer: &mut Optimizer,
    top: Top<'_>,
    output: &mut Output<'_>,
    mut note: impl FnMut(&Assignment),
) -> Result<(), Stopped> {
    let mut result = Ok(());
    let _ = optimizer.enumerate(&[], top.key, &mut |model| {
        note(model);
        result = output.push(model);
        if result.is_ok() && output.wanted > 0 { Continue(()) } else { Break(()) }
    })?;
    result
}

/// The paper's constraints EQ on the levels before `level`, and GT on it.
fn exceed(formula: &mut Formula, cost: &[i64], level: usize) {
    let objectives = formula.objectives()[..=level].to_vec();
    for (index, objective) in objectives.iter().enumerate() {
        let (terms, sum) = (objective.terms().iter().copied(), cost[index] - objective.offset());
        if index < level {
            formula.add_at_most(Lit::TRUE, terms.clone(), sum);
        }
        formula.add_at_least(Lit::TRUE, terms, sum + i64::from(index == level));
    }
}
