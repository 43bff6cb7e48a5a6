//! `maxasp bayes`: the most probable assignments of a Bayesian network, and estimates from them.

use std::f64::consts::LN_10;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Context;
use maxasp_bayes::{Assignment, Assignments, Error, Inference, Network};
use maxasp_solve::Solver;

use crate::args::engines::EngineArguments;
use crate::args::limits::Limits;
use crate::args::ranking::RankingArgument;
use crate::args::style::StyleArguments;
use crate::files::Contents;
use crate::print::{FLUSH_DELAY, Field, Optimality, Printer, Summary, Witness, diagnostics};

/// The default of `--top` without a query: as many assignments as a person will read.
const LISTED: u64 = 10;
/// The default of `--top` with a query. More assignments give a better estimate, and take longer.
const SAMPLED: u64 = 1000;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A network in the Bayesian Interchange Format; `-` is standard input
    #[arg(value_name = "FILE.bif", default_value = "-")]
    file: PathBuf,

    /// Estimate the probability that variable V is in state s
    #[arg(long, value_name = "V=s")]
    query: Option<String>,

    /// Take these as observed; repeatable
    #[arg(long, value_name = "V=s", num_args = 1..)]
    evidence: Vec<String>,

    /// List the K most probable assignments, or all with 0; with --query, K for it and K against
    /// [default: 10, or 1000 with --query]
    #[arg(long, value_name = "K")]
    top: Option<u64>,

    /// Print the weighted program instead of solving it
    #[arg(long)]
    emit: bool,

    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    ranking: RankingArgument,

    #[command(flatten)]
    engines: EngineArguments,

    #[command(flatten)]
    style: StyleArguments,
}

pub(super) fn run(mut arguments: Arguments) -> anyhow::Result<ExitCode> {
    // `--evidence` takes any number of values, so clap counts a file after them as one more.
    if arguments.file.as_os_str() == "-"
        && let Some(position) = arguments.evidence.iter().position(|it| !it.contains('='))
    {
        arguments.file = arguments.evidence.remove(position).into();
    }
    let Arguments { file, query, evidence, top, emit, limits, ranking, engines, style } = arguments;
    let file = Contents::read(&file)?;
    let text = maxasp_text::decode(file.bytes).with_context(|| file.name.clone())?;
    text.warning(&file.name).inspect(|warning| diagnostics::verbatim(warning));
    let network = Network::from_bif(&file.name, text.as_str())
        .inspect_err(|error| diagnostics::verbatim(error))
        .map_err(|_| anyhow::anyhow!("the network could not be loaded"))?;
    let mut inference = Inference::new(&network);
    for event in &evidence {
        inference = inference.evidence(event).context("--evidence")?;
    }
    if let Some(event) = &query {
        inference = inference.query(event).context("--query")?;
    }
    let solver = limits.apply(engines.apply(ranking.apply(Solver::new()))?)?;
    if emit {
        io::stdout().write_all(inference.source(&solver)?.as_bytes())?;
        return Ok(ExitCode::SUCCESS);
    }

    let mut style = style.get();
    // The costs are scaled logarithms, which say no more than the probabilities do.
    style.has_costs = false;
    let mut printer = Printer::start(&style, &[file.name])?;
    printer.solving()?;
    let count = top.unwrap_or(if query.is_some() { SAMPLED } else { LISTED });
    let listed = inference.top(count, &solver).map_err(Into::into);
    let mut summary = match listed.and_then(|assignments| list(assignments, &mut printer)) {
        Ok(summary) => summary,
        Err(error) if matches!(error.downcast_ref(), Some(Error::ImpossibleEvidence(_))) => {
            diagnostics::warning(error);
            Summary { is_exhausted: true, ..Summary::default() }
        }
        Err(error) => return Err(printer.fail(error)),
    };
    summary.threads = engines.threads().filter(|&threads| threads > 1);
    printer.finish(&summary)?;
    Ok(summary.exit_code())
}

fn list(mut assignments: Assignments<'_>, printer: &mut Printer) -> anyhow::Result<Summary> {
    let mut summary = Summary::default();
    loop {
        if !assignments.wait(FLUSH_DELAY) {
            printer.flush()?;
        }
        let Some(assignment) = assignments.next().transpose()? else { break };
        let costs = Some(vec![assignment.cost()]);
        let best = summary.optimality.get_or_insert_with(|| Optimality {
            is_proved: true,
            optimal: 0,
            costs: costs.clone(),
        });
        best.optimal += u64::from(best.costs == costs);
        summary.models += 1;
        print(&assignment, summary.models, printer)?;
    }

    let is_exact = assignments.is_exact();
    summary.is_exhausted = is_exact;
    summary.stop = assignments.interruption().map(Into::into);
    summary.is_complete = summary.stop.is_none();
    let estimate = assignments.estimate();
    summary.fields.extend(estimate.map(|it| field("Estimate", it, &decimal(it.ln()))));
    let exactness = match (is_exact, estimate) {
        (true, _) => "yes",
        (false, Some(_)) => "no, the estimate leaves out less probable assignments",
        (false, None) => "no, the list leaves out less probable assignments",
    };
    summary.fields.push(field("Exact", is_exact, exactness));
    Ok(summary)
}

fn print(assignment: &Assignment<'_>, number: u64, printer: &mut Printer) -> io::Result<()> {
    let states = printer.shows_models().then(|| assignment.states()).into_iter().flatten();
    let events: Vec<_> = states.map(|(variable, state)| format!("{variable}={state}")).collect();
    let logarithm = assignment.log_probability();
    let witness = Witness {
        number,
        time: assignment.time(),
        costs: vec![assignment.cost()],
        is_result: true,
        fields: vec![
            field("Probability", assignment.probability(), &decimal(logarithm)),
            Field { key: "LogProbability", value: logarithm.into(), lines: Vec::new() },
        ],
        ..Witness::default()
    };
    printer.witness(events.iter().map(String::as_str), witness)
}

fn field(key: &'static str, value: impl Into<serde_json::Value>, text: &str) -> Field {
    Field { key, value: value.into(), lines: vec![format!("{key}: {text}")] }
}

/// Six significant digits of a probability, from its natural logarithm.
fn decimal(logarithm: f64) -> String {
    if logarithm == f64::NEG_INFINITY {
        return "0".into();
    }
    // A mantissa that would round to 10 counts as 1 of the next power.
    let exponent = ((logarithm + 5e-7) / LN_10).floor();
    let trimmed = |text: String| text.trim_end_matches('0').trim_end_matches('.').to_owned();
    if exponent >= -4.0 {
        trimmed(format!("{:.*}", (5.0 - exponent) as usize, logarithm.exp()))
    } else {
        format!("{}e{exponent}", trimmed(format!("{:.5}", (logarithm - exponent * LN_10).exp())))
    }
}
