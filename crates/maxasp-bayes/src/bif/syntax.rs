//! The grammar. Names stay slices of the text, which gives each its place.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till};
use nom::character::complete::{char, digit1};
use nom::combinator::{eof, peek, recognize};
use nom::multi::many0_count;
use nom::sequence::{preceded, terminated};

use super::fault::Fault;
use super::list::{List, verbatim};
use super::token::{Token, blanks, is_blank, keyword, name, names, property_text, quoted, word};

/// A message quotes at most this many characters of what it did not expect.
const EXCERPT: usize = 30;

pub(super) struct Document<'a> {
    pub(super) text: &'a str,
    pub(super) declarations: Vec<Declaration<'a>>,
    pub(super) distributions: Vec<Distribution<'a>>,
}

/// A `variable` block.
pub(super) struct Declaration<'a> {
    pub(super) name: &'a str,
    pub(super) states: Vec<&'a str>,
}

/// A `probability` block.
pub(super) struct Distribution<'a> {
    /// The child and its parents.
    pub(super) family: List<'a>,
    pub(super) entries: Vec<Entry<'a>>,
}

/// A statement with probabilities.
pub(super) struct Entry<'a> {
    pub(super) at: &'a str,
    pub(super) key: Key<'a>,
    pub(super) values: Vec<f64>,
}

/// The rows that an [`Entry`] gives.
pub(super) enum Key<'a> {
    Table,
    Default,
    Row(List<'a>),
}

fn probability(input: &str) -> Token<'_, f64> {
    word.map_opt(|text| text.parse::<f64>().ok().filter(|&it| it >= 0.0)).parse(input)
}

/// The text before a `{` on this line, as one name.
fn name_before_brace(input: &str) -> Token<'_> {
    let line = take_till(|it| "{};\n\r".contains(it));
    let name = line.map_opt(|text| verbatim(text).filter(|name| !name.is_empty()));
    terminated(name, peek(char('{'))).parse(input)
}

