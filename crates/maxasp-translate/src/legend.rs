//! The records by which a file says what its variables mean for the program.
//!
//! | record | fields |
//! | --- | --- |
//! | `priorities` | the priority of each level, highest first |
//! | `ranks` | how many of the lowest levels stand for preferences, and are no costs |
//! | `show` | a name, and the literals under which it is shown |
//! | `source` | its number, counted from 1, a file and a line |
//! | `soft` | a source or 0, weight, priority, text, and the literals under which it is violated |
//!
//! Files outlive releases: `docs/wcnf.md` promises these records, and their meaning never changes.

use std::collections::HashMap;

use maxasp_encode::Encoding;
use maxasp_formula::files::{Export, Field, Note};
use maxasp_formula::{Assignment, Lit};
use maxasp_program::{Priority, Program};

use crate::Violation;

const PRIORITIES: &str = "priorities";
const RANKS: &str = "ranks";
const SHOW: &str = "show";
const SOURCE: &str = "source";
const SOFT: &str = "soft";

/// The literals that the records mention.
pub(crate) fn lits(program: &Program, encoding: &Encoding) -> Vec<Lit> {
    let shown = program.outputs().flat_map(|output| output.condition).map(|&it| encoding.lit(it));
    shown.chain(encoding.violations().iter().map(|&(_, violated)| violated)).collect()
}

/// Adds the records of `program`, but none for a name or a violation that can never occur. `rename`
/// gives the file's literal for each of [`lits`].
pub(crate) fn write(
    program: &Program,
    encoding: &Encoding,
    rename: &dyn Fn(Lit) -> Lit,
    ranks: usize,
    export: &mut Export,
) {
    let priorities = program.priorities().map(|priority| Field::Number(priority.0.into()));
    let mut fields = Vec::from_iter(priorities);
    if !fields.is_empty() {
        export.add_note(PRIORITIES, &fields);
    }
    if ranks > 0 {
        export.add_note(RANKS, &[Field::Number(ranks as i64)]);
    }
    for output in program.outputs() {
        let condition = output.condition.iter().map(|&literal| rename(encoding.lit(literal)));
        if condition.clone().all(|lit| lit != Lit::FALSE) {
            fields.clear();
            fields.push(Field::Text(output.name.into()));
            fields.extend(condition.filter_map(lit_field));
            export.add_note(SHOW, &fields);
        }
    }
    write_soft_rules(program, encoding, rename, export);
}

fn write_soft_rules(
    program: &Program,
    encoding: &Encoding,
    rename: &dyn Fn(Lit) -> Lit,
    export: &mut Export,
) {
    let mut sources = HashMap::new();
    for &(position, violated) in encoding.violations() {
        let rule = program.rule(position);
        let Some(softness) = rule.softness.filter(|_| violated != Lit::FALSE) else { continue };
        let source = softness.origin.as_ref().map_or(0, |origin| {
            let (file, line) = (origin.rule().file(), origin.rule().line());
            let next = sources.len() as i64 + 1;
            *sources.entry((file, line)).or_insert_with(|| {
                let line = Field::Number(line as i64);
                export.add_note(SOURCE, &[Field::Number(next), Field::Text(file.into()), line]);
                next
            })
        });
        let numbers = [source, softness.weight.into(), softness.priority.0.into()];
        let text = Field::Text(program.text_of(rule).into());
        let fields =
            numbers.into_iter().map(Field::Number).chain([text]).chain(lit_field(rename(violated)));
        export.add_note(SOFT, &Vec::from_iter(fields));
    }
}

fn lit_field<'a>(lit: Lit) -> Option<Field<'a>> {
    (lit != Lit::TRUE).then(|| Field::Number(lit.to_dimacs().into()))
}

/// What a file's records say about one model.
#[derive(Debug, Default)]
pub(crate) struct Reading {
    pub(crate) shown: Vec<String>,
    pub(crate) violated: Vec<Violation>,
    /// The number of levels that are no costs.
    pub(crate) ranks: usize,
}

/// Applies `notes` to `model`, or returns the first one that is malformed.
pub(crate) fn read<'a>(notes: &'a [Note], model: &Assignment) -> Result<Reading, &'a Note> {
    let mut reader = Reader { model, sources: Vec::new(), reading: Reading::default() };
    notes.iter().try_for_each(|note| reader.add(note).ok_or(note))?;
    Ok(reader.reading)
}

struct Reader<'a> {
    model: &'a Assignment,
    sources: Vec<(&'a str, usize)>,
    reading: Reading,
}

impl<'a> Reader<'a> {
    fn add(&mut self, note: &'a Note) -> Option<()> {
        use Field::{Number, Text};
        match (note.keyword.as_str(), note.fields.as_slice()) {
            (RANKS, [Number(count), ..]) => self.reading.ranks = usize::try_from(*count).ok()?,
            (SHOW, [Text(name), condition @ ..]) => {
                let shown = self.holds(condition)?.then(|| name.to_string());
                self.reading.shown.extend(shown);
            }
            (SOURCE, [Number(number), Text(file), Number(line), ..])
                if *number == self.sources.len() as i64 + 1 =>
            {
                self.sources.push((file, usize::try_from(*line).ok()?));
            }
            (SOFT, [Number(source), Number(weight), Number(level), Text(rule), condition @ ..]) => {
                let place = match usize::try_from(*source).ok()? {
                    0 => None,
                    number => Some(*self.sources.get(number - 1)?),
                };
                let weight = u32::try_from(*weight).ok()?;
                let priority = Priority(i32::try_from(*level).ok()?);
                if self.holds(condition)? {
                    let (place, rule) = (place.map(|(f, line)| (f.into(), line)), rule.to_string());
                    self.reading.violated.push(Violation { place, weight, priority, rule });
                }
            }
            (RANKS | SHOW | SOURCE | SOFT, _) => return None,
            _ => {}
        }
        Some(())
    }

    /// Whether the literals up to the first string hold. The rest is for later releases to define.
    fn holds(&self, condition: &[Field<'_>]) -> Option<bool> {
        let mut holds = true;
        for field in condition {
            let Field::Number(number) = *field else { break };
            holds &= self.model.satisfies(Lit::from_dimacs(number)?);
        }
        Some(holds)
    }
}
