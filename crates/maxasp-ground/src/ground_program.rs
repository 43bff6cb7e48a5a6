//! What a grounder makes of a listing.

use maxasp_parse::Builder;
use maxasp_program::Program;

use crate::Error;

pub(crate) const TOO_LARGE: &str = "the weights of a sum together reach 2^31-1, where gringo's \
    32-bit arithmetic gives wrong rules: use smaller weights";

pub(crate) struct GroundProgram {
    pub(crate) program: Program,
    /// Whether the bound of some sum may be wrong through an overflow.
    pub(crate) may_have_wrapped: bool,
}

impl GroundProgram {
    /// The program, unless it may be wrong.
    pub(crate) fn exact(self) -> Result<Program, Error> {
        if self.may_have_wrapped { Err(Error::grounding(TOO_LARGE)) } else { Ok(self.program) }
    }
}

impl From<Builder> for GroundProgram {
    fn from(builder: Builder) -> Self {
        Self { may_have_wrapped: builder.may_have_wrapped(), program: builder.finish() }
    }
}
