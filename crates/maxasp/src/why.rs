//! `maxasp why`.

use std::mem::ManuallyDrop;
use std::process::ExitCode;

use maxasp_solve::{Explanation, Problem, Solver};

use crate::diagnostics;
use crate::input::Input;
use crate::limits::Limits;
use crate::loops::LoopsArgument;
use crate::print::{Conclusion, Printer, Style};

#[derive(clap::Args)]
#[command(mut_arg("relax", |relax| relax.hide(true)))]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    loops: LoopsArgument,

    #[command(flatten)]
    style: Style,
}

pub(crate) fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let Arguments { input, limits, loops, style } = arguments;
    anyhow::ensure!(input.relaxation().is_none(), "--relax is for `solve` and `translate`");
    let solver = limits.apply(Solver::new().loops(loops.get()))?;
    let mut printer = Printer::start(&style, &input.names())?;
    printer.solving()?;
    // Freeing a large program takes longer than ending the process does.
    let explanation = match solver.explain(Problem::new(input.loader(), input.sources())) {
        Ok(explanation) => ManuallyDrop::new(explanation),
        Err(error) => return Err(printer.fail(error.into())),
    };

    let mut conclusion = Conclusion::default();
    match &*explanation {
        Explanation::Satisfiable => {
            diagnostics::note("the program has an answer set, so there is no conflict");
            conclusion.models = 1;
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
            conclusion.is_exhausted = true;
            conclusion.stop = conflict.interruption().map(Into::into);
            conclusion.conflict = Some(conflict.constraints().map(Into::into).collect());
        }
        &Explanation::Unknown(interruption) => conclusion.stop = Some(interruption.into()),
    }
    printer.finish(&conclusion)?;
    Ok(conclusion.exit_code())
}
