//! aspif, the intermediate format of clingo, in its versions 1 and 2.

use maxasp_program::{HeuristicKind, Priority, Program};
use rustc_hash::FxHashMap;

use crate::error::THEORY_ATOMS;
use crate::fields::Fields;
use crate::wraparound::WRAPPED_SUM;
use crate::{Builder, Error, External, Step};

const SECOND_STEP: &str =
    "a second step starts here: only `maxasp solve` takes multi-shot programs";
const AFTER_THE_END: &str = "nothing after the final 0";

/// Reads a program of one step. Comments are left out.
///
/// # Errors
/// If the text is malformed or cut off, or has theory atoms, a second step, or a sum whose bound
/// gringo may have got wrong through an overflow.
pub fn aspif(text: &[u8]) -> Result<Program, Error> {
    read(text, true).map(Builder::finish)
}

/// Like [`aspif`], but leaves it to the caller to ask [`Builder::may_have_wrapped`].
pub fn aspif_statements(text: &[u8]) -> Result<Builder, Error> {
    read(text, false)
}

/// Reads a program of any number of steps.
///
/// # Errors
/// As [`aspif`], but for a second step.
pub fn aspif_steps(text: &[u8]) -> Result<Vec<Step>, Error> {
    let mut fields = Fields::new(text);
    let (mut reader, is_incremental) = header(&mut fields, true)?;
    let mut steps = Vec::new();
    loop {
        while reader.statement(&mut fields)? {}
        steps.push(reader.builder.take_step());
        if fields.is_at_end() {
            return Ok(steps);
        } else if !is_incremental {
            return Err(fields.expected(AFTER_THE_END));
        }
    }
}

impl Error {
    /// Whether [`aspif`] has come upon a second step, which [`aspif_steps`] would read.
    pub fn is_second_step(&self) -> bool {
        self.cause == SECOND_STEP
    }
}

fn read(text: &[u8], refuses_wraparound: bool) -> Result<Builder, Error> {
    let mut fields = Fields::new(text);
    let (mut reader, is_incremental) = header(&mut fields, refuses_wraparound)?;
    while reader.statement(&mut fields)? {}
    match (fields.is_at_end(), is_incremental) {
        (true, _) => Ok(reader.builder),
        (false, true) => Err(fields.error(SECOND_STEP)),
        (false, false) => Err(fields.expected(AFTER_THE_END)),
    }
}

/// Reads the first line. Returns a reader for the rest, and whether that may have several steps.
fn header<'a>(
    fields: &mut Fields<'a>,
    refuses_wraparound: bool,
) -> Result<(Reader<'a>, bool), Error> {
    fields.word("asp")?;
    let version = fields.number_as("version 1 or 2", |n| matches!(n, 1 | 2).then_some(n))?;
    fields.code("minor version 0", 0)?;
    fields.number::<u32>("a revision")?;
    // clingo gives this tag to programs of one step too.
    let is_incremental = fields.accept("incremental");
    fields.end_of_line()?;
    let reader = Reader { has_term_table: version == 2, refuses_wraparound, ..Reader::default() };
    Ok((reader, is_incremental))
}

#[derive(Default)]
struct Reader<'a> {
    builder: Builder,
    has_term_table: bool,
    refuses_wraparound: bool,
    term_names: FxHashMap<u32, &'a [u8]>,
    // Buffers for the statement at hand.
    atoms: Vec<u32>,
    literals: Vec<i32>,
    terms: Vec<(i32, u32)>,
}

