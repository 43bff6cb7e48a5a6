//! `maxasp solve`, the default command, which stands in for `clingo` and `asprin`.

mod counter;
pub(crate) mod multi_shot;
pub(crate) mod transcript;

use std::io::{self, IsTerminal};
use std::mem::ManuallyDrop;
use std::process::ExitCode;

use maxasp_solve::{Problem, Solver, Stop};

use self::counter::Counter;
use self::multi_shot::Host;
use self::transcript::{Extras, Stops, Transcript};
use super::ground;
use crate::args::configuration::Configuration;
use crate::args::engines::EngineArguments;
use crate::args::goal::Goal;
use crate::args::input::{Input, Relaxation};
use crate::args::limits::Limits;
use crate::args::plot::PlotArgument;
use crate::args::ranking::RankingArgument;
use crate::args::style::StyleArguments;
use crate::args::version;
use crate::print::style::Format;
use crate::print::{FLUSH_DELAY, Printer, StopReason, diagnostics, statistics};
use crate::process::memory;

#[derive(clap::Args)]
#[command(display_name = "maxasp", version = version::text(), disable_version_flag = true)]
#[command(override_usage = "maxasp [solve] [OPTIONS] [N] [FILE]...")]
#[command(mut_arg("method", |method| method.requires("top")))]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    grounding: ground::Arguments,

    #[command(flatten)]
    goal: Goal,

    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    ranking: RankingArgument,

    #[command(flatten)]
    engines: EngineArguments,

    #[command(flatten)]
    style: StyleArguments,

    #[command(flatten)]
    plot: PlotArgument,

    /// Print counters, sizes and times; with 2, also those of each worker
    #[arg(short, long, value_name = "N", default_value = "0", hide_default_value = true)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "1")]
    #[arg(value_parser = parse_stats)]
    stats: u8,

    /// Print the version
    #[arg(short = 'v', long, action = clap::ArgAction::Version, help_heading = None)]
    version: (),
}

pub(super) fn run(arguments: Arguments, host: Option<&dyn Host>) -> anyhow::Result<ExitCode> {
    let Arguments { mut input, mut goal, limits, ranking, engines, style, plot, stats, .. } =
        arguments;
    goal.set_count(&input.take_numbers())?;
    let application = host.filter(|host| host.has_application());
    if let Some(format) = arguments.grounding.format()? {
        anyhow::ensure!(
            application.is_none(),
            "maxasp cannot print the ground program of an application"
        );
        return ground::run(&arguments.grounding, format, &input);
    }
    let (solver, request) = limits.apply_with_stop(engines.apply(ranking.apply(Solver::new()))?)?;
    let stops =
        Stops { request, time_limit: limits.time_limit().map(Stop::after).unwrap_or_default() };
    let configuration = Configuration::new(goal.clone(), solver);
    let plot = plot.start(&input.names(), goal.top().is_some())?;
    let solver = plot.iter().fold(configuration.solver(), |solver, file| file.plot.watch(solver));

    let (style, loader) = (style.get(), input.loader());
    let threads = engines.threads().filter(|&threads| threads > 1);
    let start_transcript = |printer: Printer| {
        if plot.is_some() {
            return Err(printer.fail(anyhow::anyhow!("--plot is for programs of one step")));
        }
        let is_text = matches!(style.format, Format::Text | Format::Competition);
        Transcript::new(printer, stops, Extras { threads, stats, is_text })
    };
    let mut printer = Printer::start(&style, &input.names())?;
    if let Some(host) = application {
        let (transcript, files) =
            (start_transcript(printer)?, input.all_files().cloned().collect());
        let result =
            multi_shot::hand_over(host, &loader, files, None, configuration, transcript.clone());
        return transcript.finish(result);
    }
    // Never freed: the process ends next, and freeing a large program would delay that.
    let mut search = ManuallyDrop::new(solver.solve(Problem::new(loader.clone(), input.sources())));
    let program = search.program();
    let (is_loaded, prefers) = (program.is_some(), program.is_some_and(|it| goal.prefers(it)));
    if let Some(program) = program {
        goal.warn(program);
        printer.solving()?;
    }

    let mut counter = Counter::new(goal.clone(), prefers);
    let mut lacks_memory = false;
    loop {
        if !search.wait(FLUSH_DELAY) {
            printer.flush()?;
        }
        match search.next() {
            Some(Ok(answer)) => {
                plot.iter().for_each(|file| file.plot.record(&answer));
                counter.print(&answer, &mut printer)?;
            }
            Some(Err(maxasp_solve::Error::Load(maxasp_ground::Error::MultiShot {
                program,
                ..
            }))) => {
                let transcript = start_transcript(printer)?;
                return transcript.finish(match host.filter(|_| program.needs_interpreter()) {
                    Some(host) => multi_shot::hand_over(
                        host,
                        &loader,
                        Vec::new(),
                        Some(program),
                        configuration,
                        transcript.clone(),
                    ),
                    None => multi_shot::solve(&program, &loader, &configuration, &transcript),
                });
            }
            Some(Err(error)) => {
                let error = error.into();
                lacks_memory = memory::has_caused(&error);
                if !lacks_memory {
                    return Err(printer.fail(error));
                }
            }
            None => break,
        }
    }

    let outcome = search.outcome();
    let mut summary = counter.summarize(&outcome);
    summary.threads = threads;
    summary.statistics = statistics::at_level(stats, &outcome.statistics);
    if lacks_memory {
        summary.stop = Some(StopReason::Request);
    }
    printer.finish(&summary)?;
    plot.map_or(Ok(()), |file| file.write(&outcome))?;
    if !is_loaded && input.relaxation() == Some(Relaxation::All) {
        diagnostics::note(
            "stopped while grounding: under --relax=all, soft facts cannot be simplified, so \
             grounding may grow a lot or not end; try --relax=constraints",
        );
    } else if outcome.models == 0 && outcome.is_exhausted && !goal.is_bounded() {
        suggest_repair(input.relaxation());
    }
    Ok(summary.exit_code())
}

/// A second level, after a comma, is about clasp's test of head cycles and has no effect here.
fn parse_stats(text: &str) -> Result<u8, &'static str> {
    let level = text.split_once(',').map_or(text, |(level, _)| level);
    level.parse().map_err(|_| "expected 0, 1 or 2")
}

/// Suggests what to try on an unsatisfiable program. It does so only on a terminal, because scripts
/// may take any text on standard error for a failure.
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
