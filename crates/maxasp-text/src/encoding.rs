//! From the encodings that editors and shells write to UTF-8.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Error;

/// The bytes at the start of a file that tell whether it is text.
pub(crate) const HEAD: usize = 4096;

/// Whether the file that starts with `bytes` has a run of zeros, as no text does in UTF-8 or UTF-16.
pub(crate) fn is_binary(bytes: &[u8]) -> bool {
    bytes[..bytes.len().min(HEAD)].windows(4).any(|run| run == [0; 4])
}

/// The text, and the first line that was read as Windows-1252.
pub(crate) fn to_utf8(bytes: Cow<'_, [u8]>) -> Result<(Cow<'_, str>, Option<usize>), Error> {
    if let Some(encoding) = wide_encoding(&bytes)? {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
        return Ok((text.ok_or(Error::BrokenUtf16)?.into_owned().into(), None));
    }
    let text = match bytes {
        Cow::Borrowed(bytes) => str::from_utf8(bytes).map(Cow::from).map_err(|_| by_lines(bytes)),
        Cow::Owned(bytes) => {
            String::from_utf8(bytes).map(Cow::from).map_err(|error| by_lines(error.as_bytes()))
        }
    };
    Ok(text.map_or_else(|(text, line)| (text.into(), line), |text| (text, None)))
}

/// UTF-16 shows in its byte-order mark, or in the zeros of its first two characters.
fn wide_encoding(bytes: &[u8]) -> Result<Option<&'static Encoding>, Error> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(Error::Utf32),
        [1..=127, 0, 0, 0, 1..=127, ..] | [0, 0, 0, 1..=127, 0, ..] => Err(Error::Utf32),
        _ if is_binary(bytes) => Err(Error::Binary),
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] => Ok(Some(UTF_16LE)),
        [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] => Ok(Some(UTF_16BE)),
        _ => Ok(None),
    }
}

/// Reads each line as UTF-8 if it is that, since a file may have been joined from several.
fn by_lines(bytes: &[u8]) -> (String, Option<usize>) {
    let (mut text, mut first) = (String::with_capacity(bytes.len()), None);
    for (number, line) in (1..).zip(bytes.split_inclusive(|&byte| byte == b'\n')) {
        match str::from_utf8(line) {
            Ok(line) => text += line,
            Err(_) => {
                first.get_or_insert(number);
                let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
                text += &WINDOWS_1252.decode_without_bom_handling(line).0;
            }
        }
    }
    (text, first)
}
