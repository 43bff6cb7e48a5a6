//! The numeric format of lparse and smodels, with the extensions that clingo writes.

use maxasp_program::{Priority, Program};
use nom::bytes::complete::tag;
use nom::character::complete::u32;
use nom::combinator::all_consuming;
use nom::sequence::{delimited, separated_pair};
use nom::{IResult, Parser};
use rustc_hash::FxHashSet;

use crate::error::SECOND_STEP;
use crate::fields::Fields;
use crate::wraparound::WRAPPED_SUM;
use crate::{Builder, Error, External};

/// Reads a program of one step. Minimize statements get the priorities 0, 1, and so on.
///
/// # Errors
/// If the text is malformed or cut off, or has a second step or a sum whose bound gringo may have
/// got wrong through an overflow.
pub fn smodels(text: &[u8]) -> Result<Program, Error> {
    let mut fields = Fields::new(text);
    // An error in this section is reported when its turn comes.
    let forbidden = fields.last_line("B-").and_then(|mut at| section(&mut at, "B-").ok());
    let forbidden = forbidden.into_iter().flatten().collect();
    let mut reader = Reader { forbidden, ..Reader::default() };
    while reader.statement(&mut fields)? {}
    reader.symbols(&mut fields)?;
    reader.compute_statement(&mut fields)?;
    if fields.is_at_end() {
        Ok(reader.builder.finish())
    } else if fields.clone().accept("90") {
        Err(fields.error(SECOND_STEP))
    } else {
        Err(fields.expected("nothing after the number of models"))
    }
}

#[derive(Default)]
struct Reader {
    builder: Builder,
    /// The atoms under `B-`. The format writes an integrity constraint as a rule for one of them.
    forbidden: FxHashSet<u32>,
    /// Those of them that something other than such a rule may make true.
    derivable: FxHashSet<u32>,
    levels: i32,
    // Buffers for the statement at hand.
    head: Vec<u32>,
    body: Vec<i32>,
}

impl Reader {
    /// Reads a line, and tells whether more rules follow.
    fn statement(&mut self, fields: &mut Fields<'_>) -> Result<bool, Error> {
        let start = *fields;
        let is_known = |kind| matches!(kind, 0..=3 | 5 | 6 | 8 | 90..=92).then_some(kind);
        let kind = fields.number_as("rule type 1, 2, 3, 5, 6, 8, 90, 91 or 92, or 0", is_known)?;
        match kind {
            0 => {}
            1 => {
                self.single_head(fields)?;
                self.conjunction(fields)?;
                self.builder.rule(false, &self.head, &self.body);
            }
            2 => {
                self.single_head(fields)?;
                let sizes = sizes(fields)?;
                let bound = fields.number("a lower bound")?;
                self.literals(fields, sizes)?;
                let terms: Vec<_> = self.body.iter().map(|&literal| (literal, 1)).collect();
                self.builder.sum_rule(false, &self.head, bound, &terms);
            }
            3 | 8 => {
                fields.list(&mut self.head, Fields::atom)?;
                self.derivable.extend(self.head.iter().filter(|a| self.forbidden.contains(a)));
                self.conjunction(fields)?;
                self.builder.rule(kind == 3, &self.head, &self.body);
            }
            5 => {
                self.single_head(fields)?;
                let bound = fields.number("a lower bound")?;
                let terms = self.terms(fields, Fields::weight)?;
                self.builder.sum_rule(false, &self.head, bound, &terms);
            }
            6 => {
                fields.code("0", 0)?;
                let terms = self.terms(fields, |at| at.number("a weight that fits in 32 bits"))?;
                self.builder.minimize(Priority(self.levels), &terms);
                self.levels += 1;
            }
            90 => fields.code("0", 0).map(drop)?,
            91 => {
                let atom = fields.atom()?;
                let values = [External::False, External::True, External::Free];
                self.external(atom, values[usize::from(fields.code("a value from 0 to 2", 2)?)]);
            }
            _ => self.external(fields.atom()?, External::Released),
        }
        if self.builder.seems_wrapped() {
            return Err(start.error(WRAPPED_SUM));
        }
        fields.end_of_line()?;
        Ok(kind != 0)
    }

