//! `maxasp bayes`.

use std::f64::consts::LN_10;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::Context;
use maxasp_bayes::{Assignment, Assignments, Error, Inference, Network};
use maxasp_solve::Solver;

use crate::contents::Contents;
use crate::diagnostics;
use crate::engines::Engines;
use crate::limits::Limits;
use crate::print::{Conclusion, Finding, Optimality, Printer, Style, Witness};
use crate::ranking::RankingArgument;

/// The default of `--top` for a list that is read.
const LISTED: u64 = 10;
/// The default of `--top` for an estimate: its error against its time.
const SAMPLED: u64 = 1000;

/// How long printed assignments may wait for the next: delay against one write for each.
const PATIENCE: Duration = Duration::from_millis(2);

#[derive(clap::Args)]
pub(crate) struct Arguments {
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
    engines: Engines,

    #[command(flatten)]
    style: Style,
}

pub(crate) fn run(mut arguments: Arguments) -> anyhow::Result<ExitCode> {
    // The values of `--evidence` take in a file that follows them.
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

    let mut printer = Printer::start(&style, &[file.name])?;
    printer.solving()?;
    let count = top.unwrap_or(if query.is_some() { SAMPLED } else { LISTED });
    let listed = inference.top(count, &solver).map_err(Into::into);
    let mut conclusion = match listed.and_then(|assignments| list(assignments, &mut printer)) {
        Ok(conclusion) => conclusion,
        Err(error) if matches!(error.downcast_ref(), Some(Error::ImpossibleEvidence(_))) => {
            diagnostics::warning(error);
            Conclusion { is_exhausted: true, ..Conclusion::default() }
        }
        Err(error) => return Err(printer.fail(error)),
    };
    conclusion.threads = engines.threads().filter(|&threads| threads > 1);
    printer.finish(&conclusion)?;
    Ok(conclusion.exit_code())
}

fn list(mut assignments: Assignments<'_>, printer: &mut Printer) -> anyhow::Result<Conclusion> {
    let mut conclusion = Conclusion::default();
    loop {
        if !assignments.wait(PATIENCE) {
            printer.flush()?;
        }
        let Some(assignment) = assignments.next().transpose()? else { break };
        let costs = Some(vec![assignment.cost()]);
        let best = conclusion.optimality.get_or_insert_with(|| Optimality {
            is_proved: true,
            optimal: 0,
            costs: costs.clone(),
        });
        best.optimal += u64::from(best.costs == costs);
        conclusion.models += 1;
        print(&assignment, conclusion.models, printer)?;
    }

    let is_exact = assignments.is_exact();
    conclusion.is_exhausted = is_exact;
    conclusion.stop = assignments.interruption().map(Into::into);
    conclusion.is_settled = conclusion.stop.is_none();
    let estimate = assignments.estimate();
    conclusion.findings.extend(estimate.map(|it| finding("Estimate", it, &decimal(it.ln()))));
    conclusion.findings.push(finding("Exact", is_exact, if is_exact { "yes" } else { "no" }));
    Ok(conclusion)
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
        findings: vec![
            finding("Probability", assignment.probability(), &decimal(logarithm)),
            Finding { key: "LogProbability", value: logarithm.into(), lines: Vec::new() },
        ],
        ..Witness::default()
    };
    printer.witness(events.iter().map(String::as_str), witness)
}

fn finding(key: &'static str, value: impl Into<serde_json::Value>, text: &str) -> Finding {
    Finding { key, value: value.into(), lines: vec![format!("{key}: {text}")] }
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