impl<'a> Reader<'a> {
    /// Reads a line, and tells whether the step goes on.
    fn statement(&mut self, fields: &mut Fields<'a>) -> Result<bool, Error> {
        let start = *fields;
        let kind = fields.code("a statement type from 1 to 10 or the final 0", 10)?;
        match kind {
            0 => {}
            1 => self.rule(fields)?,
            2 => self.minimize(fields)?,
            3 => {
                fields.list(&mut self.atoms, Fields::atom)?;
                self.builder.project(&self.atoms);
            }
            4 if self.has_term_table => self.tabled_output(fields)?,
            4 => self.output(fields)?,
            5 => {
                let atom = fields.atom()?;
                let value = |code: i64| External::from_code(code.try_into().ok()?);
                self.builder.external(atom, fields.number_as("a value from 0 to 3", value)?);
            }
            6 => {
                fields.list(&mut self.literals, Fields::literal)?;
                self.literals.iter().for_each(|&literal| self.builder.assume(literal));
            }
            7 => self.heuristic(fields)?,
            8 => {
                let (from, to) = (fields.number("a node")?, fields.number("a node")?);
                fields.list(&mut self.literals, Fields::literal)?;
                self.builder.edge(from, to, &self.literals);
            }
            9 => return Err(start.error(THEORY_ATOMS)),
            _ => fields.skip_to_end_of_line(),
        }
        if self.refuses_wraparound && self.builder.seems_wrapped() {
            return Err(start.error(WRAPPED_SUM));
        }
        fields.end_of_line()?;
        Ok(kind != 0)
    }

    fn rule(&mut self, fields: &mut Fields<'a>) -> Result<(), Error> {
        let is_choice = fields.code("head type 0 or 1", 1)? == 1;
        fields.list(&mut self.atoms, Fields::atom)?;
        if fields.code("body type 0 or 1", 1)? == 0 {
            fields.list(&mut self.literals, Fields::literal)?;
            self.builder.rule(is_choice, &self.atoms, &self.literals);
        } else {
            let bound = fields.number("a lower bound")?;
            fields.list(&mut self.terms, |fields| Ok((fields.literal()?, fields.weight()?)))?;
            self.builder.sum_rule(is_choice, &self.atoms, bound, &self.terms);
        }
        Ok(())
    }

    fn minimize(&mut self, fields: &mut Fields<'a>) -> Result<(), Error> {
        let priority = Priority(fields.number("a priority that fits in 32 bits")?);
        let mut terms = Vec::new();
        fields.list(&mut terms, |fields| {
            Ok((fields.literal()?, fields.number("a weight that fits in 32 bits")?))
        })?;
        self.builder.minimize(priority, &terms);
        Ok(())
    }

    /// Version 1 does not tell atoms from terms, so an atom takes the first name that it shows.
    fn output(&mut self, fields: &mut Fields<'a>) -> Result<(), Error> {
        let name = String::from_utf8_lossy(fields.counted_name()?);
        fields.list(&mut self.literals, Fields::literal)?;
        match self.literals[..] {
            [only] if only > 0 => self.builder.show_atom(&name, only.unsigned_abs()),
            _ => self.builder.show_term(&name, &self.literals),
        }
        Ok(())
    }

    fn tabled_output(&mut self, fields: &mut Fields<'a>) -> Result<(), Error> {
        match fields.code("output type 0, 1 or 2", 2)? {
            0 => {
                let atom = if fields.accept("0") { 0 } else { fields.atom()? };
                self.builder.show_atom(&String::from_utf8_lossy(fields.counted_name()?), atom);
            }
            1 => {
                let is_new = |term: &u32| !self.term_names.contains_key(term);
                let term = fields.number_as("a new term", |n| n.try_into().ok().filter(is_new))?;
                self.term_names.insert(term, fields.counted_name()?);
            }
            _ => {
                let name = |term: i64| self.term_names.get(&term.try_into().ok()?).copied();
                let name = fields.number_as("a term that an earlier line names", name)?;
                fields.list(&mut self.literals, Fields::literal)?;
                self.builder.show_term(&String::from_utf8_lossy(name), &self.literals);
            }
        }
        Ok(())
    }

    fn heuristic(&mut self, fields: &mut Fields<'a>) -> Result<(), Error> {
        let kind = fields.number_as("a modifier from 0 to 5", HeuristicKind::from_code)?;
        let atom = fields.atom()?;
        let (value, priority) = (fields.number("a bias")?, fields.number("a priority")?);
        fields.list(&mut self.literals, Fields::literal)?;
        self.builder.heuristic(atom, &self.literals, value, priority, kind);
        Ok(())
    }
}
