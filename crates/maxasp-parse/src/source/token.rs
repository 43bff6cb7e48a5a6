//! The tokens of gringo's language.

use std::ops::Range;

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take, take_till, take_until, take_while, take_while1};
use nom::character::complete::{digit1, hex_digit1, multispace1, oct_digit1, one_of, satisfy};
use nom::combinator::{not, recognize, rest, value};
use nom::multi::many0_count;
use nom::sequence::terminated;
use nom::{IResult, Parser};

use crate::Error;

type Parsed<'a, T> = IResult<&'a [u8], T, ()>;

/// The classes of tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenKind {
    /// The name of a constant, a function or a predicate.
    Identifier,
    /// A variable with a name.
    Variable,
    /// An integer without a sign.
    Number,
    /// A string with its quotes.
    String,
    /// Everything from `#script` to `#end`.
    Script,
    /// A block comment that the text ends in.
    OpenComment,
    /// A keyword, an operator, punctuation, `_`, or a byte that is none of these.
    Symbol,
}

/// A piece of source text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// Its class.
    pub kind: TokenKind,
    /// Its bytes.
    pub text: &'a [u8],
    /// The offset of the first one.
    pub start: usize,
    /// Whether white space or a comment comes before it.
    pub is_spaced: bool,
}

impl Token<'_> {
    /// The offsets of its bytes.
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// Whether it reads `text`.
    pub fn is(&self, text: &str) -> bool {
        self.text == text.as_bytes()
    }

    /// Its value, if it is a number below 2^32.
    pub fn magnitude(&self) -> Option<u32> {
        let (digits, radix) = match self.text {
            _ if self.kind != TokenKind::Number => return None,
            [b'0', b'x', digits @ ..] => (digits, 16),
            [b'0', b'o', digits @ ..] => (digits, 8),
            [b'0', b'b', digits @ ..] => (digits, 2),
            digits => (digits, 10),
        };
        u32::from_str_radix(str::from_utf8(digits).ok()?, radix).ok()
    }

    pub(super) fn is_any(&self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.is(text))
    }

    /// Whether it is a term by itself.
    pub(super) fn is_operand(&self) -> bool {
        use TokenKind::{Identifier, Number, String, Variable};
        matches!(self.kind, Identifier | Number | String | Variable)
            || self.is_any(&["_", "#inf", "#infimum", "#sup", "#supremum"])
    }
}

/// The tokens of a text, without its comments.
pub fn tokens(text: &[u8]) -> impl Iterator<Item = Token<'_>> {
    let mut unread = text;
    std::iter::from_fn(move || {
        let line_comment = (alt((terminated(tag("%"), not(tag("*"))), tag("#!"))), line);
        let blank = alt((multispace1, block_comment, recognize(line_comment)));
        let (input, blanks) = many0_count(blank).parse(unread).ok()?;
        let (after, kind) = token(input).ok()?;
        unread = after;
        let (start, is_spaced) = (text.len() - input.len(), blanks > 0);
        Some(Token { kind, text: &input[..input.len() - after.len()], start, is_spaced })
    })
}

fn line(input: &[u8]) -> Parsed<'_, &[u8]> {
    take_till(|byte| byte == b'\n').parse(input)
}

/// Block comments nest, and a line comment inside one hides the rest of its line.
fn block_comment(input: &[u8]) -> Parsed<'_, &[u8]> {
    let (mut unread, mut depth) = value(1_i64, tag("%*")).parse(input)?;
    while depth > 0 {
        let other = alt((recognize((tag("%"), line)), is_not("%*"), tag("*")));
        let (after, change) =
            alt((value(1, tag("%*")), value(-1, tag("*%")), value(0, other))).parse(unread)?;
        (unread, depth) = (after, depth + change);
    }
    Ok((unread, &input[..input.len() - unread.len()]))
}

fn token(input: &[u8]) -> Parsed<'_, TokenKind> {
    let is_letter = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    let tail = || take_while(move |byte| is_letter(byte) || byte == b'\'');
    let name = |is_first: fn(&char) -> bool| {
        (take_while(|byte| b"_'".contains(&byte)), satisfy(move |c| is_first(&c)), tail())
    };
    let number = alt((
        (tag("0x"), hex_digit1),
        (tag("0o"), oct_digit1),
        (tag("0b"), take_while1(|byte| b"01".contains(&byte))),
        (tag(""), digit1),
    ));
    let escape = recognize((tag("\\"), one_of("\"\\n")));
    let string = (tag("\""), many0_count(alt((is_not("\"\\\n"), escape))), tag("\""));
    let symbol = alt((
        recognize((tag("not"), not(satisfy(|c| c.is_ascii_alphanumeric() || "_'".contains(c))))),
        tag("#sum+"),
        recognize((tag("#"), take_while(is_letter))),
        alt((tag(".."), tag(":-"), tag(":~"), tag("<="), tag(">="), tag("=="), tag("!="))),
    ));
    alt((
        value(TokenKind::Script, (tag("#script"), take_until("#end"), tag("#end"))),
        value(TokenKind::Symbol, symbol),
        value(TokenKind::Identifier, name(char::is_ascii_lowercase)),
        value(TokenKind::Variable, name(char::is_ascii_uppercase)),
        value(TokenKind::Number, number),
        value(TokenKind::String, string),
        value(TokenKind::OpenComment, (tag("%*"), rest)),
        value(TokenKind::Symbol, take(1_usize)),
    ))
    .parse(input)
}

/// Refuses the integers that gringo would silently wrap around.
pub(super) fn check_integers(text: &[u8], tokens: &[Token<'_>]) -> Result<(), Error> {
    for (index, token) in tokens.iter().enumerate().filter(|(_, t)| t.kind == TokenKind::Number) {
        let is_negated = index > 0 && tokens[index - 1].is("-");
        let largest = i32::MAX.unsigned_abs() + u32::from(is_negated);
        if token.magnitude().is_none_or(|value| value > largest) {
            let number = String::from_utf8_lossy(token.text);
            let cause = format!("the integer {number} does not fit in the 32 bits that gringo has");
            return Err(Error::at(text, token.start, cause));
        }
    }
    Ok(())
}

/// The arguments of a function or a tuple as gringo prints it: `1` and `g(2,3)` for `f(1,g(2,3))`.
pub fn split_arguments(term: &str) -> Vec<&str> {
    let (mut arguments, mut depth, mut start) = (Vec::new(), 0_i64, 0);
    let (mut bytes, mut is_quoted) = (term.bytes().enumerate(), false);
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b'\\' => _ = bytes.next(),
            b'(' | b',' | b')' if !is_quoted => {
                if depth == 1 && byte != b'(' && start < at {
                    arguments.push(&term[start..at]);
                }
                depth += i64::from(byte == b'(') - i64::from(byte == b')');
                if depth == 1 && byte != b')' {
                    start = at + 1;
                }
            }
            _ => {}
        }
    }
    arguments
}
