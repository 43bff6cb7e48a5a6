//! `maxasp why`: a minimal set of integrity constraints that cannot hold together.

use std::mem::ManuallyDrop;
use std::process::ExitCode;

use maxasp_solve::{Explanation, Problem, Solver};

use crate::args::input::Input;
use crate::args::limits::Limits;
use crate::args::loops::LoopsArgument;
use crate::args::style::StyleArguments;
use crate::print::{Printer, Summary, diagnostics};

#[derive(clap::Args)]
#[command(mut_arg("relax", |relax| relax.hide(true)))]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    loops: LoopsArgument,

    #[command(flatten)]
    style: StyleArguments,
}

pub(super) fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let Arguments { input, limits, loops, style } = arguments;
    anyhow::ensure!(input.relaxation().is_none(), "--relax is for `solve` and `translate`");
    let solver = limits.apply(Solver::new().loops(loops.get()))?;
    let mut printer = Printer::start(&style.get(), &input.names())?;
    printer.solving()?;
    // Never freed: the process ends next, and freeing a large program would delay that.
    let explanation = match solver.explain(Problem::new(input.loader(), input.sources())) {
        Ok(explanation) => ManuallyDrop::new(explanation),
        Err(error) => return Err(printer.fail(error.into())),
    };

    let mut summary = Summary::default();
    match &*explanation {
        Explanation::Satisfiable => {
            diagnostics::note("the program has an answer set, so there is no conflict");
            summary.models = 1;
        }
        Explanation::Conflict(conflict) => {
            if conflict.constraints().len() == 0 {
                diagnostics::note(if input.has_check() {
                    "even without the integrity constraints, no guess passes the check"
                } else {
                    "the program has no answer set even without its integrity constraints; \
                     `maxasp --relax=all` finds the rules to give up"
                });
            } else if conflict.interruption().is_some() {
                diagnostics::warning("stopped early: the conflict may not be minimal");
            }
            summary.is_exhausted = true;
            summary.stop = conflict.interruption().map(Into::into);
            summary.conflict = Some(conflict.constraints().map(Into::into).collect());
        }
        &Explanation::Unknown(interruption) => summary.stop = Some(interruption.into()),
    }
    printer.finish(&summary)?;
    Ok(summary.exit_code())
}
