//! `maxasp translate`, which is also `lp2wcnf`.

use std::process::ExitCode;

use maxasp_translate::{Format, Translator};

use crate::input::Input;
use crate::loops::LoopsArgument;
use crate::output::Output;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    output: Output,

    /// The format to write
    #[arg(long, default_value = "wcnf")]
    format: FormatName,

    #[command(flatten)]
    loops: LoopsArgument,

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
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Wcnf => Self::Wcnf,
            FormatName::WcnfOld => Self::WcnfOld,
            FormatName::Cnf => Self::Cnf,
            FormatName::Opb => Self::Opb,
        }
    }
}

pub(crate) fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let Arguments { input, output, format, loops, reference } = arguments;
    let destination = output.destination(input.names())?;
    let program = input.loader().name_all_atoms(reference).load(input.sources())?;
    if reference {
        let text = maxasp_reference::translate(&program)?.to_string();
        destination.write(|out| out.write_all(text.as_bytes()))?;
    } else {
        let translator = Translator::new().format(format.into()).loops(loops.get());
        let translation = translator.translate(&program)?;
        destination.write(|out| translation.write_to(out))?;
    }
    Ok(ExitCode::SUCCESS)
}
