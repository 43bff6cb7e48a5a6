//! The records of a file's description: a keyword followed by integers and JSON strings.
//!
//! Strings are written in printable ASCII, so that no text can end its comment or suffer from a
//! change of encoding.

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete::{is_not, take, take_while1};
use nom::character::complete::{char, i64};
use nom::combinator::{all_consuming, value};
use nom::multi::{fold_many0, many1};
use nom::number::complete::hex_u32;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser, bytes};

use super::ReadError;
use super::checksum::LineHash;
use super::lines::Line;

/// A value in a [`Note`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field<'a> {
    /// An integer.
    Number(i64),
    /// Any text.
    Text(Cow<'a, str>),
}

/// A record that was read from a file's description.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// Its line, counted from 1.
    pub line: usize,
    /// What kind of record it is.
    pub keyword: String,
    /// Its values.
    pub fields: Vec<Field<'static>>,
}

impl Note {
    /// Reads the rest of `line`.
    pub(super) fn read(mut line: Line<'_>) -> Result<Self, ReadError> {
        let keyword = take_while1(|byte: u8| byte.is_ascii_lowercase() || byte == b'-');
        let keyword = line.expect("a keyword", keyword.map_res(str::from_utf8))?.into();
        let mut fields = Vec::new();
        while !line.is_done() {
            let field = alt((i64.map(Field::Number), string.map(|text| Field::Text(text.into()))));
            fields.push(line.expect("an integer or a string", field)?);
        }
        Ok(Self { line: line.number, keyword, fields })
    }
}

pub(super) fn hash(keyword: &str, fields: &[Field<'_>]) -> LineHash {
    fields.iter().fold(LineHash::NOTE.text(keyword), |hash, field| match field {
        Field::Number(number) => hash.number(0).number(*number),
        Field::Text(text) => hash.number(1).text(text),
    })
}

pub(super) fn write(out: &mut Vec<u8>, keyword: &str, fields: &[Field<'_>]) {
    out.extend(keyword.as_bytes());
    for field in fields {
        out.push(b' ');
        match field {
            Field::Number(number) => out.extend(itoa::Buffer::new().format(*number).as_bytes()),
            Field::Text(text) => write_string(out, text),
        }
    }
}

fn write_string(out: &mut Vec<u8>, text: &str) {
    out.push(b'"');
    for character in text.chars() {
        match character {
            '"' | '\\' => out.extend([b'\\', character as u8]),
            '\n' => out.extend(b"\\n"),
            ' '..='~' => out.push(character as u8),
            _ => {
                for unit in character.encode_utf16(&mut [0; 2]) {
                    out.extend(format!("\\u{unit:04x}").as_bytes());
                }
            }
        }
    }
    out.push(b'"');
}

fn string(input: &[u8]) -> IResult<&[u8], String, ()> {
    let plain = is_not("\"\\").map_res(str::from_utf8).map(Cow::from);
    let escaped = alt((value("\"", char('"')), value("\\", char('\\')), value("\n", char('n'))));
    let escaped = preceded(char('\\'), escaped).map(Cow::from);
    let unit = preceded(bytes::complete::tag("\\u"), take(4u8).and_then(all_consuming(hex_u32)));
    let units = many1(unit.map(|unit| unit as u16));
    let units = units.map_res(|units| String::from_utf16(&units)).map(Cow::from);
    let pieces = fold_many0(alt((plain, escaped, units)), String::new, |text, piece| text + &piece);
    delimited(char('"'), pieces, char('"')).parse(input)
}
