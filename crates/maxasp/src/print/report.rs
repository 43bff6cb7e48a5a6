//! What there is to print, whatever the layout.

use std::process::ExitCode;
use std::time::Duration;

use maxasp_solve::{AnswerSet, Interruption, Reasoning, Value};
use serde_json::json;

use super::violations::Violation;

/// What is printed about an answer set besides its atoms. The name is that of clingo's JSON.
#[derive(Default)]
pub(crate) struct Witness {
    /// Counted from 1.
    pub(crate) number: u64,
    /// When it was found, from the start of the command.
    pub(crate) time: Duration,
    /// Highest priority first; empty without an objective.
    pub(crate) costs: Vec<i64>,
    /// Whether no later witness makes it obsolete, so that it is printed under `--quiet=1` too.
    pub(crate) is_result: bool,
    pub(crate) estimate: Option<Estimate>,
    pub(crate) violated: Vec<Violation>,
    /// Printed with the costs.
    pub(crate) fields: Vec<Field>,
    /// For a preferred model that is listed as asprin does.
    pub(crate) tie: Option<Tie>,
}

/// Whether a preferred model is equal under the preference to the one before it.
#[derive(Clone, Copy)]
pub(crate) enum Tie {
    /// It is the first of its class.
    First,
    Tied,
}

impl Witness {
    /// The time, the costs and the objectives of `answer`, as the first result.
    pub(crate) fn of(answer: &AnswerSet) -> Self {
        Self {
            number: 1,
            time: answer.time(),
            costs: answer.cost().levels().to_vec(),
            is_result: true,
            fields: objectives(&answer.objectives()).into_iter().collect(),
            ..Self::default()
        }
    }

    pub(super) fn has_figures(&self) -> bool {
        !self.costs.is_empty() || self.estimate.is_some() || !self.fields.is_empty()
    }
}

/// What the preference statements measure in a model, unless none measures anything.
fn objectives(values: &[(&str, Value)]) -> Option<Field> {
    let to_json = |value: &Value| match value {
        Value::Number(number) => json!(number),
        Value::Levels(levels) => json!(levels),
        _ => serde_json::Value::Null,
    };
    let words: Vec<_> = values.iter().map(|(name, it)| format!("{name}={}", to_json(it))).collect();
    (!values.is_empty()).then(|| Field {
        key: "Objectives",
        value: values.iter().map(|(name, value)| (*name, to_json(value))).collect(),
        lines: vec![format!("Objectives: {}", words.join(" "))],
    })
}

/// Bounds on the number of consequences.
#[derive(Clone, Copy)]
pub(crate) struct Estimate {
    pub(crate) least: usize,
    pub(crate) most: usize,
}

pub(super) fn reasoning_label(reasoning: Reasoning) -> &'static str {
    if reasoning == Reasoning::Brave { "Brave" } else { "Cautious" }
}

/// Why a search ended early.
#[derive(Clone, Copy)]
pub(crate) enum StopReason {
    TimeLimit,
    /// A signal, or lack of memory.
    Request,
    SolveLimit,
}

impl From<Interruption> for StopReason {
    fn from(interruption: Interruption) -> Self {
        match interruption {
            Interruption::TimeLimit => Self::TimeLimit,
            Interruption::SolveLimit => Self::SolveLimit,
            _ => Self::Request,
        }
    }
}

impl StopReason {
    /// Clingo tells of the solve limit neither in its summary nor by its exit code.
    pub(super) fn label(self) -> Option<&'static str> {
        match self {
            Self::TimeLimit => Some("TIME LIMIT"),
            Self::Request => Some("INTERRUPTED"),
            Self::SolveLimit => None,
        }
    }
}

/// How far the optimization came, for answer sets that have costs.
pub(crate) struct Optimality {
    pub(crate) is_proved: bool,
    /// The number of answer sets that are known to be optimal.
    pub(crate) optimal: u64,
    /// The best costs; `None` where answer sets were listed without regard to them.
    pub(crate) costs: Option<Vec<i64>>,
}

/// What `--stats` adds to a summary.
pub(crate) struct Statistics {
    /// The counters that clingo has too, which keep its places in text and JSON.
    pub(crate) core: Section,
    pub(crate) sections: Vec<Section>,
    /// One for each worker, all with the same keys.
    pub(crate) workers: Vec<Section>,
}

