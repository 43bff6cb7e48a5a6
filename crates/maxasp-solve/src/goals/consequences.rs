//! Brave and cautious consequences, by asking for an answer set that changes the estimate.

use std::sync::Arc;

use maxasp_formula::{Assignment, Lit, Stopped};
use maxasp_maxsat::Satisfiability;
use maxasp_program::{Literal, Output};
use rustc_hash::FxHashSet;

use crate::answer::Role;
use crate::reporter::Reporter;
use crate::session::{Session, cost};
use crate::{Consequences, Reasoning};

/// A name that may be a consequence.
struct Question {
    name: Arc<str>,
    /// Holds in an answer set that settles it: one that shows the name (brave), or does not.
    evidence: Lit,
    is_settled: bool,
}

/// What the answer sets so far tell of the consequences.
pub(crate) struct Estimate {
    is_brave: bool,
    questions: Vec<Question>,
}

impl Estimate {
    /// The estimate before the first answer set.
    pub(crate) fn new(session: &mut Session<'_>, reasoning: Reasoning) -> Self {
        let is_brave = reasoning == Reasoning::Brave;
        Self { is_brave, questions: questions(session, is_brave) }
    }

    /// Takes `model` into account. Returns the new estimate, and the clause that holds in the answer
    /// sets that would change it again.
    pub(crate) fn update(&mut self, model: &Assignment) -> (Consequences, Vec<Lit>) {
        let Self { is_brave, questions } = self;
        for question in &mut *questions {
            question.is_settled |= model.satisfies(question.evidence);
        }
        let open = questions.iter().filter(|question| !question.is_settled);
        let open: Vec<_> =
            open.map(|question| question.evidence).filter(|&lit| lit != Lit::FALSE).collect();
        let held = questions.iter().filter(|question| question.is_settled == *is_brave);
        let names: Vec<_> = held.map(|question| question.name.clone()).collect();
        let least = if *is_brave { names.len() } else { names.len() - open.len() };
        (Consequences { names, least, most: least + open.len() }, open)
    }
}

/// Reports answer sets until none is left that settles another name.
pub(super) fn narrow(
    session: &mut Session<'_>,
    reasoning: Reasoning,
    role: Role,
    reporter: &Reporter,
) -> Result<(), Stopped> {
    let mut estimate = Estimate::new(session, reasoning);
    let Session { encoding, optimizer, .. } = session;
    while let Satisfiability::Model(model) = optimizer.satisfy(&[])? {
        let (consequences, open) = estimate.update(&model);
        let atoms = encoding.interpretation(&model);
        reporter.list(atoms, cost(encoding, &model), role, Some(consequences))?;
        optimizer.formula_mut().add_clause(&open);
    }
    Ok(())
}

/// One question for each name. As in clingo, `#project` statements leave only their own atoms and
/// what is always shown.
fn questions(session: &mut Session<'_>, is_brave: bool) -> Vec<Question> {
    let program = session.program;
    let projected: Option<FxHashSet<Literal>> =
        program.projection().map(|atoms| atoms.iter().map(|atom| atom.positive()).collect());
    let is_asked = |output: &Output<'_>| {
        let covers = |atoms: &FxHashSet<_>| output.condition.iter().all(|l| atoms.contains(l));
        projected.as_ref().is_none_or(covers)
    };
    let question = |(name, is_shown): (&str, Lit)| Question {
        name: name.into(),
        evidence: is_shown.negated_if(!is_brave),
        is_settled: false,
    };
    session.names(program.outputs().filter(is_asked)).into_iter().map(question).collect()
}
