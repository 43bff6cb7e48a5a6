//! The methods that need no more of a solver than its answers, and so suit an outside one.

use std::ops::ControlFlow::Continue;

use maxasp_formula::Stopped;

use super::blocker::Blocker;
use super::top::{Output, Top};
use super::window::Window;
use crate::optimizer::{Optimizer, Satisfiability};

/// Enumerates and sorts.
pub(super) fn naive(
    optimizer: &mut Optimizer,
    top: Top<'_>,
    output: &mut Output<'_>,
) -> Result<(), Stopped> {
    let objectives = optimizer.formula.objectives().to_vec();
    let key = top.priced_key(&optimizer.formula);
    let mut window = Window::new(top.count, top.key, optimizer.formula.var_count());
    let _ = optimizer.enumerate(&[], &key, &mut |model| {
        window.admit(model, objectives.iter().map(|it| it.value(model)).collect());
        Continue(())
    })?;
    drain(window, output)
}

/// Minimizes, blocks the optimum, and starts again.
pub(super) fn blocking(
    optimizer: &mut Optimizer,
    top: Top<'_>,
    output: &mut Output<'_>,
) -> Result<(), Stopped> {
    let mut blocker = Blocker::new(optimizer, top)?;
    while output.wanted > 0
        && let Some(optimum) = optimizer.fork().minimize_for_good(&mut |_| ())?
    {
        output.push(optimum.model())?;
        optimizer.formula.add_clause(&blocker.class(optimum.model()));
    }
    Ok(())
}

/// Algorithm 2 of Pajunen and Janhunen, with one call for each solution.
pub(super) fn smart(
    optimizer: &mut Optimizer,
    top: Top<'_>,
    output: &mut Output<'_>,
) -> Result<(), Stopped> {
    let mut blocker = Blocker::new(optimizer, top)?;
    let mut window = Window::new(top.count, top.key, optimizer.formula.var_count());
    loop {
        // The threshold goes into a copy, so that the stale ones do not pile up.
        let mut step = optimizer.fork();
        if let Some(mut bound) = window.threshold().map(<[_]>::to_vec) {
            bound.iter_mut().rev().take(1).for_each(|lowest| *lowest -= 1);
            let is_below = step.formula.cost_at_most(&bound);
            step.formula.add_clause(&[is_below]);
        }
        let Satisfiability::Model(model) = step.satisfy(&[])? else { return drain(window, output) };
        window.admit(&model, optimizer.formula.cost(&model));
        optimizer.formula.add_clause(&blocker.class_from(&model));
    }
}

/// Lists all of a window that can gain no more.
fn drain(mut window: Window<'_>, output: &mut Output<'_>) -> Result<(), Stopped> {
    std::iter::from_fn(|| window.release(None))
        .try_for_each(|solution| output.push(&solution.model))
}