    fn single_head(&mut self, fields: &mut Fields<'_>) -> Result<(), Error> {
        self.head.clear();
        self.head.extend(Some(fields.atom()?).filter(|atom| !self.forbidden.contains(atom)));
        Ok(())
    }

    fn conjunction(&mut self, fields: &mut Fields<'_>) -> Result<(), Error> {
        let sizes = sizes(fields)?;
        self.literals(fields, sizes)
    }

    fn literals(&mut self, fields: &mut Fields<'_>, sizes: Sizes) -> Result<(), Error> {
        self.body.clear();
        for position in 0..sizes.all {
            let atom = fields.atom()?.cast_signed();
            self.body.push(if position < sizes.negative { -atom } else { atom });
        }
        Ok(())
    }

    fn terms<'a, W>(
        &mut self,
        fields: &mut Fields<'a>,
        weight: impl Fn(&mut Fields<'a>) -> Result<W, Error>,
    ) -> Result<Vec<(i32, W)>, Error> {
        self.conjunction(fields)?;
        self.body.iter().map(|&literal| Ok((literal, weight(fields)?))).collect()
    }

    fn external(&mut self, atom: u32, value: External) {
        self.derivable.extend(self.forbidden.get(&atom));
        self.builder.external(atom, value);
    }

    /// clingo writes `#edge` and `#heuristic` statements as atoms with special names.
    fn symbols(&mut self, fields: &mut Fields<'_>) -> Result<(), Error> {
        while !fields.accept("0") {
            let atom = fields.atom()?;
            let name = fields.trailing_name()?;
            if let Ok((_, (from, to))) = edge(name) {
                self.builder.edge(from, to, &[atom.cast_signed()]);
            } else if !name.starts_with(b"_heuristic(") {
                self.builder.show_atom(&String::from_utf8_lossy(name), atom);
            }
            fields.end_of_line()?;
        }
        fields.end_of_line()
    }

    fn compute_statement(&mut self, fields: &mut Fields<'_>) -> Result<(), Error> {
        for atom in section(fields, "B+")? {
            self.builder.assume(atom.cast_signed());
        }
        let forbidden = section(fields, "B-")?;
        if fields.clone().accept("E") {
            for atom in section(fields, "E")? {
                self.external(atom, External::Free);
            }
        }
        for atom in forbidden.into_iter().filter(|atom| self.derivable.contains(atom)) {
            self.builder.assume(-atom.cast_signed());
        }
        fields.number::<u32>("the number of models")?;
        fields.end_of_line()
    }
}

/// How many literals a body has. The negative ones come first.
#[derive(Clone, Copy)]
struct Sizes {
    all: u32,
    negative: u32,
}

fn sizes(fields: &mut Fields<'_>) -> Result<Sizes, Error> {
    let all = fields.number("a count")?;
    let at_most_all = |count| u32::try_from(count).ok().filter(|&count| count <= all);
    let negative = fields.number_as("a count of at most all the literals", at_most_all)?;
    Ok(Sizes { all, negative })
}

/// A title, and one atom a line up to a 0.
fn section(fields: &mut Fields<'_>, title: &str) -> Result<Vec<u32>, Error> {
    fields.word(title)?;
    fields.end_of_line()?;
    let mut atoms = Vec::new();
    while !fields.accept("0") {
        atoms.push(fields.atom()?);
        fields.end_of_line()?;
    }
    fields.end_of_line()?;
    Ok(atoms)
}

fn edge(name: &[u8]) -> IResult<&[u8], (u32, u32), ()> {
    let nodes = separated_pair(u32, tag(","), u32);
    all_consuming(delimited(tag("_edge("), nodes, tag(")"))).parse(name)
}
