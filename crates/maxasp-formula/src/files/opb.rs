//! The OPB format, in the strict linear form that every pseudo-Boolean solver reads: `>=` only,
//! no negated variables, and no variable twice in a sum.

use std::io;

use nom::Parser;
use nom::character::complete::{char, i64, space0};
use nom::sequence::{preceded, terminated};

use super::ReadError;
use super::checksum::LineHash;
use super::lines::{Line, Text, Word};
use super::printer::Printer;
use crate::{Formula, Linear, Lit, Term};

/// A sum over positive literals with signed weights. It is a constraint if it has a lower bound,
/// and otherwise the objective.
#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    pub(super) terms: Vec<Term>,
    pub(super) bound: Option<i64>,
}

impl Row {
    /// The objective with the given terms, and the constant by which they exceed it.
    pub(super) fn objective(terms: &[Term]) -> (Self, i64) {
        let mut row = Self::default();
        let constant = row.set_terms(terms.iter().copied());
        (row, constant)
    }

    /// Replaces the terms, writing `w·¬x` as `w - w·x`, and returns the constant.
    fn set_terms(&mut self, terms: impl Iterator<Item = Term>) -> i64 {
        let mut constant = 0;
        self.terms.clear();
        self.terms.extend(terms.map(|Term { lit, weight }| {
            let negated = if lit.is_positive() { 0 } else { weight };
            constant += negated;
            Term::new(lit.var().positive(), weight - negated - negated)
        }));
        constant
    }

    fn set_clause(&mut self, clause: &[Lit]) {
        self.bound = Some(1 - self.set_terms(clause.iter().map(|&lit| Term::new(lit, 1))));
    }

    /// Where the condition fails, its negation reaches the bound alone.
    fn set_linear(&mut self, linear: &Linear) {
        let (terms, bound) = linear.at_least();
        let escape = (linear.condition != Lit::TRUE).then_some(Term::new(!linear.condition, bound));
        self.bound = Some(bound - self.set_terms(terms.chain(escape)));
        if let Some((last, others)) = self.terms.split_last_mut()
            && let Ok(twin) = others.binary_search_by_key(&last.lit, |term| term.lit)
        {
            others[twin].weight += std::mem::take(&mut last.weight);
            self.terms.retain(|term| term.weight != 0);
        }
    }

    /// The sum of the absolute values of all numbers in the row.
    pub(super) fn magnitude(&self) -> u128 {
        let numbers = self.terms.iter().map(|term| term.weight).chain(self.bound);
        numbers.map(|number| u128::from(number.unsigned_abs())).sum()
    }

    pub(super) fn hash(&self) -> LineHash {
        let start = self.bound.map_or(LineHash::COST, |bound| LineHash::CONSTRAINT.number(bound));
        let add = |hash: LineHash, term: &Term| {
            hash.number(term.weight).number(term.lit.to_dimacs().into())
        };
        self.terms.iter().fold(start, add)
    }

    pub(super) fn write(&self, printer: &mut Printer<'_>) -> io::Result<()> {
        if self.bound.is_none() {
            printer.bytes(b"min: ")?;
        }
        for term in &self.terms {
            match term.weight {
                weight @ (1 | -1) => printer.bytes(if weight > 0 { b"+1 x" } else { b"-1 x" })?,
                weight => {
                    printer.bytes(if weight > 0 { b"+" } else { b"-" })?;
                    printer.number(weight.abs())?;
                    printer.bytes(b" x")?;
                }
            }
            printer.number(term.lit.to_dimacs().into())?;
            printer.bytes(b" ")?;
        }
        if let Some(bound) = self.bound {
            printer.bytes(b">= ")?;
            printer.number(bound)?;
            printer.bytes(b" ")?;
        }
        printer.bytes(b";\n")
    }
}

/// Whether the row of `linear` stays within 63 bits, with its condition and its bound.
pub(super) fn fits(linear: &Linear) -> bool {
    crate::linear::total(&linear.terms) <= i64::MAX / 4
}

/// Hands `visit` the row of each clause and linear constraint.
pub(super) fn for_each_row<E>(
    formula: &Formula,
    mut visit: impl FnMut(&Row) -> Result<(), E>,
) -> Result<(), E> {
    let mut row = Row::default();
    for clause in formula.clauses().iter() {
        row.set_clause(clause);
        visit(&row)?;
    }
    for_each_linear_row(formula, visit)
}

/// Hands `visit` the row of each linear constraint.
pub(super) fn for_each_linear_row<E>(
    formula: &Formula,
    mut visit: impl FnMut(&Row) -> Result<(), E>,
) -> Result<(), E> {
    let mut row = Row::default();
    for linear in formula.linears() {
        row.set_linear(linear);
        visit(&row)?;
    }
    Ok(())
}

/// The comment that solvers expect on the first line. `magnitude` is the greatest of any row.
pub(super) fn header(var_count: usize, row_count: usize, magnitude: u128) -> String {
    let bits = u128::BITS - magnitude.leading_zeros();
    format!("* #variable= {var_count} #constraint= {row_count} #equal= 0 intsize= {bits}\n")
}

/// A variable such as `x7`.
pub(super) fn variable<'a>() -> impl Word<'a, Lit> {
    preceded(char('x'), i64).map_opt(|number| Lit::from_dimacs(number).filter(|l| l.is_positive()))
}

/// Hands each row to `visit` with its line. The row's magnitude fits 63 bits.
pub(super) fn read(
    text: &Text<'_>,
    mut visit: impl FnMut(Line<'_>, &Row) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let mut row = Row::default();
    for mut line in text.lines().filter(|line| !line.starts_with(b'*')) {
        let is_objective = line.accept_keyword("min:");
        let (closer, expected) =
            if is_objective { (";", "a weight or `;`") } else { (">=", "a weight or `>=`") };
        row.terms.clear();
        while !line.accept_keyword(closer) {
            let weight = line.expect(expected, i64)?;
            row.terms.push(Term::new(line.expect("a variable", variable())?, weight));
        }
        let bound = terminated(i64, (space0, char(';')));
        row.bound = if is_objective { None } else { Some(line.expect("a bound and `;`", bound)?) };
        line.expect_end()?;
        if i64::try_from(row.magnitude()).is_err() {
            return Err(line.error("the weights add up to more than 63 bits can hold"));
        }
        visit(line, &row)?;
    }
    Ok(())
}
