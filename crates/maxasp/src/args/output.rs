//! The argument that says where a file goes.

use std::path::{Path, PathBuf};

use crate::files::Destination;

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Output {
    /// Write to this file, which a failed run leaves as it was; .gz and .xz compress
    #[arg(short = 'o', long = "output", value_name = "OUT")]
    path: Option<PathBuf>,
}

impl Output {
    /// See [`Destination::at`].
    pub(crate) fn destination(
        &self,
        inputs: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> anyhow::Result<Destination> {
        Destination::at(self.path.as_deref().unwrap_or(Path::new("-")), inputs)
    }
}
