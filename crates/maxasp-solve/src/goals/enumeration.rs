//! Each answer set once, or one of each class of a projection.

use std::ops::ControlFlow;

use maxasp_formula::{Lit, Stopped};

use crate::Projection;
use crate::answer::Role;
use crate::reporter::Reporter;
use crate::session::{Session, cost};

/// Reports the answer sets that the session still has.
pub(super) fn list(
    session: &mut Session<'_>,
    projection: Option<Projection>,
    role: Role,
    reporter: &Reporter,
) -> Result<(), Stopped> {
    let lits = distinguishing(session, projection);
    let Session { encoding, optimizer, .. } = session;
    let flow = optimizer.enumerate(&[], &lits, &mut |model| match reporter.list(
        encoding.interpretation(model),
        cost(encoding, model),
        role,
        None,
    ) {
        Ok(()) => ControlFlow::Continue(()),
        Err(Stopped) => ControlFlow::Break(()),
    })?;
    flow.continue_value().ok_or(Stopped)
}

/// The variables on which any two answer sets differ, or any two classes of a projection.
pub(crate) fn distinguishing(
    session: &mut Session<'_>,
    projection: Option<Projection>,
) -> Vec<Lit> {
    let Some(projection) = projection else { return session.encoding.determining().to_vec() };
    if let (Projection::Auto, Some(order)) = (projection, &session.order) {
        return Lit::distinct_positive(order.formulas().iter().copied());
    }
    let program = session.program;
    let lits: Vec<Lit> = match (projection, program.projection()) {
        (Projection::Shown, _) | (Projection::Auto, None) => {
            let outputs = program.outputs().filter(|output| !output.name.starts_with('_'));
            outputs.map(|output| session.all_of(output.condition)).collect()
        }
        (_, atoms) => {
            let atoms = atoms.unwrap_or_default().iter();
            atoms.map(|atom| session.encoding.lit(atom.positive())).collect()
        }
    };
    Lit::distinct_positive(lits)
}
