//! `maxasp query`: an optimal or preferred answer set that contains an atom.

use std::mem::ManuallyDrop;
use std::process::ExitCode;

use maxasp_solve::{Problem, Query, QueryMethod, Solver};

use crate::args::choices::one_of;
use crate::args::engines::EngineArguments;
use crate::args::input::Input;
use crate::args::limits::Limits;
use crate::args::style::StyleArguments;
use crate::print::{Printer, Summary, Witness, diagnostics};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A ground atom, shown or not
    #[arg(allow_hyphen_values = true)]
    atom: String,

    #[command(flatten)]
    input: Input,

    /// How to decide
    #[arg(long, default_value = "auto", value_parser = one_of(QueryMethod::ALL, QueryMethod::name))]
    #[arg(help_heading = "Search")]
    method: QueryMethod,

    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    engines: EngineArguments,

    #[command(flatten)]
    style: StyleArguments,
}

pub(super) fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let Arguments { atom, input, method, limits, engines, style } = arguments;
    let query = Query::new(&atom).method(method);
    let solver = limits.apply(engines.apply(Solver::new().query(query.clone()))?)?;
    let mut printer = Printer::start(&style.get(), &input.names())?;
    // Never freed: the process ends next, and freeing a large program would delay that.
    let mut search = ManuallyDrop::new(solver.solve(Problem::new(input.loader(), input.sources())));
    if let Some(program) = search.program() {
        if !query.occurs_in(program) {
            diagnostics::warning(format_args!("the ground program never mentions `{atom}`"));
        }
        printer.solving()?;
    }
    for answer in search.by_ref() {
        let answer = match answer {
            Ok(answer) => answer,
            Err(error) => return Err(printer.fail(error.into())),
        };
        let violated = answer.violated().map(Into::into).collect();
        printer.witness(answer.shown(), Witness { violated, ..Witness::of(&answer) })?;
    }
    let outcome = search.outcome();
    let summary = Summary {
        models: outcome.models,
        is_exhausted: outcome.is_exhausted,
        stop: outcome.interruption.map(Into::into),
        ..Summary::default()
    };
    printer.finish(&summary)?;
    Ok(summary.exit_code())
}
