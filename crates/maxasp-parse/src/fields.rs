//! Lines of numbers and names, which both ground formats consist of.

use nom::branch::alt;
use nom::bytes::complete::{tag, take, take_till};
use nom::character::complete::{i64, line_ending, multispace0, space0, space1};
use nom::combinator::{eof, map_opt, map_res, peek, recognize, verify};
use nom::multi::fold;
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};

use crate::Error;
use crate::format::without_byte_order_mark;

/// An error quotes at most this many bytes of what it found.
const QUOTED_BYTES: usize = 24;

/// A position in a ground program. Each method reads one field, or says what it expected there.
#[derive(Clone, Copy)]
pub(crate) struct Fields<'a> {
    text: &'a [u8],
    rest: &'a [u8],
}

fn boundary(input: &[u8]) -> IResult<&[u8], (), ()> {
    match input.first() {
        Some(byte) if !byte.is_ascii_whitespace() => Err(nom::Err::Error(())),
        _ => Ok((input, ())),
    }
}

impl<'a> Fields<'a> {
    pub(crate) fn new(text: &'a [u8]) -> Self {
        let text = without_byte_order_mark(text);
        Self { text, rest: text.trim_ascii_start() }
    }

    /// The start of the last line that holds nothing but `word`.
    pub(crate) fn last_line(self, word: &str) -> Option<Self> {
        let mut start = self.rest.len() + 1;
        let mut lines = self.rest.rsplit(|&byte| byte == b'\n');
        lines.find(|line| {
            start -= line.len() + 1;
            line.trim_ascii() == word.as_bytes()
        })?;
        Some(Self { rest: &self.rest[start..], ..self })
    }

    pub(crate) fn is_at_end(self) -> bool {
        self.rest.is_empty()
    }

    /// A number that `convert` accepts.
    pub(crate) fn number_as<T>(
        &mut self,
        what: &str,
        convert: impl Fn(i64) -> Option<T>,
    ) -> Result<T, Error> {
        self.read(what, map_opt(delimited(space0, i64, boundary), convert))
    }

    pub(crate) fn number<T: TryFrom<i64>>(&mut self, what: &str) -> Result<T, Error> {
        self.number_as(what, |number| number.try_into().ok())
    }

    /// One of the numbers from 0 to `last`.
    pub(crate) fn code(&mut self, what: &str, last: u8) -> Result<u8, Error> {
        self.number_as(what, |number| u8::try_from(number).ok().filter(|&code| code <= last))
    }

    pub(crate) fn atom(&mut self) -> Result<u32, Error> {
        let atom = |number| i32::try_from(number).ok().filter(|&n| n > 0).map(i32::unsigned_abs);
        self.number_as("an atom from 1 to 2147483647", atom)
    }

    pub(crate) fn literal(&mut self) -> Result<i32, Error> {
        let literal = |number| i32::try_from(number).ok().filter(|&n| n != 0 && n != i32::MIN);
        self.number_as("a literal other than 0 that fits in 32 bits", literal)
    }

    /// The weight of a literal in a body.
    pub(crate) fn weight(&mut self) -> Result<u32, Error> {
        self.number("a weight that is not negative and fits in 32 bits")
    }

    /// A count and that many items, which replace those in `items`. The count is not trusted with
    /// an allocation.
    pub(crate) fn list<T>(
        &mut self,
        items: &mut Vec<T>,
        item: impl Fn(&mut Self) -> Result<T, Error>,
    ) -> Result<(), Error> {
        items.clear();
        for _ in 0..self.number::<u32>("a count")? {
            items.push(item(self)?);
        }
        Ok(())
    }

    /// A length and a name of that length, which may hold spaces. The length counts bytes, so it
    /// counts characters in a program that was written in Windows-1252 and has become UTF-8.
    pub(crate) fn counted_name(&mut self) -> Result<&'a [u8], Error> {
        let length: usize = self.number("the length of a name")?;
        let is_start = |byte: u8| byte & 0xc0 != 0x80;
        let character = (take(1_usize), take_till(is_start));
        let characters = recognize(fold(length, character, || (), |(), _| ()));
        let name = alt((terminated(take(length), boundary), terminated(characters, boundary)));
        let name = verify(name, |name: &[u8]| !name.contains(&b'\n'));
        self.read("a name of the given length", preceded(tag(" "), name))
    }

    /// The rest of the line, which must not be blank.
    pub(crate) fn trailing_name(&mut self) -> Result<&'a [u8], Error> {
        let line = take_till(|byte| byte == b'\n');
        let name = map_res(line, |line: &'a [u8]| match line.trim_ascii_end() {
            [] => Err(()),
            name => Ok(name),
        });
        self.read("a name", preceded(space1, name))
    }

    pub(crate) fn word(&mut self, word: &str) -> Result<(), Error> {
        self.read(&format!("'{word}'"), delimited(space0, tag(word), boundary)).map(drop)
    }

    /// Reads `word` if it comes next.
    pub(crate) fn accept(&mut self, word: &str) -> bool {
        let found = delimited(space0, tag(word), boundary).parse(self.rest);
        found.map(|(rest, _)| self.rest = rest).is_ok()
    }

    pub(crate) fn skip_to_end_of_line(&mut self) {
        let length = self.rest.iter().take_while(|&&byte| byte != b'\n').count();
        self.rest = &self.rest[length..];
    }

    /// The end of the line, and any blank lines after it.
    pub(crate) fn end_of_line(&mut self) -> Result<(), Error> {
        let end = alt((line_ending, eof, terminated(tag("\r"), peek(eof))));
        self.read("the end of the line", (space0, end, multispace0)).map(drop)
    }

    /// An error at the next field.
    pub(crate) fn error(self, cause: impl Into<String>) -> Error {
        Error::at(self.text, self.text.len() - self.next_field().len(), cause)
    }

    #[cold]
    pub(crate) fn expected(self, what: &str) -> Error {
        let rest = self.next_field();
        let word = rest.split(u8::is_ascii_whitespace).next().unwrap_or_default();
        let found = if rest.trim_ascii().is_empty() {
            "the end of the input, which may have been cut off".into()
        } else if word.is_empty() {
            "the end of the line".into()
        } else {
            format!("'{}'", word[..word.len().min(QUOTED_BYTES)].escape_ascii())
        };
        self.error(format!("expected {what}, found {found}"))
    }

    fn next_field(self) -> &'a [u8] {
        space0::<_, ()>(self.rest).map_or(self.rest, |(rest, _)| rest)
    }

    fn read<T>(
        &mut self,
        what: &str,
        mut parser: impl Parser<&'a [u8], Output = T, Error = ()>,
    ) -> Result<T, Error> {
        let (rest, value) = parser.parse(self.rest).map_err(|_| self.expected(what))?;
        self.rest = rest;
        Ok(value)
    }
}
