//! `maxasp wcnf2lp`: a MaxSAT instance as a program.

use std::path::PathBuf;
use std::process::ExitCode;

use maxasp_translate::ClauseProgram;

use crate::args::output::Output;
use crate::files::Contents;
use crate::process::signals;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A WCNF file in either format; `-` is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    file: PathBuf,

    #[command(flatten)]
    output: Output,

    /// Write weak constraints, which clingo reads too, instead of soft rules
    #[arg(long)]
    weak: bool,
}

pub(super) fn run(Arguments { file, output, weak }: Arguments) -> anyhow::Result<ExitCode> {
    let destination = output.destination([&file])?;
    signals::clean_up_on_signals()?;
    let file = Contents::read(&file)?;
    let program = ClauseProgram::read(&file.name, &file.bytes)?.weak(weak);
    destination.write(|out| program.write_to(out))?;
    Ok(ExitCode::SUCCESS)
}
