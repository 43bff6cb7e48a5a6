//! The best answer sets, in order of cost.

use maxasp_maxsat::Top;

use super::enumeration::distinguishing;
use super::halt::Halt;
use crate::answer::Role;
use crate::plan::Plan;
use crate::reporter::Reporter;
use crate::session::{Session, cost};
use crate::{Error, Solver};

/// Reports answer sets up to the limit of the plan.
pub(super) fn list(
    session: &mut Session<'_>,
    solver: &Solver,
    plan: Plan,
    reporter: &Reporter,
) -> Result<(), Halt> {
    if plan.prefers {
        let reason = "answer sets are ranked by cost alone, so the program can have no #optimize";
        return Err(Error::Unsupported(reason).into());
    }
    let key = distinguishing(session, solver.projection);
    let top = if solver.projection.is_some() { Top::projected(&key) } else { Top::new(&key) };
    let count = plan.limit.and_then(|count| usize::try_from(count).ok());
    let top = count.into_iter().fold(top.method(solver.ranking), Top::count);
    let Session { encoding, optimizer, .. } = session;
    let mut optimum = None;
    let is_exhausted = optimizer.rank(top, &mut |model| {
        let cost = cost(encoding, model);
        let optimum = optimum.get_or_insert_with(|| {
            reporter.raise_lower_bound(cost.clone(), None);
            cost.clone()
        });
        let role = if cost == *optimum { Role::Optimal } else { Role::Listed };
        reporter.list(encoding.interpretation(model), cost, role, None)
    })?;
    // At the limit, it is the verifier that ends the search.
    if is_exhausted { Ok(()) } else { Err(Halt::Stopped) }
}
