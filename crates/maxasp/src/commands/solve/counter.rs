//! Numbers the answer sets of a search as clingo does, and makes the summary from the counts.

use std::io;
use std::time::Duration;

use maxasp_solve::{AnswerSet, Cost, Optimization, Outcome};

use crate::args::goal::Goal;
use crate::print::{Estimate, Optimality, Printer, Summary, Tie, Witness};

/// What has been printed so far.
pub(super) struct Counter {
    goal: Goal,
    /// The number of answer sets that are known to be optimal. They are numbered from 1 again.
    optimal: u64,
    others: u64,
    has_costs: bool,
    /// Whether preferred models are listed, which is done as asprin does.
    prefers: bool,
    /// The latest estimate of the consequences, and how many it names.
    estimate: Option<(Estimate, usize)>,
}

impl Counter {
    pub(super) fn new(goal: Goal, prefers: bool) -> Self {
        Self { goal, optimal: 0, others: 0, has_costs: false, prefers, estimate: None }
    }

    pub(super) fn print(&mut self, answer: &AnswerSet, printer: &mut Printer) -> io::Result<()> {
        self.print_as(answer, None, Duration::ZERO, printer)
    }

    /// Prints `answer` with other `names` than it shows, if there are any, for a search that started
    /// at the time `start`.
    pub(super) fn print_as(
        &mut self,
        answer: &AnswerSet,
        names: Option<&[String]>,
        start: Duration,
        printer: &mut Printer,
    ) -> io::Result<()> {
        let count = if answer.is_optimal() { &mut self.optimal } else { &mut self.others };
        *count += 1;
        let count = *count;
        let is_ranked = self.goal.top().is_some();
        let number = if is_ranked { self.optimal + self.others } else { count };
        let is_result = answer.is_optimal() || is_ranked;
        let mut witness = Witness { number, is_result, ..Witness::of(answer) };
        witness.time += start;
        if self.goal.optimization() == Optimization::Ignore {
            witness.costs.clear();
        }
        self.has_costs = !witness.costs.is_empty();
        if self.prefers && answer.is_optimal() && answer.consequences().is_none() {
            witness.tie = Some(if answer.is_tied() { Tie::Tied } else { Tie::First });
        }
        if let Some(consequences) = answer.consequences() {
            let hidden = consequences.names().filter(|name| printer.hides(name)).count();
            let [least, most] = [consequences.at_least(), consequences.at_most()]
                .map(|it| it.saturating_sub(hidden));
            let estimate = Estimate { least, most };
            self.estimate = Some((estimate, consequences.names().len() - hidden));
            witness.estimate = Some(estimate);
            // The objectives of one preferred model say nothing of the others.
            witness.fields.clear();
        } else if printer.shows_models() {
            witness.violated = answer.violated().map(Into::into).collect();
        }
        match (names, answer.consequences()) {
            (Some(names), _) => printer.witness(names.iter().map(String::as_str), witness),
            (None, Some(consequences)) => printer.witness(consequences.names(), witness),
            (None, None) if printer.shows_models() => printer.witness(answer.shown(), witness),
            (None, None) => printer.witness([], witness),
        }
    }

    pub(super) fn summarize(&self, outcome: &Outcome) -> Summary {
        let levels = |cost: &Cost| cost.levels().to_vec();
        let is_unsatisfiable = outcome.is_exhausted && outcome.models == 0;
        let optimality =
            (self.has_costs || self.prefers && outcome.models > 0).then(|| Optimality {
                // Clingo also speaks of an optimum once `enum` has listed all within the bound.
                is_proved: outcome.is_optimum_proved || outcome.is_exhausted,
                optimal: self.optimal.max(outcome.is_optimum_proved.into()),
                costs: outcome.cost.as_ref().map(levels),
            });
        let reasoning =
            self.goal.reasoning().zip(self.estimate).map(|(reasoning, (estimate, named))| {
                let exact = Estimate { least: named, most: named };
                (reasoning, if outcome.is_exhausted { exact } else { estimate })
            });
        Summary {
            models: outcome.models,
            is_exhausted: outcome.is_exhausted,
            is_complete: outcome.interruption.is_none()
                && outcome.is_optimum_proved
                && reasoning.is_none()
                && (self.prefers || self.goal.top().is_some()),
            is_asprin: self.prefers && reasoning.is_none(),
            stop: outcome.interruption.map(Into::into),
            optimality,
            lower: outcome.lower_bound.as_ref().filter(|_| !is_unsatisfiable).map(levels),
            reasoning,
            ..Summary::default()
        }
    }
}
