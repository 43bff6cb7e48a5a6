//! Clingo's JSON, written as it becomes known and with clingo's line breaks.

use std::fmt::Display;
use std::io::{self, Write};
use std::time::Duration;

use serde_json::Value;

use super::layout::{Entry, Layout, Out, SOLVER};
use super::report::{Estimate, Section, Statistics, StopReason, Summary, Times, reasoning_label};
use super::style::Style;
use super::violations::Violation;

pub(super) struct Json {
    is_verbose: bool,
    has_witnesses: bool,
    /// The closing bracket of each open object and array.
    open: Vec<char>,
    /// Whether the innermost of them has no member yet.
    is_empty: bool,
}

/// The syntax.
impl Json {
    pub(super) fn new(style: &Style) -> Self {
        Self {
            is_verbose: style.is_verbose,
            has_witnesses: false,
            open: Vec::new(),
            is_empty: true,
        }
    }

    fn new_line(&self, out: &mut Out) -> io::Result<()> {
        out.write_all(b"\n")?;
        self.open.iter().try_for_each(|_| out.write_all(b"  "))
    }

    /// Starts a member. Those of an array have the empty key.
    fn member(&mut self, out: &mut Out, key: &str) -> io::Result<()> {
        if !std::mem::take(&mut self.is_empty) {
            out.write_all(b",")?;
        }
        if !self.open.is_empty() {
            self.new_line(out)?;
        }
        if key.is_empty() { Ok(()) } else { write!(out, "\"{key}\": ") }
    }

    fn begin(&mut self, out: &mut Out, key: &str, [opening, closing]: [char; 2]) -> io::Result<()> {
        self.member(out, key)?;
        self.open.push(closing);
        self.is_empty = true;
        write!(out, "{opening}")
    }

    fn end(&mut self, out: &mut Out) -> io::Result<()> {
        let Some(closing) = self.open.pop() else { return Ok(()) };
        self.is_empty = false;
        self.new_line(out)?;
        write!(out, "{closing}")
    }

    fn value(&mut self, out: &mut Out, key: &str, json: impl Display) -> io::Result<()> {
        self.member(out, key)?;
        write!(out, "{json}")
    }

    fn word(&mut self, out: &mut Out, key: &str, word: &str) -> io::Result<()> {
        self.value(out, key, Value::from(word))
    }

    fn seconds(&mut self, out: &mut Out, key: &str, seconds: f64) -> io::Result<()> {
        self.value(out, key, format_args!("{seconds:.3}"))
    }

    /// An array whose items share a line.
    fn list<T>(
        &mut self,
        out: &mut Out,
        key: &str,
        items: &[T],
        write: impl Fn(&mut Out, &T) -> serde_json::Result<()>,
    ) -> io::Result<()> {
        self.begin(out, key, ARRAY)?;
        self.new_line(out)?;
        for (position, item) in items.iter().enumerate() {
            out.write_all(if position == 0 { b"" } else { b", " })?;
            write(out, item)?;
        }
        self.end(out)
    }

    fn names(&mut self, out: &mut Out, key: &str, names: &[impl AsRef<str>]) -> io::Result<()> {
        self.list(out, key, names, |out, name| serde_json::to_writer(out, name.as_ref()))
    }

    fn costs(&mut self, out: &mut Out, key: &str, costs: &[i64]) -> io::Result<()> {
        self.list(out, key, costs, |out, cost| serde_json::to_writer(out, cost))
    }
}

const OBJECT: [char; 2] = ['{', '}'];
const ARRAY: [char; 2] = ['[', ']'];

/// The parts of the summary.
impl Json {
    fn end_call(&mut self, out: &mut Out, time: Duration) -> io::Result<()> {
        if std::mem::take(&mut self.has_witnesses) {
            self.end(out)?;
        }
        self.seconds(out, "Stop", time.as_secs_f64())?;
        self.end(out)
    }

    fn estimate(&mut self, out: &mut Out, estimate: Estimate) -> io::Result<()> {
        self.begin(out, "Consequences", OBJECT)?;
        self.value(out, "True", estimate.least)?;
        self.value(out, "Open", estimate.most - estimate.least)?;
        self.end(out)
    }

    fn rules(&mut self, out: &mut Out, key: &str, rules: &[Violation]) -> io::Result<()> {
        self.begin(out, key, ARRAY)?;
        for Violation { place, weight, priority, rule } in rules {
            let (file, line) = place.as_ref().map(|(file, line)| (file.as_str(), *line)).unzip();
            self.begin(out, "", OBJECT)?;
            self.value(out, "File", Value::from(file))?;
            self.value(out, "Line", Value::from(line))?;
            self.value(out, "Weight", weight)?;
            self.value(out, "Priority", priority)?;
            self.word(out, "Rule", rule)?;
            self.end(out)?;
        }
        self.end(out)
    }

