//! Checking a solver's output against the file that it was given.

use super::lines::Text;
use super::solver_output::{Model, SolverOutput};
use super::{Export, Import, ReadError, Status};
use crate::{Assignment, Formula, Objective};

/// A solver's output whose models satisfy the formula and cost what the solver says.
///
/// That none is cheaper, or that there is none, is only the solver's word.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The outcome. There are solutions exactly if it is optimal or satisfiable.
    pub status: Status,
    /// The models, in the order in which they were printed.
    pub solutions: Vec<Solution>,
}

/// A model of a formula.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The values of the variables. One that the solver left out is false.
    pub assignment: Assignment,
    /// The value of each level, highest first.
    pub cost: Vec<i64>,
}

/// The formula that an output is about.
struct Subject<'a> {
    file: &'a str,
    /// What is likely to be true of an output that does not fit.
    suspicion: &'a str,
    formula: &'a Formula,
    objective: &'a Objective,
    /// Names the constraint that a model breaks, if it breaks any.
    breach: &'a dyn Fn(&Assignment) -> Option<String>,
    cost: Levels<'a>,
}

/// Gives the value of each level, for a model and its value in the file.
type Levels<'a> = &'a dyn Fn(&Assignment, i64) -> Result<Vec<i64>, ReadError>;

impl Export {
    /// Reads and checks what a solver printed for this formula in WCNF. `name` is for messages.
    pub fn check(&self, name: &str, output: &[u8]) -> Result<Report, ReadError> {
        let formula = self.formula();
        let subject = Subject {
            file: "the formula",
            suspicion: "is wrong",
            formula,
            // The file lacks the constant that opposite literals on two levels leave.
            objective: &Objective::new(self.objective().terms().iter().copied(), 0),
            breach: &|model| (!formula.is_satisfied_by(model)).then(|| "a hard clause".into()),
            cost: &|model, _| Ok(formula.cost(model)),
        };
        subject.check(name, output)
    }
}

impl Import<'_> {
    /// Reads and checks what a solver printed for this file. `name` is for messages.
    pub fn check(&self, name: &str, output: &[u8]) -> Result<Report, ReadError> {
        let place = |line| format!("the hard constraint at {}:{line}", self.name());
        let subject = Subject {
            file: self.name(),
            suspicion: "belongs to another file",
            formula: self.formula(),
            objective: self.objective(),
            breach: &|model| self.broken_line(model).map(place),
            cost: &|_, value| self.cost(value),
        };
        subject.check(name, output)
    }
}

impl Subject<'_> {
    fn check(&self, name: &str, output: &[u8]) -> Result<Report, ReadError> {
        let text = Text::new(name, output)?;
        let output =
            SolverOutput::read(&text, self.file, self.formula.var_count(), self.suspicion)?;
        let status = status(&text, &output)?;
        let solutions = output.models.iter().map(|model| self.check_model(name, model, status));
        let solutions = solutions.collect::<Result<Vec<_>, _>>()?;

        let best = solutions.iter().map(|found| self.objective.value(&found.assignment)).min();
        if let (Status::Optimal, Some(best), Some(least)) = (status, best, output.least_cost)
            && best != least.value
        {
            let message = format!(
                "the optimum is given as {}, but the best model costs {best}: \
                 the output is truncated, or {}",
                least.value, self.suspicion
            );
            return Err(ReadError::new(name, Some(least.line), message));
        }
        Ok(Report { status, solutions })
    }

    fn check_model(
        &self,
        name: &str,
        model: &Model,
        status: Status,
    ) -> Result<Solution, ReadError> {
        let (file, var_count) = (self.file, self.formula.var_count());
        let given = model.values.iter().flatten().count();
        let error = |line, fault: String| {
            let cause = if given < var_count {
                format!("with {given} of {var_count} variables, the output is truncated or")
            } else {
                "the output".into()
            };
            ReadError::new(name, Some(line), format!("{fault}: {cause} {}", self.suspicion))
        };

        let assignment = Assignment::from_values(model.values.iter().map(|&v| v == Some(true)));
        if let Some(constraint) = (self.breach)(&assignment) {
            return Err(error(model.line, format!("the model breaks {constraint}")));
        }
        let value = self.objective.value(&assignment);
        if let Some(claim) = model.costs.first()
            && model.costs.iter().all(|claim| claim.value != value)
        {
            let fault = format!("the model costs {value} in {file}, not {}", claim.value);
            return Err(error(claim.line, fault));
        }
        // Filling in the rest of a truncated optimum may give a dearer model, and without an `o`
        // line nothing would show it.
        if status == Status::Optimal
            && model.costs.is_empty()
            && !self.objective.terms().iter().all(|term| model.assigns(term.lit))
        {
            return Err(error(model.line, "the cost of the model is open".into()));
        }
        Ok(Solution { cost: (self.cost)(&assignment, value)?, assignment })
    }
}

/// A model proves satisfiability, even if the solver was stopped before it could say so.
fn status(text: &Text<'_>, output: &SolverOutput) -> Result<Status, ReadError> {
    let has_model = !output.models.is_empty();
    let Some(claim) = output.status else {
        return if has_model { Ok(Status::Satisfiable) } else { Err(no_answer(text)) };
    };
    let error = |message| Err(ReadError::new(text.name(), Some(claim.line), message));
    match (claim.value, has_model) {
        (Status::Unknown, true) => Ok(Status::Satisfiable),
        (Status::Unsatisfiable, true) => error("the solver says UNSATISFIABLE, but prints a model"),
        (Status::Optimal | Status::Satisfiable, false) => error(
            "the solver has a model, but no `v` line shows it: the output is truncated, \
             or the solver needs an option to print models (`rc2.py -vv`)",
        ),
        (status, _) => Ok(status),
    }
}

fn no_answer(text: &Text<'_>) -> ReadError {
    match text.lines().find(|line| !line.starts_with(b'c') && !line.starts_with(b'o')) {
        Some(line) => line.unexpected("a solver's output, with an `s` or a `v` line"),
        None => text.error("there is no `s` or `v` line: the solver failed or was stopped early"),
    }
}
