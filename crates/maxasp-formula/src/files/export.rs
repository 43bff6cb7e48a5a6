//! Writing a formula with its description.

use std::convert::Infallible;
use std::io::{self, Write};

use super::checksum::Checksum;
use super::description::{Comments, Summary};
use super::flatten::{fitting, flatten};
use super::opb::{self, Row};
use super::printer::Printer;
use super::{ExportError, Field, Format, dimacs};
use crate::{Formula, Objective, Term, Var};

/// A formula that is ready to be written in a format. Equal input gives equal bytes.
///
/// The variables keep their numbers, and the levels become one objective.
#[derive(Debug)]
pub struct Export {
    format: Format,
    formula: Formula,
    objective: Objective,
    /// What must precede the description.
    first_line: String,
    comments: Comments,
}

impl Export {
    /// Prepares `formula`. Its linear constraints become clauses unless the format is OPB.
    pub fn new(mut formula: Formula, format: Format) -> Result<Self, ExportError> {
        if format == Format::Cnf && !formula.objectives().is_empty() {
            return Err(ExportError::ObjectiveInCnf);
        }
        charge_offset(&mut formula);
        let (objective, levels) = flatten(formula.objectives())?;
        let formula = if format == Format::Opb { formula } else { formula.into_clausal() };
        if !formula.linears().iter().all(opb::fits) {
            return Err(ExportError::WeightsTooLarge);
        }
        let formula = without_corner_cases(formula, &objective);
        let mut summary = Summary {
            var_count: formula.var_count(),
            constraint_count: formula.clauses().len() + formula.linears().len(),
            term_count: objective.terms().len(),
            shift: objective.offset(),
            levels,
        };

        let (checksum, first_line) = if format == Format::Opb {
            let (row, constant) = Row::objective(objective.terms());
            summary.shift += constant;
            let (checksum, magnitude) = survey_rows(&formula, &row);
            (checksum, opb::header(summary.var_count, summary.constraint_count, magnitude))
        } else {
            (survey_clauses(&formula, &objective), String::new())
        };
        let comments = Comments::new(format, &summary, checksum);
        Ok(Self { format, formula, objective, first_line, comments })
    }

    /// How many of `objectives`, from the first on, fit into the one objective of a file.
    pub fn levels_that_fit(objectives: &[Objective]) -> usize {
        fitting(objectives)
    }

    /// Adds a record to the description, for [`Import::notes`](super::Import::notes) to return.
    ///
    /// The keyword consists of lower-case letters and hyphens. `version`, `size`, `shift`, `level`
    /// and `checksum` are taken.
    pub fn add_note(&mut self, keyword: &str, fields: &[Field<'_>]) {
        self.comments.add(keyword, fields);
    }

    /// The variables and constraints that the file will have.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// The one objective that stands for all levels.
    pub fn objective(&self) -> &Objective {
        &self.objective
    }

    /// Writes the file in large blocks, and flushes `out`.
    pub fn write_to(&self, mut out: impl Write) -> io::Result<()> {
        self.print(Printer::new(&mut out))
    }

    fn print(&self, mut printer: Printer<'_>) -> io::Result<()> {
        printer.bytes(self.first_line.as_bytes())?;
        printer.bytes(self.comments.records())?;
        printer.bytes(self.comments.last_line().as_bytes())?;
        if self.format == Format::Opb {
            if !self.objective.terms().is_empty() {
                Row::objective(self.objective.terms()).0.write(&mut printer)?;
            }
            opb::for_each_row(&self.formula, |row| row.write(&mut printer))?;
        } else {
            dimacs::write(&mut printer, self.format, &self.formula, &self.objective)?;
        }
        printer.finish()
    }
}

/// Puts the positive offset of a single level on a variable that is always true, so that a MaxSAT
/// solver prints the true cost.
fn charge_offset(formula: &mut Formula) {
    if let [objective] = formula.objectives()
        && (1..i64::MAX - objective.range()).contains(&objective.offset())
    {
        let objective = objective.clone();
        let truth = formula.new_lit();
        formula.add_clause(&[truth]);
        let terms = objective.terms().iter().copied().chain([Term::new(truth, objective.offset())]);
        formula.set_objectives(vec![Objective::new(terms, 0)]);
    }
}

/// An equivalent formula that has a constraint, has no empty clause, and uses every variable.
///
/// Solvers crash on those cases, or leave unused variables out of their models. One more variable
/// that is always true mends all three without a tautology, which DIMACS forbids.
fn without_corner_cases(mut formula: Formula, objective: &Objective) -> Formula {
    let is_contradictory = formula.clauses().iter().any(<[_]>::is_empty);
    if is_contradictory {
        formula = Formula::with_vars(formula.var_count());
    }
    let unused = unused_vars(&formula, objective);
    if !unused.is_empty() || (formula.clauses().is_empty() && formula.linears().is_empty()) {
        let truth = formula.new_lit();
        formula.add_clause(&[truth]);
        if is_contradictory {
            formula.add_clause(&[!truth]);
        }
        if !unused.is_empty() {
            formula.add_clause_from(unused.into_iter().map(Var::positive).chain([truth]));
        }
    }
    formula
}

fn unused_vars(formula: &Formula, objective: &Objective) -> Vec<Var> {
    let mut is_used = vec![false; formula.var_count() + 1];
    let Ok(()) = opb::for_each_linear_row(formula, |row| {
        row.terms.iter().for_each(|term| is_used[term.lit.var().index()] = true);
        Ok::<_, Infallible>(())
    });
    let lits = formula.clauses().iter().flatten().copied();
    lits.chain(objective.terms().iter().map(|term| term.lit))
        .for_each(|lit| is_used[lit.var().index()] = true);
    (1..is_used.len()).filter(|&index| !is_used[index]).map(Var::from_index).collect()
}

fn survey_clauses(formula: &Formula, objective: &Objective) -> Checksum {
    let mut checksum = Checksum::default();
    for clause in formula.clauses().iter() {
        checksum.add(dimacs::hash(None, clause));
    }
    for term in objective.terms() {
        checksum.add(dimacs::hash(Some(term.weight), &[!term.lit]));
    }
    checksum
}

/// The checksum of the rows, and the greatest magnitude among them.
fn survey_rows(formula: &Formula, objective: &Row) -> (Checksum, u128) {
    let mut checksum = Checksum::default();
    if !objective.terms.is_empty() {
        checksum.add(objective.hash());
    }
    let mut magnitude = objective.magnitude();
    let Ok(()) = opb::for_each_row(formula, |row| {
        checksum.add(row.hash());
        magnitude = magnitude.max(row.magnitude());
        Ok::<_, Infallible>(())
    });
    (checksum, magnitude)
}
