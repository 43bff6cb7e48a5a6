//! A source that has been read.

use std::path::PathBuf;
use std::sync::Arc;

use maxasp_text::Text;

/// Cloning is cheap.
#[derive(Clone, Debug)]
pub(crate) struct File {
    pub(crate) name: String,
    pub(crate) path: Option<PathBuf>,
    pub(crate) content: Arc<Text<'static>>,
}
