//! Reading a file argument that is not a program.

use std::fs::File;
use std::io;
use std::path::Path;

use anyhow::Context;

/// A file or standard input, read to its end.
pub(crate) struct Contents {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
}

impl Contents {
    pub(crate) fn read(path: &Path) -> anyhow::Result<Self> {
        let (name, bytes) = if is_standard_stream(path) {
            ("stdin".into(), maxasp_text::read(io::stdin()))
        } else {
            (path.display().to_string(), File::open(path).and_then(maxasp_text::read))
        };
        Ok(Self { bytes: bytes.with_context(|| format!("cannot read {name}"))?, name })
    }
}

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}
