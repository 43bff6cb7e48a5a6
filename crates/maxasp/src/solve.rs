//! `maxasp solve`.

mod goal;
mod statistics;
mod tally;
mod tuning;

use std::io::{self, IsTerminal};
use std::mem::ManuallyDrop;
use std::process::ExitCode;
use std::time::Duration;

use maxasp_solve::{Problem, Solver};

use self::goal::Goal;
use self::tally::Tally;
use self::tuning::Tuning;
use crate::diagnostics;
use crate::engines::Engines;
use crate::input::{Input, Relaxation};
use crate::limits::Limits;
use crate::plot::PlotArgument;
use crate::print::{Printer, Style};
use crate::ranking::RankingArgument;

/// How long printed answer sets may wait for the next: delay against one write for each.
const PATIENCE: Duration = Duration::from_millis(2);

#[derive(clap::Args)]
#[command(display_name = "maxasp", version, disable_version_flag = true)]
#[command(override_usage = "maxasp [solve] [OPTIONS] [N] [FILE]...")]
#[command(infer_long_args = true, mut_arg("method", |method| method.requires("top")))]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    goal: Goal,

    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    ranking: RankingArgument,

    #[command(flatten)]
    engines: Engines,

    #[command(flatten)]
    style: Style,

    #[command(flatten)]
    plot: PlotArgument,

    /// Print sizes, times, and the engines that did the work
    #[arg(short, long, value_name = "N", default_value = "0", hide_default_value = true)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "1")]
    stats: u8,

    #[command(flatten)]
    tuning: Tuning,

    /// Print the version
    #[arg(short = 'v', long, action = clap::ArgAction::Version, help_heading = None)]
    version: (),
}

pub(crate) fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let Arguments {
        mut input, mut goal, limits, ranking, engines, style, plot, stats, tuning, ..
    } = arguments;
    goal.set_count(&input.take_numbers())?;
    let solver = limits.apply(engines.apply(ranking.apply(goal.apply(Solver::new())))?)?;
    let plot = plot.start(&input.names(), goal.top().is_some())?;
    let solver = plot.iter().fold(solver, |solver, plot| plot.watch(solver));
    tuning.note();

    let mut printer = Printer::start(&style, &input.names())?;
    // Freeing a large program takes longer than ending the process does.
    let mut search = ManuallyDrop::new(solver.solve(Problem::new(input.loader(), input.sources())));
    let program = search.program();
    let (is_loaded, prefers) = (program.is_some(), program.is_some_and(|it| goal.prefers(it)));
    if let Some(program) = program {
        goal.warn(program);
        printer.solving()?;
    }

    let mut tally = Tally::new(&goal, prefers);
    loop {
        if !search.wait(PATIENCE) {
            printer.flush()?;
        }
        match search.next() {
            Some(Ok(answer)) => {
                plot.iter().for_each(|plot| plot.note(&answer));
                tally.print(&answer, &mut printer)?;
            }
            Some(Err(error)) => return Err(printer.fail(error.into())),
            None => break,
        }
    }

    let outcome = search.outcome();
    let mut conclusion = tally.conclude(&outcome);
    conclusion.threads = engines.threads().filter(|&threads| threads > 1);
    if stats > 0 {
        conclusion.statistics = statistics::sections(&outcome.statistics);
    }
    printer.finish(&conclusion)?;
    plot.map_or(Ok(()), |plot| plot.write(&outcome))?;
    if !is_loaded && input.relaxation() == Some(Relaxation::All) {
        diagnostics::note(
            "stopped while grounding: under --relax=all, soft facts cannot be simplified, so \
             grounding may grow a lot or not end; try --relax=constraints",
        );
    } else if outcome.models == 0 && outcome.is_exhausted && !goal.is_bounded() {
        suggest_repair(input.relaxation());
    }
    Ok(conclusion.exit_code())
}

/// Tells a person, but no script, how to go on from an unsatisfiable program.
fn suggest_repair(relaxation: Option<Relaxation>) {
    if !io::stdout().is_terminal() && !io::stderr().is_terminal() {
        return;
    }
    match relaxation {
        None => diagnostics::note(
            "--relax=constraints finds the fewest constraints to give up, and `maxasp why` a conflict",
        ),
        Some(Relaxation::Constraints) => diagnostics::note("--relax=all gives up other rules too"),
        Some(Relaxation::All) => {}
    }
}
