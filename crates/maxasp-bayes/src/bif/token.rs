//! The tokens of the format. As in its version 0.15, `,` and `|` count as white space.

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_till, take_until, take_while1};
use nom::character::complete::{char, none_of};
use nom::combinator::{not, recognize, verify};
use nom::multi::{many0, many0_count, many1_count};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

/// The characters that end a name without quotes, besides white space and comments.
const PUNCTUATION: &str = "{}();\"";

pub(super) type Token<'a, T = &'a str> = IResult<&'a str, T, ()>;

pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | '|')
}

pub(super) fn blanks(input: &str) -> Token<'_, usize> {
    let line_comment = preceded(tag("//"), take_till(|it| matches!(it, '\n' | '\r')));
    let block_comment = delimited(tag("/*"), take_until("*/"), tag("*/"));
    many0_count(alt((take_while1(is_blank), line_comment, block_comment))).parse(input)
}

pub(super) fn word(input: &str) -> Token<'_> {
    let plain = take_while1(|it| !is_blank(it) && it != '/' && !PUNCTUATION.contains(it));
    let slash = preceded(not(alt((tag("//"), tag("/*")))), tag("/"));
    recognize(many1_count(alt((plain, slash)))).parse(input)
}

pub(super) fn quoted(input: &str) -> Token<'_> {
    delimited(char('"'), take_till(|it| matches!(it, '"' | '\n' | '\r')), char('"')).parse(input)
}

pub(super) fn name(input: &str) -> Token<'_> {
    alt((quoted, word)).parse(input)
}

pub(super) fn names(input: &str) -> Token<'_, Vec<&str>> {
    many0(preceded(blanks, name)).parse(input)
}

pub(super) fn keyword<'a>(
    text: &'static str,
) -> impl Parser<&'a str, Output = &'a str, Error = ()> {
    verify(take_while1(char::is_alphanumeric), move |it: &str| it == text)
}

/// A property is free text, in which only quotes hide a semicolon.
pub(super) fn property_text(input: &str) -> Token<'_, usize> {
    many0_count(alt((is_not("\";"), quoted, recognize(none_of(";"))))).parse(input)
}
