//! The ways to list answer sets, one at a time and with no lasting change to the formula.

use maxasp_formula::{Assignment, Lit, Stopped};
use maxasp_maxsat::{Enumeration, Satisfiability};
use maxasp_program::Program;

use super::live::{Engines, Live, Pause};
use crate::goals::consequences::Estimate;
use crate::goals::enumeration::distinguishing;
use crate::{Consequences, Solver};

pub(super) enum Listing {
    /// Before the first answer set of an enumeration, with the literals that tell them apart.
    First(Vec<Lit>),
    Rest(Enumeration),
    /// With the clause that the next answer set must satisfy, once there has been one.
    Consequences(Estimate, Option<Vec<Lit>>),
    /// With a literal for each shown name, and a solution that may not be minimal yet.
    Minimal(Vec<Lit>, Option<Assignment>),
}

/// The next thing in a listing.
pub(super) enum Item {
    Model(Assignment, Option<Consequences>),
    /// A minimal model, and the clause that must exclude its supersets from now on.
    Minimal(Assignment, Vec<Lit>),
    /// There is nothing more. If there was nothing at all, this is a core.
    End(Vec<Lit>),
}

impl Listing {
    pub(super) fn new(
        live: &mut Live,
        program: &Program,
        solver: &Solver,
        is_minimal: bool,
    ) -> Self {
        if is_minimal {
            let names = live.in_session(program, |session| {
                session.names(session.program.outputs()).into_iter().map(|(_, lit)| lit).collect()
            });
            Self::Minimal(names, None)
        } else if let Some(reasoning) = solver.reasoning {
            Self::Consequences(live.in_session(program, |it| Estimate::new(it, reasoning)), None)
        } else if solver.projection.is_some() {
            Self::First(live.in_session(program, |it| distinguishing(it, solver.projection)))
        } else {
            Self::First(live.encoding().determining().to_vec())
        }
    }

    /// The next item under `assumptions`. After a stop or a `pause`, it can be asked for again.
    pub(super) fn next(
        &mut self,
        engines: &mut Engines,
        assumptions: &[Lit],
        pause: &Pause,
    ) -> Result<Item, Stopped> {
        let clause = match self {
            Self::Rest(enumeration) => {
                let next = enumeration
                    .next(assumptions, |path, clause| engines.find(path, clause, pause))?;
                return Ok(next.map_or(Item::End(Vec::new()), |model| Item::Model(model, None)));
            }
            Self::Minimal(names, Some(model)) => {
                let clause = shrink(model, names, engines, assumptions, pause)?;
                let model = std::mem::take(model);
                *self = Self::Minimal(std::mem::take(names), None);
                return Ok(Item::Minimal(model, clause));
            }
            Self::Consequences(_, clause) => clause.as_deref(),
            Self::First(_) | Self::Minimal(_, None) => None,
        };
        let model = match engines.satisfy(assumptions, clause, pause)? {
            Satisfiability::Model(model) => model,
            Satisfiability::Core(core) => return Ok(Item::End(core)),
        };
        match self {
            Self::Consequences(estimate, clause) => {
                let (consequences, open) = estimate.update(&model);
                *clause = Some(open);
                return Ok(Item::Model(model, Some(consequences)));
            }
            Self::Minimal(_, start) => {
                *start = Some(model);
                return self.next(engines, assumptions, pause);
            }
            Self::First(key) => *self = Self::Rest(Enumeration::after(&model, std::mem::take(key))),
            Self::Rest(_) => unreachable!("it has returned above"),
        }
        Ok(Item::Model(model, None))
    }
}

/// Replaces `model` until no solution has only some of its `names`. Returns the clause that says
/// that one of those is missing.
fn shrink(
    model: &mut Assignment,
    names: &[Lit],
    engines: &mut Engines,
    assumptions: &[Lit],
    pause: &Pause,
) -> Result<Vec<Lit>, Stopped> {
    loop {
        let (absent, one_less): (Vec<Lit>, Vec<Lit>) =
            names.iter().map(|&lit| !lit).partition(|&lit| model.satisfies(lit));
        match engines.find(&[assumptions, &absent].concat(), &one_less, pause)? {
            Some(smaller) => *model = smaller,
            None => return Ok(one_less),
        }
    }
}