    fn models(&mut self, out: &mut Out, summary: &Summary) -> io::Result<()> {
        let answer = |is_known| if is_known { "yes" } else { "unknown" };
        self.begin(out, "Models", OBJECT)?;
        self.value(out, "Number", summary.earlier.models + summary.models)?;
        self.word(out, "More", if summary.is_exhausted { "no" } else { "yes" })?;
        if let Some((reasoning, estimate)) = summary.reasoning {
            self.word(out, reasoning_label(reasoning), answer(summary.is_exhausted))?;
            self.estimate(out, estimate)?;
        }
        if let Some(optimality) = &summary.optimality
            && (optimality.costs.is_some() || summary.is_asprin)
        {
            self.word(out, "Optimum", answer(optimality.is_proved))?;
            self.value(out, "Optimal", optimality.optimal)?;
            optimality.costs.iter().try_for_each(|costs| self.costs(out, "Costs", costs))?;
        }
        if let Some(lower) = &summary.lower {
            self.costs(out, "Lower", lower)?;
        }
        self.end(out)
    }

    fn figures(&mut self, out: &mut Out, summary: &Summary, times: &Times) -> io::Result<()> {
        if let Some(label) = summary.stop.and_then(StopReason::label) {
            self.value(out, label, 1)?;
        }
        self.models(out, summary)?;
        if let Some((lower, upper)) = summary.bounds() {
            self.begin(out, "Bounds", OBJECT)?;
            self.costs(out, "Lower", lower)?;
            self.costs(out, "Upper", upper)?;
            self.end(out)?;
        }
        self.value(out, "Calls", summary.earlier.calls + 1)?;
        self.begin(out, "Time", OBJECT)?;
        let keys = ["Total", "Solve", "Model", "Unsat", "CPU"];
        for (key, seconds) in keys.into_iter().zip(times.seconds(summary.is_exhausted)) {
            self.seconds(out, key, seconds)?;
        }
        self.end(out)?;
        summary.threads.map_or(Ok(()), |threads| self.value(out, "Threads", threads))
    }

    fn statistics(&mut self, out: &mut Out, statistics: &Statistics) -> io::Result<()> {
        self.begin(out, "Stats", OBJECT)?;
        self.section(out, &statistics.core)?;
        statistics.sections.iter().try_for_each(|section| self.section(out, section))?;
        if !statistics.workers.is_empty() {
            self.begin(out, "Workers", OBJECT)?;
            statistics.workers.iter().try_for_each(|worker| self.section(out, worker))?;
            self.end(out)?;
        }
        self.end(out)
    }

    fn section(&mut self, out: &mut Out, section: &Section) -> io::Result<()> {
        self.begin(out, &section.title, OBJECT)?;
        section.rows.iter().try_for_each(|(key, value)| self.value(out, key, value))?;
        self.end(out)
    }
}

impl Layout for Json {
    fn head(&mut self, out: &mut Out, inputs: &[String]) -> io::Result<()> {
        self.begin(out, "", OBJECT)?;
        self.word(out, "Solver", SOLVER)?;
        self.names(out, "Input", inputs)?;
        self.begin(out, "Call", ARRAY)?;
        self.begin(out, "", OBJECT)?;
        self.seconds(out, "Start", 0.0)
    }

    fn solving(&mut self, _: &mut Out) -> io::Result<()> {
        Ok(())
    }

    fn entry(&mut self, out: &mut Out, entry: &Entry<'_>) -> io::Result<()> {
        let witness = entry.witness;
        if !std::mem::replace(&mut self.has_witnesses, true) {
            self.begin(out, "Witnesses", ARRAY)?;
        }
        self.begin(out, "", OBJECT)?;
        self.seconds(out, "Time", witness.time.as_secs_f64())?;
        if let Some(shown) = entry.shown {
            self.names(out, "Value", shown)?;
        }
        if entry.has_figures {
            if let Some(estimate) = witness.estimate {
                self.estimate(out, estimate)?;
            }
            if !witness.costs.is_empty() {
                self.costs(out, "Costs", &witness.costs)?;
            }
            witness.fields.iter().try_for_each(|it| self.value(out, it.key, &it.value))?;
        }
        if entry.shown.is_some() && !witness.violated.is_empty() {
            self.rules(out, "Violated", &witness.violated)?;
        }
        self.end(out)
    }

    fn next_call(&mut self, out: &mut Out, time: Duration) -> io::Result<()> {
        self.end_call(out, time)?;
        self.begin(out, "", OBJECT)?;
        self.seconds(out, "Start", time.as_secs_f64())
    }

    fn summary(&mut self, out: &mut Out, summary: &Summary, times: &Times) -> io::Result<()> {
        self.end_call(out, times.total)?;
        self.end(out)?;
        self.word(out, "Result", summary.result().label())?;
        if let Some(conflict) = &summary.conflict {
            self.rules(out, "Conflict", conflict)?;
        }
        summary.fields.iter().try_for_each(|it| self.value(out, it.key, &it.value))?;
        if self.is_verbose || summary.statistics.is_some() {
            self.figures(out, summary, times)?;
        }
        if let Some(statistics) = &summary.statistics {
            self.statistics(out, statistics)?;
        }
        self.end(out)?;
        writeln!(out)
    }
}
