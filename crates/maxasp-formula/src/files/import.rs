//! Reading back a file that an [`Export`](super::Export) wrote.

use super::checksum::LineHash;
use super::description::Description;
use super::dimacs::{self, Weight};
use super::flatten::unflatten;
use super::lines::{Line, Text};
use super::{Note, ReadError, opb};
use crate::linear::evaluate;
use crate::{Assignment, Formula, Lit, Objective, Term};

/// A self-describing file of any [`Format`](super::Format), found to be whole and unchanged.
#[derive(Debug)]
pub struct Import<'a> {
    text: Text<'a>,
    description: Description,
    formula: Formula,
}

impl<'a> Import<'a> {
    /// Reads a file. `name` is for messages.
    pub fn read(name: &'a str, bytes: &'a [u8]) -> Result<Self, ReadError> {
        let text = Text::new(name, bytes)?;
        let description = Description::read(&text)?;
        let formula = read_formula(&text, &description)?;
        Ok(Self { text, description, formula })
    }

    /// The formula as a solver sees it, with one objective.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// The number of levels that the objective stands for.
    pub fn level_count(&self) -> usize {
        self.description.summary.levels.len()
    }

    /// The records from [`Export::add_note`](super::Export::add_note), and any that a later
    /// release has added.
    pub fn notes(&self) -> &[Note] {
        &self.description.notes
    }

    pub(super) fn name(&self) -> &str {
        self.text.name()
    }

    pub(super) fn objective(&self) -> &Objective {
        &self.formula.objectives()[0]
    }

    /// The value of each level for a value of the file's objective.
    pub(super) fn cost(&self, value: i64) -> Result<Vec<i64>, ReadError> {
        let summary = &self.description.summary;
        let cost = value.checked_add(summary.shift).and_then(|v| unflatten(&summary.levels, v));
        cost.ok_or_else(|| self.text.error("the `level` records do not fit the objective"))
    }

    /// The line of the first constraint that `assignment` breaks.
    ///
    /// It takes a second pass over the text, which saves a table of lines for the usual case.
    pub(super) fn broken_line(&self, assignment: &Assignment) -> Option<usize> {
        if self.formula.is_satisfied_by(assignment) {
            return None;
        }
        let check = |line: Line<'_>, statement: Statement<'_>, _| {
            let holds = match statement {
                Statement::Clause(lits) => lits.iter().any(|&lit| assignment.satisfies(lit)),
                Statement::Row(terms, bound) => evaluate(terms, assignment) >= bound,
                Statement::Cost(_) => true,
            };
            if holds { Ok(()) } else { Err(line.error("")) }
        };
        read_statements(&self.text, check).err()?.line()
    }
}

/// A line of a formula in any format.
#[derive(Clone, Copy)]
enum Statement<'a> {
    Clause(&'a [Lit]),
    /// A sum and its lower bound.
    Row(&'a [Term], i64),
    /// Terms of the objective.
    Cost(&'a [Term]),
}

impl Statement<'_> {
    fn last_var(self) -> usize {
        let last = match self {
            Self::Clause(lits) => lits.iter().copied().max(),
            Self::Row(terms, _) | Self::Cost(terms) => terms.iter().map(|term| term.lit).max(),
        };
        last.map_or(0, |lit| lit.var().index())
    }
}

fn read_statements(
    text: &Text<'_>,
    mut visit: impl FnMut(Line<'_>, Statement<'_>, LineHash) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    if text.lines().next().is_some_and(|line| line.starts_with(b'*')) {
        return opb::read(text, |line, row| {
            let terms = &row.terms;
            let statement = row.bound.map_or(Statement::Cost(terms), |b| Statement::Row(terms, b));
            visit(line, statement, row.hash())
        });
    }
    dimacs::read(text, |line, weight, lits| {
        let Weight::Soft(weight) = weight else {
            return visit(line, Statement::Clause(lits), dimacs::hash(None, lits));
        };
        let (Ok(weight), &[lit]) = (i64::try_from(weight), lits) else {
            return Err(line.error("the file was edited: maxasp writes no such soft clause"));
        };
        visit(line, Statement::Cost(&[Term::new(!lit, weight)]), dimacs::hash(Some(weight), lits))
    })?;
    Ok(())
}

fn read_formula(text: &Text<'_>, description: &Description) -> Result<Formula, ReadError> {
    let summary = &description.summary;
    let mut formula = Formula::with_vars(summary.var_count);
    let mut checksum = description.checksum;
    let (mut constraint_count, mut costs) = (0, Vec::new());
    read_statements(text, |line, statement, hash| {
        if statement.last_var() > summary.var_count {
            let count = summary.var_count;
            return Err(line.error(format!("the file was edited: its last variable was {count}")));
        }
        checksum.add(hash);
        constraint_count += usize::from(!matches!(statement, Statement::Cost(_)));
        match statement {
            Statement::Clause(lits) => formula.add_clause(lits),
            Statement::Row(terms, bound) => {
                formula.add_at_least(Lit::TRUE, terms.iter().copied(), bound);
            }
            Statement::Cost(terms) => costs.extend_from_slice(terms),
        }
        Ok(())
    })?;

    let found = constraint_count + costs.len();
    let expected = summary.constraint_count.saturating_add(summary.term_count);
    if found < expected {
        return Err(text.error(format!(
            "the file is truncated: it has {found} of its {expected} constraints and costs"
        )));
    }
    let total: u128 = costs.iter().map(|term| u128::from(term.weight.unsigned_abs())).sum();
    // Every variable occurs in the text, so its length bounds the memory for a model.
    let is_plausible = summary.var_count <= text.len() && i64::try_from(total).is_ok();
    if checksum.to_hex() != description.expected_checksum || !is_plausible {
        return Err(text.error("the file was edited or damaged: its checksum does not match"));
    }
    formula.set_objectives(vec![Objective::new(costs, 0)]);
    Ok(formula)
}
