//! One formula whose solutions are whole sets, and the best of them.
//!
//! The copies are in ascending lexicographic order. That makes them distinct, and leaves one
//! solution for each set.

use std::sync::Arc;

use maxasp_formula::{Assignment, Formula, Lit, Stopped, Term};
use maxasp_maxsat::{Optimizer, Progress, Satisfiability};

use super::budget::size;
use crate::Error;
use crate::copies::Copies;
use crate::metric::Metric;
use crate::search::SetSearch;
use crate::threshold::Threshold;

/// The literals of all copies and of all pairs together, which take some gigabytes in solvers.
const MOST_LITERALS: usize = 100_000_000;

/// The literals that one feature brings for one pair.
const LITERALS_PER_FEATURE: usize = 7;

pub(super) fn run(search: &mut SetSearch<'_>) -> Result<(), Error> {
    let count = search.best.capacity();
    search.fill(count)?;
    if search.is_exact() {
        return Ok(());
    }
    let pairs = search.metric.features().len().saturating_mul(count) / 2 * LITERALS_PER_FEATURE;
    let copy = size(search.source.optimizer.formula());
    if copy.saturating_add(pairs).saturating_mul(count) > MOST_LITERALS {
        return Err(Error::TooManyCopies(count));
    }

    search.source.restrict()?;
    let mut formula = Formula::new();
    let visible = Lit::distinct_positive(
        search.source.identity.iter().chain(search.metric.features()).copied(),
    );
    let copies =
        Arc::new(Copies::new(search.source.optimizer.fork(), visible, count, &mut formula));
    let least = Threshold::new(&mut formula, search.metric.plotkin_bound(count));
    for second in 1..count {
        let pair = |first, lit| [first, second].map(|copy| copies.image(copy, lit));
        order(&mut formula, search.source.identity.iter().map(|&lit| pair(second - 1, lit)));
        for first in 0..second {
            let merit = merit(&mut formula, &search.metric, |lit| pair(first, lit));
            least.require(&mut formula, Lit::TRUE, merit.into_iter());
        }
    }
    formula.add_at_least(Lit::TRUE, least.terms(1), search.best.merit() as i64 + 1);
    formula.set_objectives(vec![least.objective()]);

    let mut joint = Optimizer::new(formula, search.source.optimizer.settings().clone());
    joint.add_refiner(copies.clone());
    let optimum = joint.minimize_for_good(&mut |progress| {
        if let Progress::Model { model, .. } = progress {
            // If this is stopped, so is the optimizer.
            let _ = adopt(search, &copies, model);
        }
    })?;
    if let Some(optimum) = optimum {
        adopt(search, &copies, optimum.model())?;
    }
    search.is_proved = true;
    Ok(())
}

/// Makes the first literals of `pairs` lexicographically less than the second.
fn order(formula: &mut Formula, pairs: impl Iterator<Item = [Lit; 2]>) {
    let mut is_tied = Lit::TRUE;
    for [first, second] in pairs {
        let stays_tied = formula.new_lit();
        formula.add_clause(&[!is_tied, !first, second]);
        formula.add_clause(&[!is_tied, !first, stays_tied]);
        formula.add_clause(&[!is_tied, second, stays_tied]);
        is_tied = stays_tied;
    }
    formula.add_clause(&[!is_tied]);
}

/// A sum that can reach the merit of two copies, and no more. `pair` gives a literal in both.
fn merit(formula: &mut Formula, metric: &Metric, pair: impl Fn(Lit) -> [Lit; 2]) -> Vec<Term> {
    let mut vars: Vec<Lit> = metric.features().iter().map(|lit| lit.var().positive()).collect();
    vars.sort_unstable();
    let term = |same: &[Lit]| {
        let ([first, second], earns) = (pair(same[0]), formula.new_lit());
        formula.add_clause(&[!earns, !first, metric.beside(second)]);
        formula.add_clause(&[!earns, first, metric.beside(!second)]);
        Term::new(earns, same.len() as i64)
    };
    vars.chunk_by(Lit::eq).map(term).collect()
}

/// Makes the copies in `model` the best set, if they are better.
fn adopt(search: &mut SetSearch<'_>, copies: &Copies, model: &Assignment) -> Result<(), Stopped> {
    let mut members = Vec::new();
    for copy in 0..search.best.capacity() {
        match search.source.optimizer.satisfy(&copies.values(copy, model))? {
            Satisfiability::Model(model) => members.push(Arc::new(search.metric.pack(&model))),
            Satisfiability::Core(_) => unreachable!("each copy has been accepted"),
        }
    }
    search.adopt(&members);
    Ok(())
}
