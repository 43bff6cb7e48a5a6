//! Grounding with a command.

use std::process::{Command, Output};
use std::sync::mpsc::Sender;

use maxasp_parse::Format;

use crate::Error;
use crate::event::Event;
use crate::ground_program::GroundProgram;
use crate::listing::Listing;
use crate::messages::Messages;
use crate::options::Options;

/// The exit codes that clingo has for a run without an error.
const NORMAL_EXITS: [i32; 4] = [0, 10, 20, 30];

pub(crate) fn ground(
    command: &str,
    listing: &Listing,
    options: &Options,
    events: &Sender<Event>,
) -> Result<GroundProgram, Error> {
    let failure = |cause: String| Error::Grounder { command: command.into(), cause };
    let words = shlex::split(command).unwrap_or_default();
    let [name, arguments @ ..] = &words[..] else {
        return Err(failure("is empty or has an open quote".into()));
    };
    let mut process = Command::new(name);
    let run =
        options.processes.run(process.args(arguments).args(options.arguments()), listing.text());
    let (Output { status, stdout, stderr }, path) =
        run.map_err(|error| failure(format!("cannot be started: {error}")))?;

    // The Python package of clingo exits with 0 after an error, so its words count too.
    let has_failed = !status.code().is_some_and(|code| NORMAL_EXITS.contains(&code));
    let path = path.to_string_lossy();
    let messages = Messages::new(listing, &path, events);
    for message in String::from_utf8_lossy(&stderr).split("\n\n") {
        messages.report(message, message.contains(": error: ") || message.contains("*** ERROR"));
    }
    if let Some(error) = messages.error() {
        return Err(error);
    }
    if has_failed {
        return Err(failure(format!("failed with {status}")));
    }
    if Format::of(&stdout) != Format::Aspif {
        return Err(failure("wrote no aspif; clingo does with --mode=gringo".into()));
    }
    let statements = maxasp_parse::aspif_statements(&stdout);
    statements.map(GroundProgram::from).map_err(
        |maxasp_parse::Error { position, cause, .. }| {
            failure(format!(
                "wrote a program that is refused in its line {}: {cause}",
                position.line
            ))
        },
    )
}
