//! One solution after another, each chosen in view of those before.

use std::time::Duration;

use maxasp_formula::{Lit, Objective, Term};

use crate::search::SetSearch;
use crate::threshold::Threshold;
use crate::{Diversity, Error, Guide, guides};

/// each solution has the greatest least merit beside those before.
pub(super) fn greedy(search: &mut SetSearch<'_>, options: &Diversity) -> Result<(), Error> {
    let least =
        Threshold::new(search.source.optimizer.formula_mut(), search.metric.features().len());
    let mut stated = 0;
    repeat(search, options, |search| {
        for solution in &search.pool[stated..] {
            least.require(
                search.source.optimizer.formula_mut(),
                Lit::TRUE,
                search.metric.terms(solution),
            );
        }
        stated = search.pool.len();
        search.find_least(least.objective())
    })
}

/// each solution misses the fewest literals of the guide.
pub(super) fn closest(
    search: &mut SetSearch<'_>,
    options: &Diversity,
    guide: Guide,
) -> Result<(), Error> {
    repeat(search, options, |search| {
        let target = guides::target(guide, search, patience(options))?;
        search.find_least(Objective::new(target.lits.iter().map(|&lit| Term::new(!lit, 1)), 0))
    })
}

/// each solution is the first of a solver that follows the guide.
pub(super) fn heuristic(
    search: &mut SetSearch<'_>,
    options: &Diversity,
    guide: Guide,
) -> Result<(), Error> {
    repeat(search, options, |search| {
        let target = guides::target(guide, search, patience(options))?;
        search.source.hint(&target.lits, target.comes_first);
        search.fill(search.pool.len() + 1)
    })
}

/// Takes any solution, then a `step` for each further one, and keeps the best set of them.
fn repeat(
    search: &mut SetSearch<'_>,
    options: &Diversity,
    mut step: impl FnMut(&mut SetSearch<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    search.fill(1)?;
    let count = options.count.saturating_add(options.extra);
    while search.pool.len() < count && !search.is_exhausted && !search.is_exact() {
        step(search)?;
    }
    search.select(u64::MAX)
}

/// The time for the guide of one step.
fn patience(options: &Diversity) -> Duration {
    let steps = (options.count - 1).saturating_add(options.extra).max(1);
    options.guide_time / u32::try_from(steps).unwrap_or(u32::MAX)
}
