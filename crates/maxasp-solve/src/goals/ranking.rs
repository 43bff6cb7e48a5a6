//! The best answer sets, in order of cost.

use maxasp_formula::Stopped;
use maxasp_maxsat::Top;

use super::enumeration::distinguishing;
use crate::Solver;
use crate::answer::Role;
use crate::findings::Reporter;
use crate::session::{Session, cost};

/// Reports up to `count` answer sets, and says whether there are fewer.
pub(super) fn list(
    session: &mut Session<'_>,
    solver: &Solver,
    count: Option<u64>,
    reporter: &Reporter,
) -> Result<bool, Stopped> {
    let key = distinguishing(session, solver.projection);
    let top = if solver.projection.is_some() { Top::projected(&key) } else { Top::new(&key) };
    let count = count.and_then(|count| usize::try_from(count).ok());
    let top = count.into_iter().fold(top.method(solver.ranking), Top::count);
    let Session { encoding, optimizer, .. } = session;
    let mut optimum = None;
    optimizer.rank(top, &mut |model| {
        let cost = cost(encoding, model);
        let optimum = optimum.get_or_insert_with(|| {
            reporter.raise(cost.clone(), None);
            cost.clone()
        });
        let role = if cost == *optimum { Role::Optimal } else { Role::Listed };
        reporter.list(encoding.interpretation(model), cost, role, None)
    })
}
