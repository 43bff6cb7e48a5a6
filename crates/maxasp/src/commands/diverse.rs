//! `maxasp diverse`: K optimal or preferred answer sets that are far apart.

use std::mem::ManuallyDrop;
use std::num::NonZero;
use std::process::ExitCode;

use anyhow::ensure;
use maxasp_solve::diverse::{Distances, Diversity, Guide, Method};
use maxasp_solve::{Problem, Projection, Solver};
use serde_json::json;

use crate::args::choices::one_of;
use crate::args::engines::EngineArguments;
use crate::args::input::Input;
use crate::args::limits::Limits;
use crate::args::plot::PlotArgument;
use crate::args::style::StyleArguments;
use crate::print::{Field, Optimality, Printer, Summary, Witness};

/// The table of distances is printed for up to this many answer sets.
const MOST_ROWS: usize = 100;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// How many answer sets
    #[arg(value_name = "K", value_parser = parse_count)]
    count: NonZero<usize>,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    wanted: DiversityArguments,

    /// Tell answer sets apart only by the atoms that the distance counts
    #[arg(long)]
    project: bool,

    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    engines: EngineArguments,

    #[command(flatten)]
    style: StyleArguments,

    #[command(flatten)]
    plot: PlotArgument,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Which answer sets")]
struct DiversityArguments {
    /// Make the greatest distance small, instead of the least distance large
    #[arg(long)]
    similar: bool,

    /// How to choose the answer sets; enumerate and replicate are exact
    #[arg(long, default_value = "anytime", value_parser = one_of(Method::ALL, Method::name))]
    method: Method,

    /// What closest (default: pg) and heuristic (default: pg-l-rd) aim at
    #[arg(long, value_parser = one_of(Guide::ALL, Guide::name))]
    guide: Option<Guide>,

    /// Let greedy, closest or heuristic compute K+M answer sets, and keep the best K
    #[arg(long, value_name = "M")]
    extra: Option<usize>,

    /// What anytime may spend after its first K answer sets [default: up to 100000, by size]
    #[arg(long, value_name = "CONFLICTS")]
    budget: Option<u64>,
}

impl DiversityArguments {
    fn apply(&self, diversity: Diversity) -> anyhow::Result<Diversity> {
        let Self { similar, method, guide, extra, budget } = *self;
        let is_guided = matches!(method, Method::Closest | Method::Heuristic);
        ensure!(guide.is_none() || is_guided, "--guide needs --method closest or heuristic");
        ensure!(
            extra.is_none() || is_guided || method == Method::Greedy,
            "--extra needs --method greedy, closest or heuristic"
        );
        ensure!(budget.is_none() || method == Method::Anytime, "--budget needs --method anytime");
        let diversity = diversity.similar(similar).method(method).extra(extra.unwrap_or(0));
        let diversity = guide.into_iter().fold(diversity, Diversity::guide);
        Ok(budget.into_iter().fold(diversity, Diversity::budget))
    }
}

pub(super) fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let Arguments { count, input, wanted, project, limits, engines, style, plot } = arguments;
    let diversity = wanted.apply(Diversity::new(count).seed(engines.seed().unwrap_or(0)))?;
    let guide_time = limits.time_limit().map(|limit| limit / 2);
    let solver =
        Solver::new().diverse(guide_time.into_iter().fold(diversity, Diversity::guide_time));
    let solver = project.then_some(Projection::Auto).into_iter().fold(solver, Solver::projection);
    let solver = limits.apply(engines.apply(solver)?)?;
    let plot = plot.start(&input.names(), false)?;
    let solver = plot.iter().fold(solver, |solver, file| file.plot.watch(solver));

    let mut printer = Printer::start(&style.get(), &input.names())?;
    // Never freed: the process ends next, and freeing a large program would delay that.
    let mut search = ManuallyDrop::new(solver.solve(Problem::new(input.loader(), input.sources())));
    if search.program().is_some() {
        printer.solving()?;
    }
    let mut optimality = None;
    for (number, answer) in (1..).zip(search.by_ref()) {
        let answer = match answer {
            Ok(answer) => answer,
            Err(error) => return Err(printer.fail(error.into())),
        };
        let violated = answer.violated().map(Into::into).collect();
        let witness = Witness { number, is_result: true, violated, ..Witness::of(&answer) };
        let costs = Some(witness.costs.clone()).filter(|costs| !costs.is_empty());
        optimality =
            answer.is_optimal().then_some(Optimality { is_proved: true, optimal: number, costs });
        printer.witness(answer.shown(), witness)?;
    }

    let outcome = search.outcome();
    let distances = outcome.distances.as_ref().filter(|_| outcome.models > 0);
    let summary = Summary {
        models: outcome.models,
        is_exhausted: outcome.is_exhausted,
        is_complete: outcome.interruption.is_none() && optimality.is_some(),
        stop: outcome.interruption.map(Into::into),
        optimality,
        fields: Vec::from_iter(distances.map(|distances| distance_field(distances, count))),
        threads: engines.threads().filter(|&threads| threads > 1),
        ..Summary::default()
    };
    printer.finish(&summary)?;
    plot.map_or(Ok(()), |file| file.write(&outcome))?;
    Ok(summary.exit_code())
}

/// The distances, for the summary.
fn distance_field(distances: &Distances, count: NonZero<usize>) -> Field {
    let (minimum, maximum, sum) = (distances.minimum(), distances.maximum(), distances.sum());
    let (is_exact, size) = (distances.is_exact(), distances.rows().len());
    let proof = if is_exact { "exact" } else { "not proved best" };
    let mut lines =
        vec![format!("Distance: minimum {minimum}, maximum {maximum}, sum {sum} ({proof})")];
    if (2..=MOST_ROWS).contains(&size) {
        let width = maximum.max(size).to_string().len() + 2;
        let cell = |number: usize| format!("{number:width$}");
        lines.push(format!("{:width$} {}", "", String::from_iter((1..=size).map(cell))));
        for (number, row) in (1..).zip(distances.rows()) {
            lines.push(format!("{}:{}", cell(number), String::from_iter(row.map(cell))));
        }
    }
    if distances.falls_short() {
        lines.push(format!(
            "Only {size} of the {count} asked for exist{}.",
            if size == 1 { "s" } else { "" }
        ));
    }
    let value = json!({ "Minimum": minimum, "Maximum": maximum, "Sum": sum, "Exact": is_exact });
    Field { key: "Distance", value, lines }
}

fn parse_count(text: &str) -> Result<NonZero<usize>, &'static str> {
    text.parse().map_err(|_| "expected a number of answer sets, 1 or more")
}
