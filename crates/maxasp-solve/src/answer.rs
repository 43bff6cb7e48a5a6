//! Answer sets, which come into being only by passing the check.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use maxasp_check::Checker;
use maxasp_prefer::Value;
use maxasp_program::{Cost, Interpretation, Program};

use crate::{Error, GroundRule};

/// Why a model is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// It is better than all before it, and the next such one makes it obsolete.
    Improving,
    /// It is listed, and known to be optimal or preferred.
    Optimal,
    /// It is preferred, and equal under the preference to the one before.
    Tied,
    /// It is listed whatever its cost.
    Listed,
}

/// What an engine takes for an answer set.
#[derive(Clone)]
pub(crate) struct Candidate {
    pub(crate) atoms: Interpretation,
    pub(crate) cost: Cost,
    pub(crate) role: Role,
    pub(crate) consequences: Option<Consequences>,
    pub(crate) time: Duration,
}

impl Candidate {
    /// Confirms the model and its cost with a checker of `program`.
    pub(crate) fn check(
        self,
        program: &Arc<Program>,
        checker: &mut Checker<'_>,
    ) -> Result<AnswerSet, Error> {
        let actual = checker.check(&self.atoms).map_err(Error::NoAnswerSet)?;
        // Not `!=`, which calls `memcmp`: on empty vectors that takes as long as the whole check.
        if !actual.levels().iter().eq(self.cost.levels()) {
            return Err(Error::WrongCost { claimed: self.cost, actual });
        }
        let has_costs = !actual.levels().is_empty();
        let mut violated = if has_costs { checker.violated(&self.atoms) } else { Vec::new() };
        GroundRule::sort(program, &mut violated);
        Ok(AnswerSet { program: program.clone(), model: self, violated })
    }
}

/// A Max-ASP model of a program, with its cost.
#[derive(Clone)]
pub struct AnswerSet {
    program: Arc<Program>,
    model: Candidate,
    violated: Vec<usize>,
}

impl AnswerSet {
    /// The names that it shows, in the order of the program's outputs.
    pub fn shown(&self) -> impl Iterator<Item = &str> {
        self.program.shown(&self.model.atoms)
    }

    /// Its true atoms, shown or not.
    pub fn atoms(&self) -> &Interpretation {
        &self.model.atoms
    }

    /// What it costs on each level.
    pub fn cost(&self) -> &Cost {
        &self.model.cost
    }

    /// The soft rules that it violates, by file and line.
    pub fn violated(&self) -> impl ExactSizeIterator<Item = GroundRule<'_>> {
        self.violated.iter().map(|&index| GroundRule::new(&self.program, index))
    }

    /// Whether it was known to be optimal or preferred when it was listed. For the last of the
    /// improving answer sets, see
    /// [`Outcome::is_optimum_proved`](crate::Outcome::is_optimum_proved).
    pub fn is_optimal(&self) -> bool {
        matches!(self.model.role, Role::Optimal | Role::Tied)
    }

    /// Whether it is a preferred model that the preference does not tell from the one before.
    pub fn is_tied(&self) -> bool {
        self.model.role == Role::Tied
    }

    /// The name and value of each preference statement that measures something, such as the
    /// objectives of a Pareto front.
    pub fn objectives(&self) -> Vec<(&str, Value)> {
        let preferences = self.program.preferences();
        preferences.map_or_else(Vec::new, |it| maxasp_prefer::values(it, &self.model.atoms))
    }

    /// What this answer set and those before it tell of the consequences, if
    /// [those are asked for](crate::Solver::reasoning).
    pub fn consequences(&self) -> Option<&Consequences> {
        self.model.consequences.as_ref()
    }

    /// When it was found, from the start of the search.
    pub fn time(&self) -> Duration {
        self.model.time
    }

    /// The ground program.
    pub fn program(&self) -> &Program {
        &self.program
    }

    pub(crate) fn role(&self) -> Role {
        self.model.role
    }
}

/// The shown names, separated by spaces.
impl fmt::Display for AnswerSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.shown().collect::<Vec<_>>().join(" "))
    }
}

impl fmt::Debug for AnswerSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{self}}} [{}]", self.cost())
    }
}

/// An estimate of the brave or cautious consequences. The last one of an exhausted search is exact.
#[derive(Clone, Debug)]
pub struct Consequences {
    pub(crate) names: Vec<Arc<str>>,
    pub(crate) least: usize,
    pub(crate) most: usize,
}

impl Consequences {
    /// What some (brave) or all (cautious) of the answer sets so far show.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names.iter().map(|name| &**name)
    }

    /// There are at least this many consequences.
    pub fn at_least(&self) -> usize {
        self.least
    }

    /// There are at most this many.
    pub fn at_most(&self) -> usize {
        self.most
    }
}
