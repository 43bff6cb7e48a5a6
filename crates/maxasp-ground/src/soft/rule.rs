//! What is remembered of a soft rule while its rewritten form is grounded.

use std::rc::Rc;
use std::sync::Arc;

use maxasp_program::SourceRule;

use crate::Error;
use crate::source::File;

/// A soft or relaxed source rule without global pools.
pub(crate) struct SoftRule {
    pub(super) template: Arc<SourceRule>,
    pub(super) file: Rc<File>,
    /// The offset of its weight in the file. A relaxed rule has none.
    pub(super) weight_offset: Option<usize>,
}

impl SoftRule {
    /// An error at its weight.
    pub(super) fn error(&self, cause: impl Into<String>) -> Error {
        self.file.error_at(self.weight_offset.unwrap_or_default(), cause)
    }
}