/// A group of statistics. A fraction is a time in seconds.
pub(crate) struct Section {
    pub(crate) title: String,
    pub(crate) rows: Vec<(&'static str, serde_json::Value)>,
}

/// A value that a command adds to clingo's output, for one witness or in its summary.
pub(crate) struct Field {
    /// Its key in JSON.
    pub(crate) key: &'static str,
    pub(crate) value: serde_json::Value,
    /// The same in text.
    pub(crate) lines: Vec<String>,
}

/// The calls of a multi-shot program before the last, and their witnesses.
#[derive(Clone, Copy, Default)]
pub(crate) struct EarlierCalls {
    pub(crate) calls: u64,
    pub(crate) models: u64,
}

/// How a command ended. The default knows nothing.
#[derive(Default)]
pub(crate) struct Summary {
    /// The number of witnesses, printed or not.
    pub(crate) models: u64,
    pub(crate) earlier: EarlierCalls,
    /// Whether there is no further witness.
    pub(crate) is_exhausted: bool,
    /// Whether all that was asked for is proved, though there may be further witnesses.
    pub(crate) is_complete: bool,
    /// Whether the text is asprin's, which has a result for each preferred model and none after.
    pub(crate) is_asprin: bool,
    pub(crate) stop: Option<StopReason>,
    pub(crate) optimality: Option<Optimality>,
    /// No answer set costs less.
    pub(crate) lower: Option<Vec<i64>>,
    pub(crate) reasoning: Option<(Reasoning, Estimate)>,
    /// Integrity constraints that cannot hold together.
    pub(crate) conflict: Option<Vec<Violation>>,
    pub(crate) fields: Vec<Field>,
    pub(crate) threads: Option<usize>,
    pub(crate) statistics: Option<Statistics>,
}

/// The first line of a summary.
#[derive(Clone, Copy)]
pub(super) enum SolveResult {
    Unknown,
    Unsatisfiable,
    Satisfiable,
    Optimum,
}

impl SolveResult {
    pub(super) fn label(self) -> &'static str {
        match self {
            Self::Unknown => "UNKNOWN",
            Self::Unsatisfiable => "UNSATISFIABLE",
            Self::Satisfiable => "SATISFIABLE",
            Self::Optimum => "OPTIMUM FOUND",
        }
    }
}

impl Summary {
    /// Clingo's: the sum of 10 for an answer set, 20 for an exhausted search, and 1 for a stop.
    pub(crate) fn exit_code(&self) -> ExitCode {
        let is_done = self.is_exhausted || self.is_complete;
        let is_stopped = self.stop.and_then(StopReason::label).is_some();
        let parts = [(self.models > 0, 10), (is_done, 20), (is_stopped, 1)];
        parts.iter().map(|&(holds, code)| u8::from(holds) * code).sum::<u8>().into()
    }

    pub(super) fn result(&self) -> SolveResult {
        match (self.models, &self.optimality) {
            (0, _) if self.is_exhausted => SolveResult::Unsatisfiable,
            (0, _) => SolveResult::Unknown,
            (_, Some(Optimality { is_proved: true, .. })) => SolveResult::Optimum,
            _ => SolveResult::Satisfiable,
        }
    }

    /// The lower bound and the best costs, if any, while the optimum is open.
    pub(super) fn bounds(&self) -> Option<(&[i64], &[i64])> {
        let upper = self.optimality.as_ref().and_then(|optimality| optimality.costs.as_deref());
        let is_open = matches!(self.result(), SolveResult::Unknown | SolveResult::Satisfiable);
        Some((self.lower.as_deref().filter(|_| is_open)?, upper.unwrap_or_default()))
    }
}

/// Moments, measured from the start of the command.
#[derive(Default)]
pub(super) struct Times {
    pub(super) solving: Option<Duration>,
    pub(super) first_model: Option<Duration>,
    pub(super) last_model: Option<Duration>,
    pub(super) total: Duration,
}

impl Times {
    /// Clingo's five figures in seconds: in all, solving, until the first answer set, from the last
    /// to the proof that none follows, and on the processor.
    pub(super) fn seconds(&self, is_exhausted: bool) -> [f64; 5] {
        let solving = self.solving.unwrap_or(self.total);
        let proof = self.total.saturating_sub(self.last_model.unwrap_or(solving));
        let durations = [
            self.total,
            self.total.saturating_sub(solving),
            self.first_model.unwrap_or_default().saturating_sub(solving),
            if is_exhausted { proof } else { Duration::ZERO },
            cpu_time::ProcessTime::try_now().map_or(Duration::ZERO, |time| time.as_duration()),
        ];
        durations.map(|duration| duration.as_secs_f64())
    }
}
