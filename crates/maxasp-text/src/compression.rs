//! gzip and xz.

use std::io::{self, ErrorKind, Read};

use flate2::bufread::MultiGzDecoder;
use lzma_rust2::XzReader;

use crate::error::{Error, MOST_GIBIBYTES};

/// Past this many bytes, a file is measured before more of it is kept: a second pass over a large
/// file against the memory that a short one can claim.
const TRUSTED_BYTES: u64 = 64 << 20;

/// Admits the dictionary of every preset of `xz`, of which the largest has 64 MiB, with room to spare.
const DICTIONARY_KIBIBYTES: u32 = 257 << 10;

#[derive(Clone, Copy)]
pub(crate) enum Compression {
    Gzip,
    Xz,
}

impl Compression {
    /// The compression that the first bytes announce.
    pub(crate) fn of(bytes: &[u8]) -> Result<Option<Self>, Error> {
        match bytes {
            [0x1f, 0x8b, ..] => Ok(Some(Self::Gzip)),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Ok(Some(Self::Xz)),
            [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => Err(Error::Packed("in bzip2")),
            [0x28, 0xb5, 0x2f, 0xfd, ..] => Err(Error::Packed("in Zstandard")),
            [b'P', b'K', 3, 4, ..] => Err(Error::Packed("a zip archive")),
            [b'7', b'z', 0xbc, 0xaf, ..] => Err(Error::Packed("a 7z archive")),
            _ if bytes.get(257..262) == Some(b"ustar") && bytes[..257].ends_with(&[0]) => {
                Err(Error::Packed("a tar archive"))
            }
            _ => Ok(None),
        }
    }

    pub(crate) fn expand(self, bytes: &[u8]) -> Result<Vec<u8>, Error> {
        self.expand_within(bytes, TRUSTED_BYTES, MOST_GIBIBYTES << 30)
    }

    fn expand_within(self, bytes: &[u8], trusted: u64, most: u64) -> Result<Vec<u8>, Error> {
        let failure = |cause: io::Error| match cause.kind() {
            ErrorKind::OutOfMemory => Error::OutOfMemory,
            _ => Error::Damaged { format: self.name(), cause },
        };
        let (mut reader, mut text) = (self.reader(bytes), Vec::new());
        reader.by_ref().take(trusted).read_to_end(&mut text).map_err(failure)?;
        let room = most - text.len() as u64;
        let rest = io::copy(&mut reader.take(room + 1), &mut io::sink()).map_err(failure)?;
        if rest > room {
            return Err(Error::TooLarge);
        }
        if rest > 0 {
            let rest = usize::try_from(rest).map_err(|_| Error::OutOfMemory)?;
            text.try_reserve_exact(rest).map_err(|_| Error::OutOfMemory)?;
            text.clear();
            self.reader(bytes).read_to_end(&mut text).map_err(failure)?;
        }
        Ok(text)
    }

    /// Reads all members of a file that was joined from several.
    fn reader(self, bytes: &[u8]) -> Box<dyn Read + '_> {
        match self {
            Self::Gzip => Box::new(MultiGzDecoder::new(bytes)),
            Self::Xz => Box::new(XzReader::new_mem_limit(bytes, true, DICTIONARY_KIBIBYTES)),
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Xz => "xz",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_whole_on_either_side_of_the_trusted_size_and_up_to_the_limit() {
        let expand = |text: &[u8]| {
            let mut packed = Vec::new();
            let mut encoder = flate2::read::GzEncoder::new(text, flate2::Compression::fast());
            encoder.read_to_end(&mut packed).unwrap();
            Compression::Gzip.expand_within(&packed, 4, 8)
        };
        for length in 0..=8 {
            assert_eq!(expand(&b"abcdefgh"[..length]).unwrap(), b"abcdefgh"[..length]);
        }
        assert!(matches!(expand(b"abcdefghi"), Err(Error::TooLarge)));
    }
}
