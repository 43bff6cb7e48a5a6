//! Integer programming on the whole formula.
//!
//! HiGHS takes no constraints while it runs. So each solution that it meets goes to the refiners,
//! and if its optimum is rejected, it starts again with all that they have added.

use std::time::Duration;

use maxasp_formula::{Assignment, Lit, Stopped};

use crate::ip::{Finding, Relaxation};
use crate::search::Search;
use maxasp_sat::Answer;

/// The conflicts that completing a proposal may take. It leaves only auxiliary variables open.
const COMPLETION_CONFLICTS: u32 = 10_000;

/// In a portfolio, the search ends once it has had this time and its own gap is this many times
/// the common one.
const PROBATION: Duration = Duration::from_millis(700);
const MAX_LAG: i64 = 2;

pub(crate) fn run(search: &mut Search<'_>) -> Result<(), Stopped> {
    optimize(search, Duration::MAX)
}

/// Stops early if the other engines prove much better bounds.
pub(crate) fn run_while_ahead(search: &mut Search<'_>) -> Result<(), Stopped> {
    optimize(search, PROBATION)
}

fn optimize(search: &mut Search<'_>, probation: Duration) -> Result<(), Stopped> {
    let mut own = search.level.objective().offset();
    let mut report = |search: &Search<'_>, bound: i64| {
        own = own.max(bound);
        search.raise(bound)?;
        let upper = search.bounds.upper();
        let is_behind = (upper - own) / MAX_LAG > upper - search.bounds.lower();
        if is_behind && search.pacer.spent() > probation { Err(Stopped) } else { Ok(()) }
    };
    let mut relaxation = Relaxation::new(search);
    loop {
        relaxation.solve_root(search, &mut report)?;
        relaxation.fix_by_reduced_costs(search);
        relaxation.catch_up(search);
        let mut last = (Vec::new(), false);
        let optimal = relaxation.program.solve(search, |search, finding| match finding {
            Finding::Bound(bound) => report(search, bound),
            Finding::Proposal(lits) => {
                let is_excluded = judge(search, &lits)?;
                last = (lits, is_excluded);
                Ok(())
            }
        })?;
        let Some(optimal) = optimal else { return Ok(()) };
        let is_excluded = if optimal == last.0 { last.1 } else { judge(search, &optimal)? };
        if !is_excluded {
            return search.pacer.poll();
        }
    }
}

/// Offers `proposal` if it is part of a solution. Says whether the formula has gained a constraint
/// that excludes it.
fn judge(search: &mut Search<'_>, proposal: &[Lit]) -> Result<bool, Stopped> {
    let candidate: Assignment = proposal.iter().copied().collect();
    // The solver's redundant constraints would hide from the refiners what they should add. Its
    // core is learnt all the same, since a rounded row may fail to exclude the proposal.
    search.level.problem.refine(&candidate, &search.pacer)?;
    let upper = search.bounds.upper();
    Ok(match search.solve(proposal, Some(COMPLETION_CONFLICTS))? {
        Answer::Core(core) => {
            search.learn(core.into_iter().map(|lit| !lit));
            true
        }
        Answer::Model(found) => search.round.is_some() && found.cost[search.level.index] < upper,
        Answer::Unknown => false,
    })
}
