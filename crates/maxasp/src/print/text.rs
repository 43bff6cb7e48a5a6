//! Clingo's text, and its variant for the ASP competition, where all but the results are comments.

use std::fmt::Display;
use std::io::{self, Write};

use super::layout::{Entry, Layout, Out, SOLVER};
use super::report::{
    Estimate, Field, Section, SolveResult, Statistics, StopReason, Summary, Tie, Times,
    reasoning_label,
};
use super::style::{Format, Style};
use super::violations;

/// A file name of this many characters or more loses its beginning.
const LONG_NAME: usize = 40;

pub(super) struct Text {
    is_competition: bool,
    is_verbose: bool,
    has_costs: bool,
    has_entries: bool,
    separator: String,
    affixes: (String, String),
}

impl Text {
    pub(super) fn new(style: &Style) -> Self {
        let is_competition = style.format == Format::Competition;
        let plain = || (String::new(), if is_competition { "." } else { "" }.into());
        Self {
            is_competition,
            is_verbose: style.is_verbose,
            has_costs: style.has_costs,
            has_entries: false,
            separator: style.separator.clone(),
            affixes: style.affixes.clone().unwrap_or_else(plain),
        }
    }

    fn comment(&self, out: &mut Out, text: impl Display) -> io::Result<()> {
        writeln!(out, "{}{text}", if self.is_competition { "% " } else { "" })
    }

    fn row(&self, out: &mut Out, key: &str, value: impl Display) -> io::Result<()> {
        let width = if self.is_competition { 15 } else { 13 };
        self.comment(out, format_args!("{key:width$}: {value}"))
    }

    fn names(&self, out: &mut Out, names: &[&str]) -> io::Result<()> {
        let (before, after) = &self.affixes;
        for (position, name) in names.iter().enumerate() {
            let separator = if position == 0 { "" } else { &self.separator };
            for piece in [separator, before, name, after] {
                out.write_all(piece.as_bytes())?;
            }
        }
        writeln!(out)
    }

    fn costs(&self, out: &mut Out, costs: &[i64]) -> io::Result<()> {
        let label = if self.is_competition { "COST " } else { "Optimization: " };
        let repeated_label = if self.separator == "\n" { label } else { "" };
        writeln!(out, "{label}{}", join(costs, &format!("{}{repeated_label}", self.separator)))
    }

    fn fields(&self, out: &mut Out, fields: &[Field]) -> io::Result<()> {
        fields.iter().flat_map(|it| &it.lines).try_for_each(|line| self.comment(out, line))
    }

    fn figures(&self, out: &mut Out, summary: &Summary) -> io::Result<()> {
        let more = if summary.is_exhausted { "" } else { "+" };
        let answer = |is_known| if is_known { "yes" } else { "unknown" };
        if let Some(label) = summary.stop.and_then(StopReason::label) {
            self.row(out, label, 1)?;
        }
        self.row(out, "Models", format_args!("{}{more}", summary.earlier.models + summary.models))?;
        if let Some((reasoning, _)) = summary.reasoning {
            self.row(
                out,
                &format!("  {}", reasoning_label(reasoning)),
                answer(summary.is_exhausted),
            )?;
        }
        if let Some(optimality) = &summary.optimality {
            self.row(out, "  Optimum", answer(optimality.is_proved))?;
            if optimality.optimal > 1 || summary.is_asprin {
                self.row(out, "  Optimal", optimality.optimal)?;
            }
            if let Some(costs) = optimality.costs.as_ref().filter(|_| self.has_costs) {
                self.row(out, "Optimization", join(costs, " "))?;
            }
        }
        if let Some((_, estimate)) = summary.reasoning {
            self.row(out, "Consequences", format_args!("{}{more}", estimate.least))?;
        }
        if let Some((lower, upper)) = summary.bounds() {
            let ranges = lower.iter().enumerate().map(|(level, lower)| match upper.get(level) {
                Some(upper) if upper == lower => upper.to_string(),
                Some(upper) => format!("[{lower};{upper}]"),
                None => format!("[{lower};*]"),
            });
            self.row(out, "Bounds", join(ranges, " "))?;
        }
        Ok(())
    }

    fn times(&self, out: &mut Out, summary: &Summary, times: &Times) -> io::Result<()> {
        let [total, solve, model, unsat, cpu] = times.seconds(summary.is_exhausted);
        let parts = format!("Solving: {solve:.2}s 1st Model: {model:.2}s Unsat: {unsat:.2}s");
        self.row(out, "Calls", summary.earlier.calls + 1)?;
        self.row(out, "Time", format_args!("{total:.3}s ({parts})"))?;
        self.row(out, "CPU Time", format_args!("{cpu:.3}s"))?;
        summary.threads.map_or(Ok(()), |threads| self.row(out, "Threads", threads))
    }

