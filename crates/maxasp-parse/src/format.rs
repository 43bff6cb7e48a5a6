//! Telling the format of an input from its content.

use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{digit1, multispace0, multispace1, space1};
use nom::combinator::value;
use nom::sequence::preceded;
use nom::{IResult, Parser};

/// The languages that a program comes in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// The language of gringo, with soft rules.
    Source,
    /// The intermediate format of clingo.
    Aspif,
    /// The numeric format of lparse and smodels.
    Smodels,
}

impl Format {
    /// The format of `text`. No source program starts with `asp` and a number, or with two numbers.
    pub fn of(text: &[u8]) -> Self {
        let aspif = value(Self::Aspif, (tag("asp"), space1, digit1));
        let smodels = value(Self::Smodels, (digit1, multispace1, digit1));
        let ground: IResult<_, _, ()> =
            preceded(multispace0, alt((aspif, smodels))).parse(without_byte_order_mark(text));
        ground.map_or(Self::Source, |(_, format)| format)
    }
}

/// The text without the mark that some editors put at the start of UTF-8.
pub(crate) fn without_byte_order_mark(text: &[u8]) -> &[u8] {
    text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text)
}
