//! `maxasp translate`, which is also `lp2wcnf`: a program as a file for other solvers.

use std::process::ExitCode;
use std::time::Duration;

use maxasp_translate::{Format, Translator};

use crate::args::input::Input;
use crate::args::limits::parse_seconds;
use crate::args::loops::LoopsArgument;
use crate::args::output::Output;
use crate::print::status;
use crate::process::{exit, signals};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    output: Output,

    /// The format to write
    #[arg(long, default_value = "wcnf")]
    format: FormatName,

    #[command(flatten)]
    loops: LoopsArgument,

    /// Keep the costs as they are, for solvers that use integer programming; by default they may
    /// be rewritten to suit core-guided solvers
    #[arg(long)]
    keep_objective: bool,

    /// Give up after this many seconds, with exit code 1; 0 is no limit
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    time_limit: Option<Duration>,

    /// Translate a small program literally as the Max-ASP paper does, for reading
    #[arg(long, conflicts_with_all = ["format", "loops"])]
    reference: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FormatName {
    /// As in the MaxSAT Evaluations since 2022
    Wcnf,
    /// With a `p wcnf` header and a top weight
    WcnfOld,
    /// DIMACS, for programs without costs
    Cnf,
    /// Pseudo-Boolean, in which sums stay sums
    Opb,
    /// One ground program for any ASP solver, with a check or preferences built in by saturation
    Aspif,
}

impl FormatName {
    /// The format, if it holds a formula and not a program.
    fn of_formula(self) -> Option<Format> {
        match self {
            Self::Wcnf => Some(Format::Wcnf),
            Self::WcnfOld => Some(Format::WcnfOld),
            Self::Cnf => Some(Format::Cnf),
            Self::Opb => Some(Format::Opb),
            Self::Aspif => None,
        }
    }
}

pub(super) fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let Arguments { input, output, format, loops, keep_objective, time_limit, reference } =
        arguments;
    let destination = output.destination(input.names())?;
    signals::clean_up_on_signals()?;
    time_limit.filter(|limit| !limit.is_zero()).map_or(Ok(()), exit::at_time_limit)?;
    status::begin(&input.names());
    let program = input.loader().name_all_atoms(reference).load(input.sources())?;
    status::phase("translating");
    anyhow::ensure!(
        program.check().is_none() || format.of_formula().is_none(),
        "a guess and check pair has no short formula; use `--format aspif`, or `maxasp solve --solver`"
    );
    if reference {
        let text = maxasp_reference::translate(&program)?.to_string();
        destination.write(|out| out.write_all(text.as_bytes()))?;
    } else if let Some(format) = format.of_formula() {
        let translator =
            Translator::new().format(format).loops(loops.get()).keep_objective(keep_objective);
        let translation = translator.translate(&program)?;
        status::phase("writing");
        destination.write(|out| translation.write_to(out))?;
    } else {
        let saturated = maxasp_guess::saturate(&program)?;
        destination.write(|out| maxasp_guess::write_aspif(&saturated, out))?;
    }
    Ok(ExitCode::SUCCESS)
}
