//! `--mode=gringo` and its like: printing the ground program instead of solving it.

use std::fs::File;
use std::os::fd::AsFd;
use std::process::ExitCode;
use std::{io, panic, thread};

use anyhow::ensure;
use maxasp_ground::GroundFormat;
use rustix::stdio::dup2_stdout;

use crate::args::input::Input;

#[derive(clap::Args)]
#[command(next_help_heading = "Grounding only")]
#[group(id = "grounding_only")]
pub(super) struct Arguments {
    /// With `gringo`, print the ground program instead of solving it
    #[arg(long, ignore_case = true)]
    mode: Option<Mode>,

    /// Print the ground program in this format
    #[arg(short = 'o', long = "output", value_name = "FORMAT", ignore_case = true)]
    ground_format: Option<FormatName>,

    /// The same as --output=text
    #[arg(long, conflicts_with = "ground_format")]
    text: bool,

    /// Keep the facts in the bodies of printed rules
    #[arg(long)]
    keep_facts: bool,

    /// Keep facts in the bodies, in the table of symbols, or in both
    #[arg(long, hide_short_help = true, value_name = "WHERE")]
    #[arg(value_parser = ["none", "body", "symtab", "all"])]
    preserve_facts: Option<String>,

    /// Add the strongly connected components to reified output
    #[arg(long, hide_short_help = true)]
    reify_sccs: bool,

    /// Add the number of the step, which is 0, to reified output
    #[arg(long, hide_short_help = true)]
    reify_steps: bool,
}

/// `clasp` solves as `clingo` does, since the format of the input is told from its content.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Mode {
    Clingo,
    Clasp,
    Gringo,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FormatName {
    Intermediate,
    Smodels,
    Reify,
    Text,
}

impl Arguments {
    /// The format to print the ground program in, or `None` if the program is to be solved.
    pub(super) fn format(&self) -> anyhow::Result<Option<GroundFormat>> {
        let name = self.ground_format.or(self.text.then_some(FormatName::Text));
        ensure!(
            name.is_none() || self.mode.is_none_or(|mode| mode == Mode::Gringo),
            "--text and --output can only be used with --mode=gringo"
        );
        Ok(match name {
            Some(FormatName::Intermediate) => Some(GroundFormat::Intermediate),
            Some(FormatName::Smodels) => Some(GroundFormat::Smodels),
            Some(FormatName::Reify) => Some(GroundFormat::Reify),
            Some(FormatName::Text) => Some(GroundFormat::Text),
            None => (self.mode == Some(Mode::Gringo)).then_some(GroundFormat::Intermediate),
        })
    }

    fn flags_for_gringo(&self) -> Vec<String> {
        let switches = [
            (self.keep_facts, "--keep-facts"),
            (self.reify_sccs, "--reify-sccs"),
            (self.reify_steps, "--reify-steps"),
        ];
        let switches = switches.into_iter().filter(|it| it.0).map(|(_, flag)| flag.into());
        switches
            .chain(self.preserve_facts.iter().map(|it| format!("--preserve-facts={it}")))
            .collect()
    }
}

pub(super) fn run(
    arguments: &Arguments,
    format: GroundFormat,
    input: &Input,
) -> anyhow::Result<ExitCode> {
    ensure!(
        !input.has_check() && input.relaxation().is_none() && !input.has_grounder(),
        "gringo's formats go without --check, --relax and --grounder: \
         use `maxasp translate --format aspif`"
    );
    let (loader, sources, flags) = (input.loader(), input.sources(), arguments.flags_for_gringo());
    relay_output(move || {
        loader.print(&sources, format, &Vec::from_iter(flags.iter().map(String::as_str)))
    })??;
    Ok(ExitCode::SUCCESS)
}

/// Runs `work`, and passes what it writes to standard output through a pipe. gringo ignores a
/// failure to write, so only this way does a full disk or a closed pipe end the command.
fn relay_output<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> io::Result<T> {
    let mut output = File::from(io::stdout().as_fd().try_clone_to_owned()?);
    let original = output.try_clone()?;
    let (mut reader, writer) = io::pipe()?;
    dup2_stdout(writer)?;
    let worker = thread::Builder::new().spawn(move || {
        let result = panic::catch_unwind(panic::AssertUnwindSafe(work));
        // This closes the pipe, which ends the copying below.
        dup2_stdout(original)?;
        Ok(result.unwrap_or_else(|payload| panic::resume_unwind(payload)))
    })?;
    io::copy(&mut reader, &mut output)?;
    worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
}
