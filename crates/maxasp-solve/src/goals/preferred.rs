//! The preferred models among the answer sets that a session still has.

use std::ops::ControlFlow::{Break, Continue};

use maxasp_formula::Stopped;
use maxasp_prefer::{Distinction, PreferenceSearch, Standing};

use super::enumeration::distinguishing;
use super::halt::Halt;
use crate::Projection;
use crate::answer::Role;
use crate::reporter::Reporter;
use crate::session::{Session, cost};

/// Reports each preferred model once, or one of each class of a projection.
pub(super) fn list(
    session: &mut Session<'_>,
    projection: Option<Projection>,
    limit: Option<u64>,
    reporter: &Reporter,
) -> Result<(), Halt> {
    let lits = distinguishing(session, projection);
    let distinction = match projection {
        None | Some(Projection::Auto) => Distinction::Determining(&lits),
        Some(Projection::Shown | Projection::Declared) => Distinction::Projection(&lits),
    };
    let Session { encoding, optimizer, order, .. } = session;
    let mut search =
        PreferenceSearch::new(order.as_ref().expect("the plan has added the preferences"))
            .wanting_one(limit == Some(1));
    let flow = search.list(
        optimizer,
        distinction,
        &mut |model| {
            reporter.improve(|| encoding.interpretation(model), cost(encoding, model), "auto")
        },
        &mut |model, standing| {
            let role = if standing == Standing::Tied { Role::Tied } else { Role::Optimal };
            let sent =
                reporter.list(encoding.interpretation(model), cost(encoding, model), role, None);
            sent.map_or(Break(()), Continue)
        },
    )?;
    flow.continue_value().ok_or(Halt::Stopped)
}

/// Runs `work` on a session that has no answer sets but the preferred ones, if it has preferences.
pub(super) fn among(
    session: &mut Session<'_>,
    work: impl FnOnce(&mut Session<'_>) -> Result<(), Stopped>,
) -> Result<(), Halt> {
    let Some(order) = &session.order else { return Ok(work(session)?) };
    let mut search = PreferenceSearch::new(order);
    search.restrict(&mut session.optimizer)?;
    work(session).map_err(|stopped| search.explain(stopped).into())
}
