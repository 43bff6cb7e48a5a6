//! Optimal answer sets that are far apart, or close together.

use std::sync::Arc;

use maxasp_diverse::{Diversity, Space};
use maxasp_formula::{Assignment, Lit, Stopped};
use maxasp_maxsat::Satisfiability;

use super::halt::Halt;
use crate::Projection;
use crate::reporter::Reporter;
use crate::session::Session;

/// Selects among the answer sets that the session still has, of which `start` may be one.
pub(super) fn select(
    session: &mut Session<'_>,
    diversity: &Diversity,
    projection: Option<Projection>,
    start: Option<Assignment>,
    reporter: &Reporter,
) -> Result<(), Halt> {
    let known = session.optimizer.formula().var_count();
    let features = features(session, projection);
    let start = match start {
        Some(model) if session.optimizer.formula().var_count() > known => extend(session, &model)?,
        start => start,
    };
    // The distance must be one between classes, so a projection is onto what it counts.
    let identity = match projection {
        Some(_) => features.clone(),
        None => session.encoding.determining().to_vec(),
    };
    let encoding = Arc::new(session.encoding.clone());
    let space = Space::new(&mut session.optimizer, &identity, &features);
    let space = start.into_iter().fold(space, Space::start);
    let space = session.order.iter().fold(space, Space::preferred);
    let last = diversity.run(space, &mut |selection| reporter.select(selection, &encoding))?;
    reporter.select(&last, &encoding);
    Ok(())
}

/// The answer set of `model`, with values for the variables that have been defined since.
fn extend(session: &mut Session<'_>, model: &Assignment) -> Result<Option<Assignment>, Stopped> {
    let values = Vec::from_iter(session.encoding.determining().iter().map(|&lit| model.phase(lit)));
    Ok(match session.optimizer.satisfy(&values)? {
        Satisfiability::Model(model) => Some(model),
        Satisfiability::Core(_) => None,
    })
}

/// What the distance counts: the atoms of `#project`, or else the shown names.
fn features(session: &mut Session<'_>, projection: Option<Projection>) -> Vec<Lit> {
    let program = session.program;
    match (projection, program.projection()) {
        (Some(Projection::Shown), _) | (None | Some(Projection::Auto), None) => {
            let is_told_apart = |name: &str| projection.is_none() || !name.starts_with('_');
            let outputs = program.outputs().filter(|output| is_told_apart(output.name));
            session.names(outputs).into_iter().map(|(_, is_shown)| is_shown).collect()
        }
        (_, atoms) => {
            let mut atoms = atoms.unwrap_or_default().to_vec();
            atoms.sort_unstable();
            atoms.dedup();
            atoms.iter().map(|atom| session.encoding.lit(atom.positive())).collect()
        }
    }
}