/// The text that is left to read.
struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    fn accept<T>(&mut self, mut token: impl Parser<&'a str, Output = T, Error = ()>) -> Option<T> {
        self.0 = blanks(self.0).map_or(self.0, |(rest, _)| rest);
        let (rest, value) = token.parse(self.0).ok()?;
        self.0 = rest;
        Some(value)
    }

    fn expect<T>(
        &mut self,
        token: impl Parser<&'a str, Output = T, Error = ()>,
        expected: &str,
    ) -> Result<T, Fault<'a>> {
        self.accept(token).ok_or_else(|| self.unexpected(expected))
    }

    fn unexpected(&self, expected: &str) -> Fault<'a> {
        let found = match self.0.split(is_blank).next().unwrap_or_default() {
            "" => "the end of the file".into(),
            _ if self.0.starts_with("/*") => "a comment that is never closed".into(),
            _ if self.0.starts_with('"') && quoted(self.0).is_err() => {
                "a quote that is not closed on its line".into()
            }
            text => format!("`{}`", text.chars().take(EXCERPT).collect::<String>().escape_debug()),
        };
        Fault::new(self.0, format!("expected {expected}, but found {found}"))
    }

    /// Reads a block in braces. `statement` reads each statement that is not a property.
    fn block(
        &mut self,
        mut statement: impl FnMut(&mut Self) -> Result<(), Fault<'a>>,
    ) -> Result<(), Fault<'a>> {
        self.expect(char('{'), "`{`")?;
        while self.accept(char('}')).is_none() {
            if let Some(at) = self.accept(keyword("property")) {
                let end = self.accept((property_text, char(';')));
                end.ok_or_else(|| Fault::new(at, "the property does not end with `;`"))?;
            } else if self.accept(char(';')).is_none() {
                statement(self)?;
            }
        }
        Ok(())
    }

    /// Reads a list and its closing bracket, after which `follower` should come.
    ///
    /// If the tokens of the format do not lead there, the names may have brackets of their own. The
    /// list then ends at the last `close` before any of `stops`.
    fn list<T>(
        &mut self,
        close: char,
        follower: impl Parser<&'a str, Output = T, Error = ()>,
        stops: &str,
        expected: &str,
    ) -> Result<List<'a>, Fault<'a>> {
        let start = self.0;
        let tokens = || terminated(recognize((names, blanks)), char(close));
        let by_tokens = terminated(tokens(), peek((blanks, follower))).parse(start).ok();
        let by_last_bracket = || {
            let end = start.find(|it| stops.contains(it)).unwrap_or(start.len());
            start[..end].rfind(close).map(|at| (&start[at + 1..], &start[..at]))
        };
        let found = by_tokens.or_else(by_last_bracket).or_else(|| tokens().parse(start).ok());
        let Some((rest, text)) = found else {
            self.accept((names, blanks));
            return Err(self.unexpected(expected));
        };
        self.0 = rest;
        Ok(List(text))
    }

    fn declaration(&mut self) -> Result<Declaration<'a>, Fault<'a>> {
        let one_token = terminated(name, peek((blanks, char('{'))));
        let name =
            self.expect(alt((one_token, name_before_brace, name)), "the name of a variable")?;
        let mut states = None;
        self.block(|cursor| {
            let at = cursor.expect(keyword("type"), "`type`, `property` or `}`")?;
            match states.replace(cursor.states(name)?) {
                Some(_) => Err(Fault::new(at, format!("`{name}` has a second type"))),
                None => Ok(()),
            }
        })?;
        let states = states.ok_or_else(|| Fault::new(name, format!("`{name}` has no type")))?;
        Ok(Declaration { name, states })
    }

    fn states(&mut self, variable: &str) -> Result<Vec<&'a str>, Fault<'a>> {
        self.expect(keyword("discrete"), "`discrete`")?;
        self.expect(char('['), "`[`")?;
        let count = self.expect(digit1, "the number of states")?;
        self.expect(char(']'), "`]`")?;
        self.expect(char('{'), "`{`")?;
        let follower = alt((tag(";"), tag("}"), keyword("property")));
        let list = self.list('}', follower, ";{", "a state or `}`")?;
        list.readings().find(|states| count.parse() == Ok(states.len())).ok_or_else(|| {
            let found = list.readings().map(|states| states.len()).min().unwrap_or_default();
            let has_many = count.parse().is_ok_and(|count: usize| found > count);
            let advice = if has_many { ": put a state with a comma in double quotes" } else { "" };
            let cause = format!("`{variable}` declares {count} states, but lists {found}{advice}");
            Fault::new(count, cause)
        })
    }

    fn distribution(&mut self) -> Result<Distribution<'a>, Fault<'a>> {
        self.expect(char('('), "`(`")?;
        let family = self.list(')', char('{'), ";{", "a variable or `)`")?;
        let mut entries = Vec::new();
        self.block(|cursor| cursor.entry().map(|entry| entries.push(entry)))?;
        Ok(Distribution { family, entries })
    }

    fn entry(&mut self) -> Result<Entry<'a>, Fault<'a>> {
        let start = alt((keyword("table"), keyword("default"), tag("(")));
        let at = self.expect(start, "a row, `table`, `default`, `property` or `}`")?;
        let key = match at {
            "table" => Key::Table,
            "default" => Key::Default,
            _ => {
                let values = (many0_count(terminated(probability, blanks)), char(';'));
                Key::Row(self.list(')', values, ";\n\r", "a state or `)`")?)
            }
        };
        let mut values = Vec::new();
        while self.accept(char(';')).is_none() {
            values.push(self.expect(probability, "a probability or `;`")?);
        }
        Ok(Entry { at, key, values })
    }
}

pub(super) fn document(text: &str) -> Result<Document<'_>, Fault<'_>> {
    let (mut declarations, mut distributions) = (Vec::new(), Vec::new());
    let mut cursor = Cursor(text);
    while cursor.accept(eof).is_none() {
        let start = alt((keyword("network"), keyword("variable"), keyword("probability")));
        match cursor.expect(start, "`network`, `variable` or `probability`")? {
            "variable" => declarations.push(cursor.declaration()?),
            "probability" => distributions.push(cursor.distribution()?),
            _ => {
                let tokens = terminated(recognize(names), peek(preceded(blanks, char('{'))));
                cursor.accept(alt((tokens, name_before_brace)));
                cursor.block(|cursor| Err(cursor.unexpected("`property` or `}`")))?;
            }
        }
        cursor.accept(char(';'));
    }
    Ok(Document { text, declarations, distributions })
}
