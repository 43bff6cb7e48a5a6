//! The grammar. Names stay slices of the text, which gives each its place.
//!
//! As in version 0.15 of the format, `,` and `|` count as white space.

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_till, take_until, take_while1};
use nom::character::complete::{char, digit1, none_of};
use nom::combinator::{eof, not, recognize, verify};
use nom::multi::{many0, many0_count, many1_count};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

use super::fault::Fault;

/// The characters that end a name without quotes, besides white space and comments.
const PUNCTUATION: &str = "{}();\"";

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
    pub(super) child: &'a str,
    pub(super) parents: Vec<&'a str>,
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
    Row(Vec<&'a str>),
}

type Token<'a, T = &'a str> = IResult<&'a str, T, ()>;

fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | '|')
}

fn blanks(input: &str) -> Token<'_, usize> {
    let line_comment = preceded(tag("//"), take_till(|it| matches!(it, '\n' | '\r')));
    let block_comment = delimited(tag("/*"), take_until("*/"), tag("*/"));
    many0_count(alt((take_while1(is_blank), line_comment, block_comment))).parse(input)
}

fn word(input: &str) -> Token<'_> {
    let plain = take_while1(|it| !is_blank(it) && it != '/' && !PUNCTUATION.contains(it));
    let slash = preceded(not(alt((tag("//"), tag("/*")))), tag("/"));
    recognize(many1_count(alt((plain, slash)))).parse(input)
}

fn quoted(input: &str) -> Token<'_> {
    delimited(char('"'), take_till(|it| matches!(it, '"' | '\n' | '\r')), char('"')).parse(input)
}

fn name(input: &str) -> Token<'_> {
    alt((quoted, word)).parse(input)
}

fn names(input: &str) -> Token<'_, Vec<&str>> {
    many0(preceded(blanks, name)).parse(input)
}

fn keyword<'a>(text: &'static str) -> impl Parser<&'a str, Output = &'a str, Error = ()> {
    verify(take_while1(char::is_alphanumeric), move |it: &str| it == text)
}

/// A property is free text, in which only quotes hide a semicolon.
fn property_text(input: &str) -> Token<'_, usize> {
    many0_count(alt((is_not("\";"), quoted, recognize(none_of(";"))))).parse(input)
}

/// The text that is left to read. No statement needs more than one token of lookahead.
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

    fn declaration(&mut self) -> Result<Declaration<'a>, Fault<'a>> {
        let name = self.expect(name, "the name of a variable")?;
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
        let states = self.accept(names).unwrap_or_default();
        self.expect(char('}'), "a state or `}`")?;
        if count.parse() != Ok(states.len()) {
            let cause = format!("`{variable}` declares {count} states, but lists {}", states.len());
            return Err(Fault::new(count, cause));
        }
        Ok(states)
    }

    fn distribution(&mut self) -> Result<Distribution<'a>, Fault<'a>> {
        self.expect(char('('), "`(`")?;
        let child = self.expect(name, "the name of a variable")?;
        let parents = self.accept(names).unwrap_or_default();
        self.expect(char(')'), "a parent or `)`")?;
        let mut entries = Vec::new();
        self.block(|cursor| cursor.entry().map(|entry| entries.push(entry)))?;
        Ok(Distribution { child, parents, entries })
    }

    fn entry(&mut self) -> Result<Entry<'a>, Fault<'a>> {
        let start = alt((keyword("table"), keyword("default"), tag("(")));
        let at = self.expect(start, "a row, `table`, `default`, `property` or `}`")?;
        let key = match at {
            "table" => Key::Table,
            "default" => Key::Default,
            _ => {
                let states = self.accept(names).unwrap_or_default();
                self.expect(char(')'), "a state or `)`")?;
                Key::Row(states)
            }
        };
        let mut values = Vec::new();
        while self.accept(char(';')).is_none() {
            let number = word.map_opt(|text| text.parse::<f64>().ok().filter(|&it| it >= 0.0));
            values.push(self.expect(number, "a probability or `;`")?);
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
                cursor.accept(names);
                cursor.block(|cursor| Err(cursor.unexpected("`property` or `}`")))?;
            }
        }
        cursor.accept(char(';'));
    }
    Ok(Document { text, declarations, distributions })
}
