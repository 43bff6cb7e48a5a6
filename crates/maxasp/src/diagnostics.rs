//! Messages on standard error, marked as clingo marks them.

use std::fmt::Display;
use std::io::{self, Write};

/// Prints a message that carries its own place and severity, as those of the grounder do.
pub(crate) fn verbatim(message: impl Display) {
    // A message that cannot be delivered is no reason to give up the results.
    let _ = writeln!(io::stderr(), "{message}");
}

/// Tells of something that does not affect the results.
pub(crate) fn note(message: impl Display) {
    verbatim(format_args!("*** Info : (maxasp): {message}"));
}

/// Tells that the results may not be what the user meant to ask for.
pub(crate) fn warning(message: impl Display) {
    verbatim(format_args!("*** Warn : (maxasp): {message}"));
}

/// Tells why a command failed. An error in the input starts its line with its place, where editors
/// look for it.
pub(crate) fn error(error: &anyhow::Error) {
    let is_load = matches!(error.downcast_ref(), Some(maxasp_solve::Error::Load(_)));
    if is_load || error.is::<maxasp_ground::Error>() {
        verbatim(error);
        verbatim("*** ERROR: (maxasp): the program could not be loaded");
    } else {
        verbatim(format_args!("*** ERROR: (maxasp): {error:#}"));
    }
}
