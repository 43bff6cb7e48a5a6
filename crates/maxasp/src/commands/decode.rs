//! `maxasp decode`: a MaxSAT solver's output for a translated program, as an answer set.

use std::path::PathBuf;
use std::process::ExitCode;

use maxasp_translate::{Decoder, Outcome, Status};

use crate::args::style::StyleArguments;
use crate::files::{Contents, is_standard_stream};
use crate::print::{Optimality, Printer, Summary, Violation, Witness};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// What `maxasp translate` wrote, in any format
    #[arg(value_name = "FILE.wcnf")]
    file: PathBuf,

    /// What a solver printed for that file; `-` is standard input
    #[arg(value_name = "OUTPUT", default_value = "-")]
    output: PathBuf,

    #[command(flatten)]
    style: StyleArguments,
}

pub(super) fn run(Arguments { file, output, style }: Arguments) -> anyhow::Result<ExitCode> {
    anyhow::ensure!(
        !is_standard_stream(&file) || !is_standard_stream(&output),
        "the file and the solver's output cannot both be standard input"
    );
    let file = Contents::read(&file)?;
    let decoder = Decoder::new(&file.name, &file.bytes)?;
    let output = Contents::read(&output)?;
    let Outcome { status, answer_set, .. } = decoder.decode(&output.name, &output.bytes)?;

    let mut printer = Printer::start(&style.get(), &[file.name.clone(), output.name])?;
    printer.solving()?;
    let is_exhausted = matches!(status, Status::Optimal | Status::Unsatisfiable);
    let mut summary = Summary { is_exhausted, ..Summary::default() };
    if let Some(answer_set) = answer_set {
        let costs = answer_set.cost.levels().to_vec();
        summary.models = 1;
        summary.optimality = (!costs.is_empty()).then(|| Optimality {
            is_proved: is_exhausted,
            optimal: is_exhausted.into(),
            costs: Some(costs.clone()),
        });
        let violated = answer_set.violated.into_iter().map(Violation::from).collect();
        let witness = Witness { number: 1, costs, violated, ..Witness::default() };
        printer.witness(answer_set.shown.iter().map(String::as_str), witness)?;
    }
    printer.finish(&summary)?;
    Ok(summary.exit_code())
}
