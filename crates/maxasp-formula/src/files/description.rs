//! The comments by which a file describes itself.
//!
//! Every release reads all earlier versions. A reader skips the records and the trailing fields
//! that it does not know, so adding those needs no new version. A change that would make an older
//! reader give a wrong answer does.

use nom::Parser;
use nom::character::complete::{char, u64};

use super::checksum::Checksum;
use super::flatten::Level;
use super::lines::{Line, Text};
use super::note::{self, Field, Note};
use super::{Format, ReadError};

const VERSION: u64 = 1;

/// The word after the comment mark that tells our comments from others.
const TAG: &str = "maxasp";

/// What it takes to verify a formula, and to recover the levels from its objective.
#[derive(Clone, Debug, Default)]
pub(super) struct Summary {
    pub(super) var_count: usize,
    /// The number of hard clauses or rows.
    pub(super) constraint_count: usize,
    /// The number of soft clauses or terms of the objective.
    pub(super) term_count: usize,
    /// The flat objective is this plus the objective in the file.
    pub(super) shift: i64,
    pub(super) levels: Vec<Level>,
}

/// A description as it is written.
#[derive(Debug)]
pub(super) struct Comments {
    mark: u8,
    text: Vec<u8>,
    checksum: Checksum,
}

impl Comments {
    /// Starts the description of a formula whose lines have the given checksum.
    pub(super) fn new(format: Format, summary: &Summary, checksum: Checksum) -> Self {
        let mark = format.comment_mark();
        let text = format!("{} {TAG} version {VERSION}\n", char::from(mark)).into_bytes();
        let mut comments = Self { mark, text, checksum };
        let size = [summary.var_count, summary.constraint_count, summary.term_count];
        comments.add("size", &size.map(|count| Field::Number(count as i64)));
        if summary.shift != 0 {
            comments.add("shift", &[Field::Number(summary.shift)]);
        }
        for (position, level) in (1..).zip(&summary.levels) {
            let numbers = [position, level.multiplier, level.unit, level.offset];
            comments.add("level", &numbers.map(Field::Number));
        }
        comments
    }

    pub(super) fn add(&mut self, keyword: &str, fields: &[Field<'_>]) {
        self.text.extend([self.mark, b' ']);
        self.text.extend(TAG.as_bytes());
        self.text.push(b' ');
        note::write(&mut self.text, keyword, fields);
        self.text.push(b'\n');
        self.checksum.add(note::hash(keyword, fields));
    }

    /// All lines but the last.
    pub(super) fn records(&self) -> &[u8] {
        &self.text
    }

    pub(super) fn last_line(&self) -> String {
        format!("{} {TAG} checksum \"{}\"\n", char::from(self.mark), self.checksum.to_hex())
    }
}

/// A description as it is read.
#[derive(Debug, Default)]
pub(super) struct Description {
    pub(super) summary: Summary,
    /// The records that mean nothing to this module.
    pub(super) notes: Vec<Note>,
    /// The checksum of the records.
    pub(super) checksum: Checksum,
    /// The checksum that the whole file should have.
    pub(super) expected_checksum: String,
}

impl Description {
    pub(super) fn read(text: &Text<'_>) -> Result<Self, ReadError> {
        if text.lines().next().is_none() {
            return Err(text.error("the file is empty, as a failed translation leaves it"));
        }
        let mut records = text.lines().filter_map(record);
        let Some(first) = records.next() else {
            return Err(text.error(
                "no `maxasp` comments say what the variables stand for: \
                 the file does not come from `maxasp translate`, was written with `--reference`, \
                 or has lost its comments",
            ));
        };
        read_version(first)?;

        let mut description = Self::default();
        for line in records {
            let note = Note::read(line)?;
            if let ("checksum", [Field::Text(hex), ..]) = (&note.keyword[..], &note.fields[..]) {
                description.expected_checksum = hex.to_string();
                return Ok(description);
            }
            description.add(note).ok_or_else(|| line.error("this record is malformed"))?;
        }
        Err(text.error("the file is truncated: its `maxasp` comments end without a checksum"))
    }

    fn add(&mut self, note: Note) -> Option<()> {
        self.checksum.add(note::hash(&note.keyword, &note.fields));
        let number = |position: usize| match note.fields.get(position) {
            Some(&Field::Number(number)) => Some(number),
            _ => None,
        };
        let count = |position| usize::try_from(number(position)?).ok();
        let summary = &mut self.summary;
        match &note.keyword[..] {
            "size" => {
                summary.var_count = count(0)?;
                summary.constraint_count = count(1)?;
                summary.term_count = count(2)?;
            }
            "shift" => summary.shift = number(0)?,
            "level" => {
                count(0).filter(|&position| position == summary.levels.len() + 1)?;
                let level = Level { multiplier: number(1)?, unit: number(2)?, offset: number(3)? };
                summary.levels.push(level);
            }
            _ => self.notes.push(note),
        }
        Some(())
    }
}

/// What follows the tag, if the line is one of our comments.
fn record(mut line: Line<'_>) -> Option<Line<'_>> {
    line.accept(nom::branch::alt((char('c'), char('*'))))?;
    line.accept_keyword(TAG).then_some(line)
}

fn read_version(mut line: Line<'_>) -> Result<(), ReadError> {
    if !line.accept_keyword("version") {
        return Err(line.unexpected("`version`"));
    }
    match line
        .expect("a version number", u64.map_opt(|version| (version > 0).then_some(version)))?
    {
        ..=VERSION => Ok(()),
        version => Err(line.error(format!(
            "the file has format version {version}, and this release of maxasp reads up to \
             version {VERSION}: upgrade maxasp, or translate the program again"
        ))),
    }
}
