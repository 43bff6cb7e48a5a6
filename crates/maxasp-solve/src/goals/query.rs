//! Whether some optimal or preferred model contains an atom.

use maxasp_prefer::{Order, PreferenceSearch};

use super::halt::Halt;
use super::optimum;
use crate::Query;
use crate::plan::Plan;
use crate::reporter::Reporter;
use crate::session::{Session, cost};

/// Reports such a model, if there is one.
pub(super) fn decide(
    session: &mut Session<'_>,
    query: &Query,
    plan: Plan,
    reporter: &Reporter,
) -> Result<(), Halt> {
    let conditions = query.conditions(session.program);
    let holds: Vec<_> = conditions.iter().map(|condition| session.all_of(condition)).collect();
    let holds = session.optimizer.formula_mut().or(holds);
    if plan.prefers && plan.minimizes && optimum::find(session, reporter)?.is_none() {
        return Ok(());
    }
    let Session { encoding, optimizer, order, .. } = session;
    let objectives = if plan.minimizes { encoding.objectives() } else { &[] };
    let order = order.take().unwrap_or_else(|| Order::of_costs(objectives));
    let Some(model) = PreferenceSearch::new(&order).query(optimizer, &[holds], query.method)?
    else {
        return Ok(());
    };
    Ok(reporter.list(encoding.interpretation(&model), cost(encoding, &model), plan.role(), None)?)
}
