//! Partial interpretations that are far from some solutions, or near them.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use maxasp_formula::{Assignment, Formula, Lit, Stopped, Term};
use maxasp_maxsat::{Optimizer, Progress, Stop};

use crate::Guide;
use crate::metric::{Metric, Solution};
use crate::search::SetSearch;
use crate::threshold::Threshold;

/// The literals of a guide, one for each feature that it gives a value.
#[derive(Debug, Default)]
pub(crate) struct Target {
    /// In random order.
    pub(crate) lits: Vec<Lit>,
    /// Whether a solver should decide them before all else.
    pub(crate) comes_first: bool,
}

/// The target of `guide` after the solutions of the pool. A timed guide may take `patience`.
pub(crate) fn target(
    guide: Guide,
    search: &mut SetSearch<'_>,
    patience: Duration,
) -> Result<Target, Stopped> {
    let SetSearch { source, metric, pool, rng, .. } = search;
    let features = metric.features().iter().copied();
    let beside_last = |is_wanted: fn(bool) -> bool| -> Vec<Lit> {
        let Some(last) = pool.last() else { return Vec::new() };
        let wanted = features.clone().filter(|&lit| is_wanted(last.satisfies(lit)));
        wanted.map(|lit| metric.beside(last.phase(lit))).collect()
    };
    let mut lits = match guide {
        Guide::None => Vec::new(),
        Guide::Random => features.map(|lit| lit.negated_if(rng.bool())).collect(),
        Guide::Pguide | Guide::PguideLevel => pguide(metric, pool, || None),
        Guide::PguideLevelRandom => pguide(metric, pool, || Some(rng.bool())),
        Guide::Distant => most_distant(source.optimizer, metric, pool, &Stop::new())?,
        Guide::DistantTimed => {
            most_distant(source.optimizer, metric, pool, &Stop::after(patience))?
        }
        Guide::True => beside_last(|value| value),
        Guide::False => beside_last(|value| !value),
        Guide::All => beside_last(|_| true),
    };
    rng.shuffle(&mut lits);
    Ok(Target { lits, comes_first: matches!(guide, Guide::PguideLevel | Guide::PguideLevelRandom) })
}

/// For each feature, the value that earns the most merit beside all of `solutions` together.
/// `on_tie` gives the value where both earn the same.
pub(crate) fn pguide(
    metric: &Metric,
    solutions: &[Arc<Solution>],
    mut on_tie: impl FnMut() -> Option<bool>,
) -> Vec<Lit> {
    let choose = |&lit: &Lit| {
        let holding = solutions.iter().filter(|solution| solution.satisfies(lit)).count();
        match (2 * holding).cmp(&solutions.len()) {
            Ordering::Greater => Some(metric.beside(lit)),
            Ordering::Less => Some(metric.beside(!lit)),
            Ordering::Equal => on_tie().map(|value| lit.negated_if(!value)),
        }
    };
    metric.features().iter().filter_map(choose).collect()
}

/// The values of the features, each free of all others, whose least merit beside one of
/// `solutions` is greatest, or the best values that turn up before `deadline`.
///
/// Features that have the same value in each solution are interchangeable, so only the number of
/// them that turn away from the first solution is sought.
fn most_distant(
    like: &Optimizer,
    metric: &Metric,
    solutions: &[Arc<Solution>],
    deadline: &Stop,
) -> Result<Vec<Lit>, Stopped> {
    let Some(first) = solutions.first() else { return Ok(Vec::new()) };
    let mut classes: BTreeMap<Vec<bool>, Vec<Lit>> = BTreeMap::new();
    for lit in metric.features().iter().map(|&lit| first.phase(lit)) {
        let column = solutions.iter().map(|solution| solution.satisfies(lit)).collect();
        classes.entry(column).or_default().push(metric.beside(lit));
    }

    let mut formula = Formula::new();
    let counts: Vec<Threshold> =
        classes.values().map(|class| Threshold::new(&mut formula, class.len())).collect();
    let least = Threshold::new(&mut formula, metric.features().len());
    for position in 0..solutions.len() {
        let merit = classes.iter().zip(&counts).flat_map(|((column, class), count)| {
            let (base, factor) = if column[position] { (0, 1) } else { (class.len() as i64, -1) };
            count.terms(factor).chain([Term::new(Lit::TRUE, base)])
        });
        least.require(&mut formula, Lit::TRUE, merit);
    }
    formula.set_objectives(vec![least.objective()]);

    let mut best: Option<Assignment> = None;
    let mut observer = |progress: Progress<'_>| {
        if let Progress::Model { model, .. } = progress {
            best = Some(model.clone());
        }
    };
    let mut optimizer = Optimizer::new(formula, like.settings().clone());
    match optimizer.until(deadline, |optimizer| optimizer.minimize_for_good(&mut observer)) {
        Ok(optimum) => best = optimum.map(|optimum| optimum.model().clone()),
        Err(Stopped) if like.is_stopped() => return Err(Stopped),
        Err(Stopped) => {}
    }
    let Some(best) = best else { return Ok(pguide(metric, solutions, || None)) };
    let lits = classes.values().zip(&counts).flat_map(|(class, count)| {
        let turned = count.value(&best);
        class.iter().enumerate().map(move |(position, lit)| lit.negated_if(position >= turned))
    });
    Ok(lits.collect())
}