    fn statistics(&self, out: &mut Out, statistics: &Statistics) -> io::Result<()> {
        self.comment(out, "")?;
        statistics.core.rows.iter().try_for_each(|(key, value)| self.row(out, key, cell(value)))?;
        for section in &statistics.sections {
            self.comment(out, "")?;
            self.comment(out, &section.title)?;
            for (key, value) in &section.rows {
                self.row(out, &format!("  {key}"), cell(value))?;
            }
        }
        self.workers(out, &statistics.workers)
    }

    /// A table with a line for each worker.
    fn workers(&self, out: &mut Out, workers: &[Section]) -> io::Result<()> {
        let Some(first) = workers.first() else { return Ok(()) };
        let line = |name: &str, cells: Vec<String>| {
            let columns = cells.iter().zip(&first.rows);
            let cells = columns.map(|(cell, (key, _))| format!(" {cell:>0$}", key.len().max(9)));
            format!("{name:19}{}", String::from_iter(cells))
        };
        self.comment(out, "")?;
        self.comment(out, line("Workers", first.rows.iter().map(|it| it.0.into()).collect()))?;
        workers.iter().try_for_each(|Section { title, rows }| {
            self.comment(
                out,
                line(&format!("  {title}"), rows.iter().map(|it| cell(&it.1)).collect()),
            )
        })
    }
}

impl Layout for Text {
    fn head(&mut self, out: &mut Out, inputs: &[String]) -> io::Result<()> {
        let Some(first) = inputs.first().filter(|_| self.is_verbose) else { return Ok(()) };
        let name = match first.chars().count().checked_sub(LONG_NAME) {
            Some(excess) => "...".chars().chain(first.chars().skip(excess + 2)).collect(),
            None => first.clone(),
        };
        let others = if inputs.len() > 1 { " ..." } else { "" };
        self.comment(out, SOLVER)?;
        self.comment(out, format_args!("Reading from {name}{others}"))
    }

    fn solving(&mut self, out: &mut Out) -> io::Result<()> {
        if self.is_verbose { self.comment(out, "Solving...") } else { Ok(()) }
    }

    fn entry(&mut self, out: &mut Out, entry: &Entry<'_>) -> io::Result<()> {
        let witness = entry.witness;
        self.has_entries = true;
        if self.is_verbose && witness.tie.is_some() {
            self.comment(out, format_args!("Answer: {}", witness.number))?;
        } else if self.is_verbose {
            let (number, time) = (witness.number, witness.time.as_secs_f64());
            self.comment(out, format_args!("Answer: {number} (Time: {time:.3}s)"))?;
        }
        if let Some(shown) = entry.shown {
            if self.is_competition {
                writeln!(out, "ANSWER")?;
            }
            self.names(out, shown)?;
        }
        if entry.has_figures {
            if let Some(Estimate { least, most }) = witness.estimate {
                self.comment(out, format_args!("Consequences: [{least};{most}]"))?;
            }
            if self.has_costs && !witness.costs.is_empty() {
                self.costs(out, &witness.costs)?;
            }
            self.fields(out, &witness.fields)?;
        }
        if entry.shown.is_some() && !witness.violated.is_empty() {
            self.comment(out, format_args!("Violated: {}", witness.violated.len()))?;
            let lines = violations::lines(&witness.violated, ToString::to_string);
            lines.iter().try_for_each(|line| self.comment(out, line))?;
        }
        match witness.tie {
            Some(Tie::First) => self.comment(out, "OPTIMUM FOUND"),
            Some(Tie::Tied) => self.comment(out, "OPTIMUM FOUND *"),
            None => Ok(()),
        }
    }

    fn summary(&mut self, out: &mut Out, summary: &Summary, times: &Times) -> io::Result<()> {
        if let Some(conflict) = &summary.conflict {
            self.comment(out, format_args!("Conflict: {}", conflict.len()))?;
            let lines = violations::lines(conflict, |constraint| constraint.rule.clone());
            lines.iter().try_for_each(|line| self.comment(out, line))?;
        }
        self.fields(out, &summary.fields)?;
        match summary.result() {
            SolveResult::Satisfiable if self.is_competition => {}
            SolveResult::Unsatisfiable if self.is_competition => writeln!(out, "INCONSISTENT")?,
            SolveResult::Optimum if self.is_competition => writeln!(out, "OPTIMUM")?,
            SolveResult::Optimum if summary.is_asprin && self.has_entries => {}
            result => writeln!(out, "{}", result.label())?,
        }
        if self.is_verbose || summary.statistics.is_some() {
            self.comment(out, "")?;
            self.figures(out, summary)?;
            self.times(out, summary, times)?;
        }
        summary.statistics.iter().try_for_each(|statistics| self.statistics(out, statistics))
    }
}

fn cell(value: &serde_json::Value) -> String {
    match value {
        serde_json::Value::String(word) => word.clone(),
        _ if value.is_f64() => format!("{:.3}s", value.as_f64().unwrap_or_default()),
        _ => value.to_string(),
    }
}

fn join(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
