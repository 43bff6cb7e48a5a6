//! The syntax that CNF and both kinds of WCNF share, with one clause on each line.

use std::io;

use nom::character::complete::{i64, u64, usize};

use super::checksum::LineHash;
use super::lines::{Line, Text};
use super::printer::Printer;
use super::{Format, ReadError};
use crate::{Formula, Lit, Objective};

/// The hash of a hard clause, or of a soft one with the given weight.
#[inline]
pub(super) fn hash(weight: Option<i64>, lits: &[Lit]) -> LineHash {
    let start = weight.map_or(LineHash::CONSTRAINT, |weight| LineHash::COST.number(weight));
    lits.iter().fold(start, |hash, lit| hash.number(lit.to_dimacs().into()))
}

/// Writes the header, the hard clauses, and a soft unit clause for each term of `objective`.
pub(super) fn write(
    printer: &mut Printer<'_>,
    format: Format,
    formula: &Formula,
    objective: &Objective,
) -> io::Result<()> {
    let vars = formula.var_count();
    let clauses = formula.clauses().len() + objective.terms().len();
    // A top weight of 1 would make the hard clauses look like unweighted soft ones.
    let top = objective.range().max(1) + 1;
    let (header, hard) = match format {
        Format::Cnf => (format!("p cnf {vars} {clauses}\n"), String::new()),
        Format::WcnfOld => (format!("p wcnf {vars} {clauses} {top}\n"), format!("{top} ")),
        _ => (String::new(), "h ".into()),
    };
    printer.bytes(header.as_bytes())?;
    for clause in formula.clauses().iter() {
        printer.bytes(hard.as_bytes())?;
        write_lits(printer, clause)?;
    }
    for term in objective.terms() {
        printer.number(term.weight)?;
        printer.bytes(b" ")?;
        write_lits(printer, &[!term.lit])?;
    }
    Ok(())
}

#[inline]
fn write_lits(printer: &mut Printer<'_>, lits: &[Lit]) -> io::Result<()> {
    for lit in lits {
        printer.number(lit.to_dimacs().into())?;
        printer.bytes(b" ")?;
    }
    printer.bytes(b"0\n")
}

/// What stands before the literals of a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Weight {
    /// Nothing, as in CNF.
    Absent,
    Hard,
    Soft(u64),
}

/// A `p` line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Header {
    is_weighted: bool,
    pub(super) var_count: usize,
    pub(super) clause_count: usize,
    top: Option<u64>,
}

impl Header {
    fn read(mut line: Line<'_>) -> Result<Self, ReadError> {
        let is_weighted = line.accept_keyword("wcnf");
        if !is_weighted && !line.accept_keyword("cnf") {
            return Err(line.unexpected("`wcnf` or `cnf`"));
        }
        let var_count = line.expect("the number of variables", usize)?;
        let clause_count = line.expect("the number of clauses", usize)?;
        let top = if is_weighted { line.accept(u64) } else { None };
        line.expect_end()?;
        Ok(Self { is_weighted, var_count, clause_count, top })
    }
}

/// Hands each clause to `visit` with its line, and returns the header if there is one.
pub(super) fn read(
    text: &Text<'_>,
    mut visit: impl FnMut(Line<'_>, Weight, &[Lit]) -> Result<(), ReadError>,
) -> Result<Option<Header>, ReadError> {
    let mut lines = text.lines().filter(|line| !line.starts_with(b'c')).peekable();
    let mut header = None;
    if let Some(mut line) = lines.peek().copied()
        && line.accept_keyword("p")
    {
        header = Some(Header::read(line)?);
        lines.next();
    }
    let mut lits = Vec::new();
    for mut line in lines {
        let weight = read_weight(&mut line, header)?;
        lits.clear();
        while let number @ (..=-1 | 1..) = line.expect("a literal or the closing 0", i64)? {
            let out_of_range = || line.error(format!("the literal {number} is past 31 bits"));
            lits.push(Lit::from_dimacs(number).ok_or_else(out_of_range)?);
        }
        line.expect_end()?;
        visit(line, weight, &lits)?;
    }
    Ok(header)
}

fn read_weight(line: &mut Line<'_>, header: Option<Header>) -> Result<Weight, ReadError> {
    if header.is_some_and(|header| !header.is_weighted) {
        return Ok(Weight::Absent);
    }
    if line.accept_keyword("h") {
        return Ok(Weight::Hard);
    }
    let weight = line.expect("`h` or a weight of at most 64 bits", u64)?;
    let is_hard = header.and_then(|header| header.top).is_some_and(|top| weight >= top);
    Ok(if is_hard { Weight::Hard } else { Weight::Soft(weight) })
}
