//! Reads files as people save them: compressed, and in the usual encodings.
//!
//! Every format of maxasp goes through [`decode`], so its parser sees only UTF-8 whose lines end in
//! a line feed. The content tells what a file is, never its name. Only [`write`] goes by the name.
//!
//! ```
//! let utf16 = b"\xff\xfea\0.\0";
//! assert_eq!(maxasp_text::decode(&utf16[..])?.as_str(), "a.");
//!
//! let legacy = maxasp_text::decode(&b"a.\n% caf\xe9"[..])?;
//! assert_eq!((legacy.as_str(), legacy.guessed_line()), ("a.\n% café", Some(2)));
//! # Ok::<(), maxasp_text::Error>(())
//! ```

mod compression;
mod encoding;
mod error;
mod text;
mod writing;

pub use error::Error;
pub use text::{Text, decode, read};
pub use writing::write;
