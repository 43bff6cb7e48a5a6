//! Why bytes are no text.

use std::io;

/// The limit on what a compressed file may expand to.
pub(crate) const MOST_GIBIBYTES: u64 = 2;

/// Why bytes are no text. The message does not name the file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// They are packed in a way that is not read.
    #[error("the file is {0}, and only one layer of gzip or xz is read: unpack it first")]
    Packed(&'static str),
    /// They start as a compressed file does, but do not go on so.
    #[error("the {format} data is damaged or cut off: {cause}")]
    #[non_exhaustive]
    Damaged {
        /// `gzip` or `xz`.
        format: &'static str,
        /// What the decompressor says.
        cause: io::Error,
    },
    /// They expand past the limit.
    #[error("the file expands to more than {MOST_GIBIBYTES} GiB: decompress it first")]
    TooLarge,
    /// Their text, or the dictionary of their compression, takes more memory than there is.
    #[error("there is not enough memory to decompress the file")]
    OutOfMemory,
    /// They start as UTF-16, but do not go on so.
    #[error("the file starts as UTF-16, but is cut off or goes on in another encoding")]
    BrokenUtf16,
    /// They are UTF-32.
    #[error("the file is in UTF-32: save it as UTF-8")]
    Utf32,
    /// They have a run of zeros.
    #[error("the file is binary, not text")]
    Binary,
}
