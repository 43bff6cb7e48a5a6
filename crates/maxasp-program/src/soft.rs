//! What makes a rule soft, and where it came from.

use std::sync::Arc;

use crate::Priority;

/// What it costs to violate a soft rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Softness {
    /// Paid where the body of the rule holds and its head does not.
    pub weight: u32,
    /// The level that the weight is paid on.
    pub priority: Priority,
    /// The source rule that this one is an instance of, if any.
    pub origin: Option<Origin>,
}

impl Softness {
    /// A weight on a level, without an origin.
    pub fn new(weight: u32, priority: Priority) -> Self {
        let origin = None;
        Self { weight, priority, origin }
    }

    /// The same weight with an origin.
    pub fn with_origin(self, origin: Origin) -> Self {
        let origin = Some(origin);
        Self { origin, ..self }
    }
}

/// A rule as the user wrote it, shared by all of its ground instances.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SourceRule {
    file: String,
    line: usize,
    /// The text of the rule is `pieces[0]`, the variable `holes[0]`, `pieces[1]`, and so on.
    pieces: Vec<String>,
    holes: Vec<usize>,
}

impl SourceRule {
    /// A rule at the given place whose text is still empty.
    pub fn new(file: impl Into<String>, line: usize) -> Self {
        Self { file: file.into(), line, pieces: vec![String::new()], holes: Vec::new() }
    }

    /// Appends text that all instances share.
    pub fn push_text(&mut self, text: &str) {
        self.pieces[self.holes.len()].push_str(text);
    }

    /// Appends an occurrence of the global variable with the given number.
    pub fn push_variable(&mut self, variable: usize) {
        self.holes.push(variable);
        self.pieces.push(String::new());
    }

    /// The file that holds the rule.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line on which it starts, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

/// A source rule with a value for each of its global variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    rule: Arc<SourceRule>,
    values: Box<[Box<str>]>,
}

impl Origin {
    /// The instance of `rule` whose variable number `i` has the `i`th of `values`.
    pub fn new<V: Into<Box<str>>>(
        rule: Arc<SourceRule>,
        values: impl IntoIterator<Item = V>,
    ) -> Self {
        let values = values.into_iter().map(Into::into).collect();
        Self { rule, values }
    }

    /// The rule as it was written.
    pub fn rule(&self) -> &SourceRule {
        &self.rule
    }

    /// The text of the rule with its variables filled in. One without a value shows as `_`.
    pub fn instance(&self) -> String {
        let mut text = self.rule.pieces[0].clone();
        for (&variable, piece) in self.rule.holes.iter().zip(&self.rule.pieces[1..]) {
            text.push_str(self.values.get(variable).map_or("_", |value| value));
            text.push_str(piece);
        }
        text
    }
}
