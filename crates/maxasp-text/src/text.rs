//! The way from a file to its text.

use std::borrow::Cow;
use std::io::{self, Read};

use crate::Error;
use crate::compression::Compression;
use crate::encoding::{self, HEAD};

const BYTE_ORDER_MARK: char = '\u{feff}';

/// What DOS put at the end of a text file.
const END_MARK: char = '\u{1a}';

/// The content of a file, in UTF-8.
#[derive(Clone, Debug)]
pub struct Text<'a> {
    content: Cow<'a, str>,
    guessed_line: Option<usize>,
}

impl Text<'_> {
    /// The content. A carriage return may precede a line feed.
    pub fn as_str(&self) -> &str {
        &self.content
    }

    /// The first line that is not UTF-8, counted from 1. Such lines are read as Windows-1252, which
    /// nothing in a file can confirm.
    pub fn guessed_line(&self) -> Option<usize> {
        self.guessed_line
    }

    /// What to tell a user about the [guessed line](Self::guessed_line) of the file `name`.
    pub fn warning(&self, name: &str) -> Option<String> {
        let cause = "this line is not UTF-8, and is read as Windows-1252; save the file as UTF-8 \
                     if that is wrong";
        self.guessed_line.map(|line| format!("{name}:{line}: warning: {cause}"))
    }
}

/// All bytes of `source`, or only its first ones if [`decode`] refuses those. So a device of endless
/// zeros takes no time.
pub fn read(mut source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    // A terminal would wait for a second end of input.
    let has_ended = source.by_ref().take(HEAD as u64).read_to_end(&mut bytes)? < HEAD;
    let is_readable = |packed: Option<_>| packed.is_some() || !encoding::is_binary(&bytes);
    if !has_ended && Compression::of(&bytes).is_ok_and(is_readable) {
        source.read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// The text in `bytes`. Plain UTF-8 is not copied.
///
/// # Errors
/// If the bytes are binary, damaged, packed in another way than by gzip or xz, or expand to more
/// than 2 GiB.
pub fn decode<'a>(bytes: impl Into<Cow<'a, [u8]>>) -> Result<Text<'a>, Error> {
    let mut bytes = bytes.into();
    if let Some(compression) = Compression::of(&bytes)? {
        bytes = compression.expand(&bytes)?.into();
        if Compression::of(&bytes)?.is_some() {
            return Err(Error::Packed("compressed twice"));
        }
    }
    let (content, guessed_line) = encoding::to_utf8(bytes)?;
    Ok(Text { content: without_marks(with_line_feeds(content)), guessed_line })
}

/// Where all lines end in a bare carriage return, the first comment would swallow the file.
fn with_line_feeds(text: Cow<'_, str>) -> Cow<'_, str> {
    if text.contains('\n') || !text.contains('\r') { text } else { text.replace('\r', "\n").into() }
}

/// Files that were joined have a byte-order mark at the start of each.
fn without_marks(mut text: Cow<'_, str>) -> Cow<'_, str> {
    if !text.is_ascii() && text.contains(BYTE_ORDER_MARK) {
        let lines = text.split_inclusive('\n');
        text = String::from_iter(lines.map(|line| line.trim_start_matches(BYTE_ORDER_MARK))).into();
    }
    if text.ends_with(END_MARK) {
        text.to_mut().pop();
    }
    text
}
