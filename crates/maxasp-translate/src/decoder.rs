//! From a solver's output back to an answer set.

use maxasp_formula::files::{Import, ReadError, Solution, Status};
use maxasp_program::Cost;

use crate::{Violation, legend};

/// A file of a [`Translator`](crate::Translator), found to be whole and unchanged.
#[derive(Debug)]
pub struct Decoder<'a> {
    name: &'a str,
    import: Import<'a>,
}

/// What a solver has found out about a program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The solver's claim. It is never [`Status::Optimal`] for a program with neither costs
    /// nor preferences.
    pub status: Status,
    /// The cheapest of the solver's models, and the last among equals.
    pub answer_set: Option<AnswerSet>,
}

/// An answer set, as far as the file describes it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AnswerSet {
    /// The shown names, once for each output whose condition holds.
    pub shown: Vec<String>,
    /// The cost on each of the program's levels.
    pub cost: Cost,
    /// The soft rules that it violates.
    pub violated: Vec<Violation>,
}

impl<'a> Decoder<'a> {
    /// Reads a file of any format. `name` is for messages.
    pub fn new(name: &'a str, file: &'a [u8]) -> Result<Self, ReadError> {
        Ok(Self { name, import: Import::read(name, file)? })
    }

    /// Reads what a solver printed for the file. `name` is for messages.
    ///
    /// Every model in it must satisfy the hard constraints and cost what the solver says. That none
    /// is cheaper, or that there is none, is only the solver's word.
    pub fn decode(&self, name: &str, output: &[u8]) -> Result<Outcome, ReadError> {
        let report = self.import.check(name, output)?;
        let status = match report.status {
            Status::Optimal if self.import.level_count() == 0 => Status::Satisfiable,
            status => status,
        };
        let best = report.solutions.into_iter().rev().min_by(|a, b| a.cost.cmp(&b.cost));
        Ok(Outcome { status, answer_set: best.map(|best| self.answer_set(best)).transpose()? })
    }

    fn answer_set(&self, solution: Solution) -> Result<AnswerSet, ReadError> {
        let legend::Reading { shown, violated, ranks } =
            legend::read(self.import.notes(), &solution.assignment).map_err(|note| {
                ReadError::new(self.name, Some(note.line), "this record is malformed")
            })?;
        let mut cost = solution.cost;
        cost.truncate(cost.len().saturating_sub(ranks));
        Ok(AnswerSet { shown, cost: cost.into(), violated })
    }
}
