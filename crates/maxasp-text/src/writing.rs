//! Writing a file in the compression that its name asks for.

use std::io::{self, Write};
use std::path::Path;

use flate2::write::GzEncoder;
use lzma_rust2::{XzOptions, XzWriter};

/// The last of the fast presets. The default of `xz`, 6, takes several times as long.
const XZ_PRESET: u32 = 3;

/// Lets `write` write to `out`: through gzip if `name` ends in `.gz`, through xz if it ends in
/// `.xz`, and else directly. Equal text gives equal bytes.
pub fn write(
    name: &Path,
    out: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    match name.extension().and_then(|extension| extension.to_str()) {
        Some("gz") => {
            let mut encoder = GzEncoder::new(out, flate2::Compression::default());
            write(&mut encoder)?;
            encoder.finish()?.flush()
        }
        Some("xz") => {
            let mut encoder = XzWriter::new(out, XzOptions::with_preset(XZ_PRESET))?;
            write(&mut encoder)?;
            encoder.finish()?.flush()
        }
        _ => write(out),
    }
}
